package dev.lockstep.plan;

import dev.lockstep.dfa.Blueprint;
import dev.lockstep.dfa.ForwardDfa;
import dev.lockstep.literal.Prefilter;
import dev.lockstep.pike.PikeVm;
import dev.lockstep.search.Scan;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.table.Walk;
import dev.lockstep.text.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The general way to run a regular pattern: a prefilter finds where to look, the DFA looks, and the
 * Pike VM takes over where the DFA cannot go. A find loop that keeps reading far past its matches
 * changes to a walk over the outcome table.
 */
record Automata(
    Parts parts,
    @Nullable Prefilter prefilter,
    @Nullable Blueprint blueprint,
    @Nullable Counting counting)
    implements Searcher {
  /** Up to this length, reading all of a text costs no more than a constant. */
  private static final int SHORT_TEXT = 512;

  private static final int FOUND = -1;
  private static final int NOT_FOUND = -2;

  static Automata of(Parts parts, boolean utf8, Budget budget) {
    return new Automata(parts, parts.prefilter(utf8), parts.blueprint(budget), Counting.of(parts));
  }

  @Override
  public boolean search(Search search, Scratch scratch) {
    boolean anchored = parts.bounds.isAnchored(search);
    if (search.mode() != Search.Mode.WHOLE
        && parts.rereadLimit.isSpent(search, search.profile().overshoot)) {
      return new Walk(scratch.conditions(search.budget()), search).find(anchored);
    } else if (anchored) {
      return !lacksLiteral(search, scratch) && matchesAt(search, scratch, search.from());
    }
    int at = search.from();
    for (; search.text().splitsCharacter(at); at++) {
      if (matchesAt(search, scratch, at)) {
        return true;
      } else if (at == search.regionEnd()) {
        return false;
      }
    }
    return find(search, scratch, at);
  }

  /** Whether a match starts exactly at a position. */
  boolean matchesAt(Search search, Scratch scratch, int at) {
    return scan(search, scratch, at, true, Scan.NEVER) >= 0;
  }

  /** Whether the DFA may run, from a position that is between characters. */
  static boolean canUseDfa(Search search) {
    return search.profile().usesDfa() && Blueprint.canRead(search);
  }

  /** A quick "no" for an anchored search that could run far before it misses its literal. */
  private boolean lacksLiteral(Search search, Scratch scratch) {
    int length = search.regionEnd() - search.from();
    if (prefilter == null
        || prefilter.isNearStart()
        || !prefilter.appliesTo(search)
        || length > SHORT_TEXT) {
      return false;
    } else if (!search.profile().usesPrefilter()) {
      search.profile().scannedWithoutPrefilter(length);
      return false;
    }
    boolean lacks = prefilter.nextLiteral(search, search.from(), scratch.scanBuffer) < 0;
    search.profile().prefilterSaved(lacks ? length / 2 : 0);
    return lacks;
  }

  // The scan pauses only past the literal, so neither the literal nor the text before it is
  // searched for twice.
  private boolean find(Search search, Scratch scratch, int from) {
    Prefilter literals = prefilter != null && prefilter.appliesTo(search) ? prefilter : null;
    int at = from;
    if (literals != null && literals.fixesStart() && search.profile().usesPrefilter()) {
      at = tryFixedStarts(search, scratch, literals, from);
      if (at < 0) {
        return at == FOUND;
      }
    }
    while (literals != null && search.profile().usesPrefilter()) {
      int literal = literals.nextLiteral(search, at, scratch.scanBuffer);
      if (literal < 0) {
        search.profile().prefilterSaved(search.regionEnd() - at);
        return false;
      }
      int start = literals.earliestStart(search, at, literal);
      search.profile().prefilterSaved((start - at) - (literal - start) / 2L);
      int end = scan(search, scratch, start, false, literal);
      if (end != Scan.PAUSED) {
        return end >= 0;
      }
      at = scratch.position;
    }
    int end = scan(search, scratch, at, false, Scan.NEVER);
    search.profile().scannedWithoutPrefilter(1L + scratch.position - at);
    return end >= 0;
  }

  /**
   * Tries the one start of each literal for as long as that pays, which bounds what is reread.
   * Returns FOUND, NOT_FOUND, or the position to go on from.
   */
  private int tryFixedStarts(Search search, Scratch scratch, Prefilter literals, int from) {
    int at = from;
    int passed = from;
    int literal = literals.nextLiteral(search, from, scratch.scanBuffer);
    while (literal >= 0) {
      // What building states takes depends on the cache, and must not decide this.
      long steps = search.steps() - search.profile().stateSteps;
      int start = literals.onlyStart(search, from, literal);
      boolean found = start >= 0 && matchesAt(search, scratch, start);
      long wasted = found ? 0 : search.steps() - search.profile().stateSteps - steps;
      search.profile().prefilterSaved(2L * (literal - passed) - wasted / 2);
      at = Math.max(at, start);
      if (found || !search.profile().usesPrefilter()) {
        return found ? FOUND : at;
      }
      passed = literal;
      literal = literals.literalAfter(search, literal, scratch.scanBuffer);
    }
    search.profile().prefilterSaved(search.regionEnd() - passed);
    return NOT_FOUND;
  }

  /** Runs an automaton, records its match, and returns the end or a value of {@link Scan}. */
  private int scan(Search search, Scratch scratch, int from, boolean anchored, int pauseAfter) {
    int end = Scan.GAVE_UP;
    if (counting != null && counting.comesFirst()) {
      end = counting.scan(search, scratch, from, anchored, pauseAfter);
    }
    if (end == Scan.GAVE_UP
        && blueprint != null
        && canUseDfa(search)
        && !(anchored && search.text().splitsCharacter(from))) {
      long steps = search.budget().steps();
      end = scanWithDfa(search, scratch, blueprint, from, anchored, pauseAfter);
      if (end == Scan.GAVE_UP) {
        search.profile().dfaWasted(search.budget().steps() - steps);
      }
    }
    if (end == Scan.GAVE_UP) {
      long steps = search.budget().steps();
      if (counting != null && !counting.comesFirst()) {
        end = counting.scan(search, scratch, from, anchored, pauseAfter);
      }
      end = end != Scan.GAVE_UP ? end : scanWithPike(search, scratch, from, anchored, pauseAfter);
      search.profile().workedWithoutDfa(search.budget().steps() - steps);
    }
    if (end >= 0 || anchored) {
      search.profile().overshoot +=
          parts.rereadLimit.counted(scratch.position - Math.max(end, from));
    }
    return end;
  }

  private int scanWithDfa(
      Search search, Scratch scratch, Blueprint dfas, int from, boolean anchored, int pauseAfter) {
    ForwardDfa dfa = scratch.forward(dfas, search.budget());
    int end = anchored ? dfa.findEndAnchored(search, from) : dfa.findEnd(search, from, pauseAfter);
    scratch.position = dfa.position();
    if (end >= 0 && !dfa.report(search, from, end, anchored)) {
      int start = scratch.reverse(dfas, search.budget()).findStart(search, from, end);
      if (start < 0) {
        return Scan.GAVE_UP;
      }
      search.setMatch(start, end);
    }
    return end;
  }

  private int scanWithPike(
      Search search, Scratch scratch, int from, boolean anchored, int pauseAfter) {
    PikeVm pike = scratch.pike(search.budget());
    int end = pike.search(search, from, anchored, pauseAfter);
    scratch.position = pike.position();
    return end;
  }

  @Override
  public List<String> describe() {
    Facts facts = parts.facts;
    List<String> steps = new ArrayList<>();
    if (parts.bounds.firstStartOnly()) {
      steps.add("anchored: only the first start is tried");
    }
    if (prefilter != null) {
      steps.add("prefilter: " + prefilter.describe());
    }
    if (counting != null) {
      steps.add(
          "sliding windows for counts" + (counting.comesFirst() ? "" : ", if the DFA thrashes"));
    }
    steps.add(
        blueprint == null
            ? "Pike VM"
            : "lazy DFA over "
                + blueprint.classCount()
                + " classes, or the Pike VM if it thrashes");
    if (facts.has(Facts.HAS_LOOK | Facts.HAS_ATOMIC)) {
      steps.add(
          "lookaround and commits: settled by the next and last character, else tried in place,"
              + " else read from the outcome table");
    }
    if (facts.has(Facts.HAS_GROUP)) {
      steps.add(
          blueprint == null || facts.has(Facts.UNTRACEABLE_GROUPS)
              ? "groups: resolved when asked for"
              : "groups: from the DFA's trace");
    }
    return steps;
  }
}
