package dev.lockstep.syntax.source;

import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The compile limits of one parse. What the program's size does not measure is charged as work: a
 * unit for each range that class algebra or case folding reads, more for a range that the tree
 * keeps, and a unit for each copy of a node that compiles to nothing.
 */
public final class CompileLimits {
  /** With the default size, hundreds of classes built from all letters, or 2.4 MB of ranges. */
  private static final int WORK_PER_STATE = 8;

  private static final int WORK_PER_KEPT_RANGE = 8;

  /** However small the program must be, it has room for a few dozen Unicode classes. */
  private static final int LEAST_WORK = 500_000;

  /** A set of at most this many ranges takes about as much memory as the text that spells it. */
  private static final int SMALL_SET = 16;

  private final PatternReader in;
  private final ParseOptions options;
  private long workLeft;
  private long spareWorkLeft;
  private @Nullable Map<CodePointSet, Node.Chars> largeSets;

  /** Goes on with the work that an earlier parse left, if one is given. */
  public CompileLimits(PatternReader in, @Nullable CompileLimits earlier) {
    this.in = in;
    this.options = in.options();
    if (earlier == null) {
      this.workLeft = Math.max(LEAST_WORK, (long) WORK_PER_STATE * options.maxProgramSize());
      this.spareWorkLeft = workLeft;
    } else {
      this.workLeft = earlier.workLeft;
      this.spareWorkLeft = earlier.spareWorkLeft;
      this.largeSets = earlier.largeSets;
    }
  }

  public static void checkLength(String pattern, ParseOptions options) {
    if (pattern.length() > options.maxPatternLength()) {
      throw new Refusal(
              Reason.PATTERN_TOO_LONG,
              options.maxPatternLength(),
              "The pattern is longer than "
                  + options.maxPatternLength()
                  + " characters; shorten it")
          .withOptionAdvice(" or raise Options.withMaxPatternLength");
    }
  }

  /** Whether the tree will meet texts in which a surrogate is always a character of its own. */
  public boolean matchesUnits() {
    return in.isOn(Flags.BY_UNIT) && !in.isOn(Flags.FOR_UTF8);
  }

  public void checkNesting(int depth, int position) {
    if (depth > options.maxNesting()) {
      throw in.refusal(
              Reason.NESTING_TOO_DEEP,
              position,
              "Groups and classes nest more than " + options.maxNesting() + " deep; flatten them")
          .withOptionAdvice(" or raise Options.withMaxNesting");
    }
  }

  public void checkCommitDepth(Facts facts, int position) {
    if (facts.commitDepth() > Facts.MAX_COMMIT_DEPTH) {
      throw in.refusal(
          Reason.NESTING_TOO_DEEP,
          position,
          "Lookarounds, atomic groups and possessive quantifiers nest more than "
              + Facts.MAX_COMMIT_DEPTH
              + " deep; flatten them");
    }
  }

  /** Checks the cost of a part of the pattern, leaving room for the state that ends it. */
  public void checkSize(long cost, int position) {
    if (cost >= options.maxProgramSize() || cost >= Node.UNBOUNDED - 1) {
      throw in.refusal(
              Reason.PROGRAM_TOO_LARGE,
              position,
              "The pattern needs more than "
                  + options.maxProgramSize()
                  + " states; lower its counts or split it")
          .withOptionAdvice(", or raise Options.withMaxProgramSize");
    }
  }

  public void spend(long work) {
    workLeft -= work;
    if (workLeft < 0) {
      throw in.refusal(
              Reason.PROGRAM_TOO_LARGE,
              Math.max(in.position() - 1, 0),
              "The pattern takes too much work to compile; use fewer large classes and repeated empty"
                  + " groups")
          .withOptionAdvice(", or raise Options.withMaxProgramSize");
    }
  }

  /**
   * Charges for making backreferences regular, and says whether there was room. It has an allowance
   * of its own, since a pattern that may backtrack is accepted either way.
   */
  public boolean trySpend(long work) {
    spareWorkLeft -= Math.min(work, spareWorkLeft + 1);
    return spareWorkLeft >= 0;
  }

  /** Charges for nodes that the pattern implies and does not spell out, even under a zero count. */
  public void spendOnNodes(int count) {
    spend((long) WORK_PER_STATE * count);
  }

  public CodePointSet union(CodePointSet a, CodePointSet b) {
    spend(a.isEmpty() || b.isEmpty() ? 0 : a.rangeCount() + (long) b.rangeCount());
    return a.union(b);
  }

  public CodePointSet intersect(CodePointSet a, CodePointSet b) {
    spend(a.rangeCount() + (long) b.rangeCount());
    return a.intersect(b);
  }

  public CodePointSet complement(CodePointSet set) {
    spend(set.rangeCount());
    return set.complement();
  }

  /** A node for a set. Equal large sets share one, and are charged once. */
  public Node.Chars keep(CodePointSet set) {
    if (set.rangeCount() <= SMALL_SET) {
      return new Node.Chars(set);
    }
    if (largeSets == null) {
      largeSets = new HashMap<>();
    }
    Node.Chars kept = largeSets.get(set);
    if (kept == null) {
      // The map's size is charged too, as sets can be written so that their hashes collide.
      spend((long) WORK_PER_KEPT_RANGE * set.rangeCount() + largeSets.size());
      kept = new Node.Chars(set);
      largeSets.put(set, kept);
    }
    return kept;
  }
}
