package dev.lockstep.literal;

import dev.lockstep.nfa.Search;
import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Node;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds the literals of which every match consumes one, so that an engine runs only near them.
 * Immutable.
 */
public final class Prefilter {
  /** In nanoseconds per character. A scan that is thought to cost more would lose to a DFA. */
  private static final double MAX_COST = 1.2;

  private static final int NEAR = 16;

  private final Finder finder;
  private final Reach before;

  private Prefilter(Finder finder, Reach before) {
    this.finder = finder;
    this.before = before;
  }

  /** A prefilter for texts of one encoding, or null if no literal is worth scanning for. */
  public static @Nullable Prefilter of(Node root, boolean utf8) {
    Extractor.Required required = Extractor.summarize(root, Goal.SCAN).required();
    if (required == null || required.cost() > MAX_COST) {
      return null;
    }
    Finder finder = new Finder(required.needles(), utf8);
    // After half a character, the other half is read as a character that the text does not have.
    Reach before = root.facts().has(Facts.HAS_CODE_UNIT) ? Reach.ANYTHING : required.before();
    return finder.cost() > MAX_COST ? null : new Prefilter(finder, before);
  }

  /** The first position at or after {@code from} where a literal lies in the region, or -1. */
  public int nextLiteral(Search s, int from, ScanBuffer buffer) {
    return Hit.start(finder.find(s, from, buffer));
  }

  /**
   * A position before which no match starts, from {@code from} on, given what {@link #nextLiteral}
   * returned for it. It is {@code from}, or lies between two characters.
   */
  public int earliestStart(Search s, int from, int literalAt) {
    if (before.maxLength() == 0) {
      return literalAt;
    }
    Text text = s.text();
    int at = literalAt;
    for (int left = before.maxLength(); left > 0 && at > from; at--) {
      int unit = text.unit(at - 1);
      if (!before.allows(unit)) {
        break;
      }
      boolean trailing = text.isUtf8() ? unit >> 6 == 2 : Character.isLowSurrogate((char) unit);
      left -= trailing ? 0 : 1;
      s.budget().spend(1);
    }
    return at;
  }

  /** Whether a match starts at most a few characters before its literal. */
  public boolean isNearStart() {
    return before.maxLength() <= NEAR;
  }

  /** The literals and how they are found, in plain words. */
  public String describe() {
    return finder.describe();
  }
}
