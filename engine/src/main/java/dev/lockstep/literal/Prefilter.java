package dev.lockstep.literal;

import dev.lockstep.literal.needle.ClassRun;
import dev.lockstep.literal.needle.Extent;
import dev.lockstep.literal.needle.NeedleExtractor;
import dev.lockstep.literal.needle.NeedleUse;
import dev.lockstep.literal.needle.Place;
import dev.lockstep.literal.scan.Finder;
import dev.lockstep.literal.scan.Hit;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the literals of which every match has one, so that an engine runs only near them.
 * Immutable.
 *
 * <p>If a literal is always the same distance from the start, as in <code>[a-q][^u-z]{80}x</code>,
 * only that start is tried. This spares the DFA the states of all later starts, which can be
 * exponentially many.
 */
public final class Prefilter {
  // In nanoseconds per character. A scan that is thought to cost more would lose to a DFA. Needles
  // get the benefit of the doubt: digits are rare in prose, and a search drops what does not pay.
  private static final double MAX_RUN_COST = 1.2;
  private static final double MAX_NEEDLE_COST = 2.2;

  /** Where it {@link #fixesStart}, the DFA is likely to thrash without it. */
  private static final double MAX_FIXED_START_COST = 4.2;

  private static final int NEAR = 16;
  private static final int MIN_FIXED_DISTANCE = 8;

  /** Up to this length, reading the rest of a text for a further clause costs only a constant. */
  private static final int SHORT_TEXT = 512;

  /** A further clause must be much cheaper than the engine, since it may rule out nothing. */
  private static final double MAX_FURTHER_COST = 0.4;

  private final Finder finder;
  private final Finder[] further;
  private final Extent before;

  private final Place place;

  /** For needles that lie behind, the most units that one takes. */
  private final int reachBack;

  private Prefilter(Finder finder, Finder[] further, Extent before, Place place, int reachBack) {
    this.finder = finder;
    this.further = further;
    this.before = before;
    this.place = place;
    this.reachBack = reachBack;
  }

  /** A prefilter for texts of one encoding, or null if no literal is worth scanning for. */
  public static @Nullable Prefilter of(Node root, boolean utf8) {
    NeedleExtractor.Summary summary = NeedleExtractor.summarize(root, NeedleUse.SCAN);
    List<NeedleExtractor.Required> clauses = summary.clauses();
    NeedleExtractor.Required best = summary.best();
    ClassRun run = summary.run();
    run = run != null && run.cost() <= MAX_RUN_COST ? run : null;
    if (best != null) {
      double alone = isFixed(best.before()) ? MAX_FIXED_START_COST : MAX_NEEDLE_COST;
      if (best.cost() <= (run == null ? alone : run.cost())) {
        Finder finder = new Finder(best.needles(), utf8);
        if (finder.cost() <= (run == null ? alone : MAX_RUN_COST)) {
          Finder[] further = further(clauses.subList(1, clauses.size()), utf8);
          int length = best.place() == Place.BEHIND ? best.needles().get(0).length() : 0;
          return new Prefilter(
              finder, further, before(root, best.before()), best.place(), length * (utf8 ? 4 : 2));
        }
      }
    }
    return run == null
        ? null
        : new Prefilter(
            new Finder(run, utf8), new Finder[0], before(root, run.before()), Place.INSIDE, 0);
  }

  private static Finder[] further(List<NeedleExtractor.Required> clauses, boolean utf8) {
    return clauses.stream()
        .filter(clause -> clause.place() == Place.INSIDE)
        .filter(clause -> clause.cost() <= MAX_FURTHER_COST && NeedleUse.isRare(clause.needles()))
        .map(clause -> new Finder(clause.needles(), utf8))
        .toArray(Finder[]::new);
  }

  /** After half a character, the other half is read as a character that the text does not have. */
  private static Extent before(Node root, Extent before) {
    return root.facts().has(Facts.HAS_CODE_UNIT) ? Extent.ANYTHING : before;
  }

