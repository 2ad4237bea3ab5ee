package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.table.Walk;
import dev.lockstep.text.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engines that are linear on every text, and the scratch that they borrow. */
final class AutomataTier {
  // The backtracker's stack grows with the match, so a longer one is walked instead.
  private static final int MAX_BACKTRACKED_MATCH = 1 << 14;

  // A rerun may skip no path, so it takes more steps than a search.
  private static final int RERUN_FACTOR = 4;

  /** A DFA may always have this much for the length of a call, whatever is kept afterwards. */
  private static final int WORKING_CACHE = 1 << 18;

  private final Parts parts;
  private final CacheAccount account;
  private final ScratchPool pool;

  // What is charged for the parts; negative once they have outgrown the cache.
  private volatile long chargedBytes;

  // Searchers are immutable, and are planned under the lock so that each is charged once.
  private @Nullable Searcher utf16Searcher;
  private @Nullable Searcher utf8Searcher;

  AutomataTier(Parts parts, CacheAccount cache) {
    this.parts = parts;
    this.account = cache.newChild();
    this.pool = new ScratchPool(account);
    parts.addBytes(ScratchPool.BYTES);
  }

  /** Whether the cache has no room for it, so that the pattern must let go of it. */
  boolean isEvicted() {
    return chargedBytes < 0;
  }

  boolean search(Search search) {
    Facts facts = parts.facts;
    if (facts.has(Facts.HAS_PREVIOUS_END)) {
      search.followPreviousEnd(facts.has(Facts.HAS_PREVIOUS_END_IN_LOOK));
    }
    Scratch scratch = borrow(search);
    try {
      return searcher(search.text().isUtf8(), search.budget()).search(search, scratch);
    } finally {
      giveBack(search, scratch);
    }
  }

  private Scratch borrow(Search search) {
    Scratch scratch = search.ownEngines() instanceof Scratch own ? own : pool.borrow();
    if (scratch == null) {
      scratch = Scratch.create(this, parts);
    }
    long working = Math.min(WORKING_CACHE, search.budget().limits().maxMemory() / 8);
    long share = scratch.share(pool.size() + (scratch.chargedBytes == 0 ? 1 : 0));
    scratch.cacheBytes = Math.min(Math.max(share, working), parts.tuning.dfaBytes());
    return scratch;
  }

  /**
   * Keeps what the call has built, if the cache has room. If not, the search keeps it for its next
   * call, within half of its own memory, so that a find loop does not build it again and again.
   */
  private void giveBack(Search search, Scratch scratch) {
    boolean partsAreKept = chargeParts();
    if (search.ownEngines() == null && partsAreKept && pool.giveBack(scratch)) {
      return;
    }
    long bytes = scratch.bytes() + (partsAreKept ? 0 : parts.bytes());
    boolean fits = bytes <= search.budget().limits().maxMemory() / 2;
    search.setOwnEngines(fits ? scratch : null, fits ? bytes : 0);
  }

  /** Charges for the parts as they now are, and says whether the cache has room for them. */
  private boolean chargeParts() {
    long charged = chargedBytes;
    return charged >= 0 && (charged == parts.bytes() || rechargeParts());
  }

  private synchronized boolean rechargeParts() {
    long bytes = parts.bytes();
    if (!isEvicted() && !account.charge(bytes - chargedBytes)) {
      pool.dropIdle();
      if (!account.charge(bytes - chargedBytes)) {
        account.close();
        chargedBytes = -1;
      }
    }
    chargedBytes = isEvicted() ? -1 : bytes;
    return !isEvicted();
  }

  List<String> describe() {
    return searcher(false, new Budget(Budget.Limits.NONE)).describe();
  }

  /** Whether a find passes over text without reading it unit by unit. */
  boolean skips(Search search) {
    return searcher(search.text().isUtf8(), search.budget()).skips();
  }

  private Searcher searcher(boolean utf8, Budget budget) {
    Searcher searcher = utf8 ? utf8Searcher : utf16Searcher;
    return searcher != null ? searcher : plan(utf8, budget);
  }

  private synchronized Searcher plan(boolean utf8, Budget budget) {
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
    Scratch scratch = borrow(search);
    try {
      if (!backtracksGroups(search, scratch)) {
        new Walk(scratch.conditions(search.budget()), search).resolveGroups();
      }
    } finally {
      giveBack(search, scratch);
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
    Scratch scratch = borrow(search);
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
      giveBack(search, scratch);
    }
  }
}
