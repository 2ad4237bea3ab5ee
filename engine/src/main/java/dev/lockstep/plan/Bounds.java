package dev.lockstep.plan;

import dev.lockstep.backtrack.Starts;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;

/**
 * What a pattern rules out before any text is read.
 *
 * @param minLength no shorter text matches
 * @param firstStartOnly if no match starts where a search does, none starts later
 * @param atRegionStartOnly no match starts after the start of the region
 */
record Bounds(int minLength, boolean firstStartOnly, boolean atRegionStartOnly) {
  private static final Bounds NONE = new Bounds(0, false, false);

  static Bounds of(Node root, Tuning tuning) {
    if (!tuning.allows(Optimization.BOUNDS)) {
      return NONE;
    }
    Facts facts = root.facts();
    boolean atStart = facts.has(Facts.STARTS_AT_TEXT_START);
    return new Bounds(
        facts.minLength(),
        atStart || facts.has(Facts.STARTS_AT_PREVIOUS_END) || startsWithAnyRun(root),
        atStart);
  }

  /**
   * Whether a pattern starts with a dot-all {@code .*}, which can take in whatever a later start
   * would skip. That fails in an atomic group, as {@code (?>.*?a)b} matches in {@code aab} only
   * from 1, and with a backreference, as in {@code (.*)abc\1}.
   */
  private static boolean startsWithAnyRun(Node root) {
    Node first = root;
    while (first instanceof Node.Group
        || (first instanceof Node.Concat && !first.children().isEmpty())) {
      first = first.children().get(0);
    }
    return !root.facts().has(Facts.IRREGULAR)
        && first instanceof Node.Repeat repeat
        && repeat.max() == Node.UNBOUNDED
        && repeat.greed() != Node.Greed.POSSESSIVE
        && repeat.body() instanceof Node.Chars chars
        && chars.set().equals(CodePointSet.ALL);
  }

  boolean rulesOut(Search search) {
    return rulesOutFrom(search, search.from());
  }

  boolean rulesOutFrom(Search search, int from) {
    return search.regionEnd() - from < minLength
        || (atRegionStartOnly && from > search.regionStart());
  }

  /** Whether a request has one start to try. */
  boolean isAnchored(Search search) {
    return firstStartOnly || search.mode() != Search.Mode.FIND;
  }

  /** The starts for a backtracker to try, from a position on. */
  static Starts starts(int from, boolean anchored) {
    return at -> at <= from ? from : anchored ? -1 : at;
  }
}