  /**
   * The first position at or after {@code from} where a literal lies in the region, or -1 if no
   * match starts from there on.
   */
  public int nextLiteral(Search s, int from, ScanBuffer buffer) {
    int literal = find(s, from, buffer);
    return literal >= 0 && lacksFurther(s, from, buffer) ? -1 : literal;
  }

  /** The literal after one that was found, or -1. Its match may start before either. */
  public int literalAfter(Search s, int literalAt, ScanBuffer buffer) {
    return find(s, literalAt + 1, buffer);
  }

  /** The position of a literal that lies behind is its end. */
  private int find(Search s, int from, ScanBuffer buffer) {
    if (place != Place.BEHIND) {
      return Hit.start(finder.find(s, from, buffer));
    }
    int floor = s.hasTransparentBounds() ? 0 : s.regionStart();
    long hit = finder.find(s, Math.max(floor, from - reachBack), buffer);
    while (hit != Hit.NONE && Hit.end(hit) < from) {
      hit = finder.find(s, Hit.start(hit) + 1, buffer);
    }
    return Hit.end(hit);
  }

  /** Whether its literals lie in the search's region, or in front of it. */
  public boolean appliesTo(Search s) {
    return place == Place.INSIDE || !s.hasTransparentBounds() || s.regionEnd() == s.length();
  }

  /** A literal that looks rare can be in every text, as "Mozilla" is in user agents. */
  private boolean lacksFurther(Search s, int from, ScanBuffer buffer) {
    if (s.regionEnd() - from > SHORT_TEXT) {
      return false;
    }
    ScanBuffer own = buffer;
    for (Finder clause : further) {
      own = own.next();
      if (clause.find(s, from, own) == Hit.NONE) {
        return true;
      }
    }
    return false;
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
    int start = literalAt;
    int paidTo = literalAt;
    int at = literalAt;
    for (int left = before.maxLength(); left > 0 && at > from; ) {
      int unit = text.unit(at - 1);
      if (!before.allows(unit)) {
        break;
      }
      at--;
      start = before.firsts().contains(unit) ? at : start;
      boolean trailing = text.isUtf8() ? unit >> 6 == 2 : Character.isLowSurrogate((char) unit);
      left -= trailing ? 0 : 1;
      if (at % Budget.STRIDE == 0) {
        s.budget().spend(paidTo - at);
        paidTo = at;
      }
    }
    s.budget().spend(paidTo - at);
    return start;
  }

  /**
   * Whether every match starts the same long way before its literal. Trying that start alone spares
   * a DFA the states of all later ones, which can be exponentially many.
   */
  public boolean fixesStart() {
    return isFixed(before);
  }

  private static boolean isFixed(Extent before) {
    return before.minLength() == before.maxLength() && before.maxLength() >= MIN_FIXED_DISTANCE;
  }

  /**
   * The one start of a match with its literal at a position, if it {@link #fixesStart}; or -1 if
   * there is none from {@code from} on.
   */
  public int onlyStart(Search s, int from, int literalAt) {
    if (s.text().splitsCharacter(literalAt)) {
      return -1;
    }
    int at = literalAt;
    int left = before.maxLength();
    for (; left > 0 && at > from && before.allows(s.text().unit(at - 1)); left--) {
      at -= Text.width(s.text().decodeBefore(at, from));
    }
    s.budget().spend(literalAt - at);
    return left == 0 ? at : -1;
  }

  /** Whether a match starts at most a few characters before its literal. */
  public boolean isNearStart() {
    return before.maxLength() <= NEAR;
  }

  /** The literals and how they are found, in plain words. */
  public String describe() {
    return finder.describe();
  }

  /** The memory that it holds. */
  public long bytes() {
    long bytes = 5 * Heap.OBJECT + finder.bytes();
    for (Finder clause : further) {
      bytes += clause.bytes();
    }
    return bytes;
  }
}
