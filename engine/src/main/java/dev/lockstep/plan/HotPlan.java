package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.nfa.Result;
import dev.lockstep.nfa.Search;
import dev.lockstep.nfa.Walk;
import dev.lockstep.syntax.Facts;
import dev.lockstep.text.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern in real use: its planned engines, and the scratch that they borrow. */
final class HotPlan {
  // The backtracker's stack grows with the match, so a longer one is walked instead.
  private static final int MAX_BACKTRACKED_MATCH = 1 << 14;

  // A rerun may skip no path, so it takes more steps than a search.
  private static final int RERUN_FACTOR = 4;

  private final Parts parts;
  private final Shortcuts shortcuts;
  private final ScratchPool pool;
  // Searchers are immutable, so threads that race only plan twice.
  private @Nullable Searcher utf16Searcher;
  private @Nullable Searcher utf8Searcher;

  HotPlan(Parts parts) {
    this.parts = parts;
    this.shortcuts = new Shortcuts(parts);
    this.pool = new ScratchPool(parts);
  }

  Shortcuts shortcuts() {
    return shortcuts;
  }

  boolean search(Search search, boolean anchored) {
    Result result = shortcuts.search(search, anchored);
    return result == Result.GAVE_UP ? searchWithScratch(search) : result == Result.MATCH;
  }

  private boolean searchWithScratch(Search search) {
    Searcher searcher = searcher(search.text().isUtf8(), search.budget());
    Facts facts = parts.facts;
    if (facts.has(Facts.HAS_PREVIOUS_END)) {
      search.followPreviousEnd(facts.has(Facts.HAS_PREVIOUS_END_IN_LOOK));
    }
    Scratch scratch = pool.borrow();
    try {
      return searcher.search(search, scratch);
    } catch (Budget.Exhausted stop) {
      scratch.endRests();
      throw stop;
    } finally {
      pool.giveBack(scratch);
    }
  }

  List<String> describe() {
    List<String> steps = new ArrayList<>(shortcuts.describe());
    steps.addAll(searcher(false, new Budget(Budget.Limits.NONE)).describe());
    return steps;
  }

  private Searcher searcher(boolean utf8, Budget budget) {
    Searcher searcher = utf8 ? utf8Searcher : utf16Searcher;
    if (searcher == null) {
      searcher = Planner.plan(parts, utf8, budget);
      if (utf8) {
        utf8Searcher = searcher;
      } else {
        utf16Searcher = searcher;
      }
    }
    return searcher;
  }

  /** Finds the groups of a match whose engine left them open. */
  void resolveGroups(Search search) {
    Scratch scratch = pool.borrow();
    try {
      if (!backtracksGroups(search, scratch)) {
        new Walk(scratch.conditions(search.budget()), search).resolveGroups();
      }
    } finally {
      pool.giveBack(scratch);
    }
  }

  private boolean backtracksGroups(Search search, Scratch scratch) {
    int length = search.end() - search.start();
    if (length > MAX_BACKTRACKED_MATCH
        || !parts.tuning.allows(Optimization.BACKTRACKER)
        || parts.allowance.isSpent(search, search.lostGroupSteps())) {
      return false;
    }
    long maxSteps = scratch.linearSteps(length);
    boolean done = scratch.backtracker().groups(search, maxSteps) == Result.MATCH;
    search.addLostGroupSteps(done ? 0 : maxSteps);
    return done;
  }

  /**
   * Runs the last request again to see how it met the end of the text: see {@link
   * Backtracker#endTouch}. Once a find loop has reread too much, only the match itself is paid for.
   */
  int endTouch(Search search, boolean matched) {
    Scratch scratch = pool.borrow();
    try {
      long before = search.budget().steps();
      int from = search.from();
      long own = RERUN_FACTOR * scratch.linearSteps(matched ? search.end() - from : 0);
      long shared = RERUN_FACTOR * scratch.linearSteps(search.regionEnd() - search.regionStart());
      long maxSteps =
          parts.facts.has(Facts.IRREGULAR)
              ? Backtracking.stepLimit(parts, search) - before
              : own + (search.rerunSteps() < shared ? shared : 0);
      int touch = scratch.backtracker().endTouch(search, maxSteps);
      search.addRerunSteps(Math.max(0, search.budget().steps() - before - own));
      return touch;
    } finally {
      pool.giveBack(scratch);
    }
  }
}
