package dev.lockstep.syntax;

import dev.lockstep.unicode.CodePointSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a class with nested classes and intersections. Members unite, {@code &&} intersects all
 * before it with all after it, and {@code ^} negates the whole. The JDK has three oddities, which
 * are kept:
 *
 * <ul>
 *   <li>If only nested classes follow {@code &&}, an ampersand ends the right side. A single one is
 *       a member again, and brings back the single Latin-1 members that the intersection removed.
 *   <li>An empty right side stands for the last member before it.
 *   <li>Under COMMENTS, a single ampersand before white space is dropped.
 * </ul>
 */
final class JavaClassParser {
  /** A pair of brackets, or the unbracketed rest of a right side, which ends at the same place. */
  private static final class Level {
    final @Nullable Level outer;
    final boolean bracketed;
    final boolean negated;
    final int start;

    /** Single Latin-1 characters, which an intersection never forgets. */
    @Nullable SetBuilder singles;

    boolean hasNewSingles;

    /** Every other member, and the result of the last intersection. */
    @Nullable SetBuilder others;

    // The last member: a set, else a range or a character, else (-1) one of the singles.
    @Nullable CodePointSet lastSet;
    int lastFirst = -1;
    int lastLast;

    boolean inRightSide;
    @Nullable SetBuilder rightSide;

    Level(@Nullable Level outer, boolean bracketed, boolean negated, int start) {
      this.outer = outer;
      this.bracketed = bracketed;
      this.negated = negated;
      this.start = start;
    }
  }

  private static final int NOT_A_RANGE = -1;

  private final Source in;
  private final Limits limits;
  private final CaseRule rule;
  private int depth;

  private JavaClassParser(Source in, Limits limits, int depth) {
    this.in = in;
    this.limits = limits;
    this.rule = in.caseRule();
    this.depth = depth;
  }

  /** Reads a class, from after its bracket, inside {@code depth} groups. */
  static CodePointSet read(Source in, Limits limits, int depth) {
    return new JavaClassParser(in, limits, depth).read();
  }

  private CodePointSet read() {
    Level level = open(null);
    while (true) {
      int c = in.peekSpaced();
      if (c == Source.END) {
        throw unclosed(level);
      } else if (in.accept('[')) {
        level = open(level);
      } else if (level.inRightSide) {
        if (c == ']' || c == '&') {
          intersect(level);
        } else {
          level = new Level(level, false, false, level.start);
        }
      } else if (c == ']' && (level.others != null || level.hasNewSingles)) {
        CodePointSet set = close(level);
        if (level.outer == null) {
          return set;
        }
        level = level.outer;
        addSet(level, set);
      } else if (c == '&' && acceptIntersection()) {
        level.inRightSide = true;
      } else {
        member(level);
      }
    }
  }

  private Level open(@Nullable Level outer) {
    int start = in.position() - 1;
    limits.checkNesting(++depth, start);
    return new Level(outer, true, in.accept('^'), start);
  }

  private CodePointSet close(Level level) {
    if (level.bracketed) {
      in.take();
      depth--;
    }
    CodePointSet set = members(level);
    return level.negated ? limits.complement(set) : set;
  }

  private CodePointSet members(Level level) {
    if (level.singles != null && level.hasNewSingles) {
      if (level.others == null) {
        return level.singles.build();
      }
      level.others.addAll(level.singles);
    }
    return level.others == null ? CodePointSet.EMPTY : level.others.build();
  }

  private boolean acceptIntersection() {
    in.take();
    if (in.acceptSpaced('&')) {
      return true;
    }
    in.moveTo(in.position() - 1);
    return false;
  }

  private void intersect(Level level) {
    CodePointSet right = level.rightSide != null ? level.rightSide.build() : lastMember(level);
    boolean hasLeft = level.others != null || level.hasNewSingles;
    CodePointSet result = hasLeft ? limits.intersect(members(level), right) : right;
    level.others = new SetBuilder(limits);
    level.others.add(result);
    level.hasNewSingles = false;
    level.lastSet = right;
    level.inRightSide = false;
    level.rightSide = null;
  }

  private CodePointSet lastMember(Level level) {
    if (level.others == null && level.hasNewSingles) {
      return members(level);
    } else if (level.lastSet != null) {
      return level.lastSet;
    } else if (level.lastFirst < 0) {
      throw in.malformed(
          in.position() - 1, "&& needs a class on each side; write \\& to match an ampersand");
    }
    SetBuilder last = new SetBuilder(limits);
    add(last, level.lastFirst, level.lastLast);
    return last.build();
  }

  private void member(Level level) {
    int c = in.peekSpaced();
    int start = in.position();
    in.take();
    if (c == Source.END) {
      throw unclosed(level);
    } else if (c == '\\') {
      // Before a hyphen, \v keeps its old meaning of a vertical tab.
      boolean verticalTab = in.peek() == 'v' && in.peek(1) == '-';
      Node.Chars named = verticalTab ? null : NamedClasses.escape(in, limits);
      if (named != null) {
        addSet(level, named.set());
        return;
      }
      c = CharEscapes.read(in, true);
    } else {
      c = composed(level, c, false);
    }
    int last = NOT_A_RANGE;
    if (in.peekSpaced() == '-' && in.peek(1) != '[' && in.peek(1) != ']') {
      in.take();
      last = rangeEnd(level, c, start);
    }
    addMember(level, c, last);
  }

  /**
   * Under CANON_EQ, a cluster stands for the characters of its composed form. Returns the one of
   * them that can be in a range, and adds the others.
   */
  private int composed(Level level, int c, boolean endsRange) {
    String cluster = in.takeCluster();
    if (cluster == null) {
      return c;
    }
    limits.spendOnNodes(cluster.length());
    List<Integer> characters = CanonicalEquivalence.composed(cluster);
    int inRange = endsRange ? 0 : characters.size() - 1;
    for (int i = 0; i < characters.size(); i++) {
      if (i != inRange) {
        addMember(level, characters.get(i), NOT_A_RANGE);
      }
    }
    return characters.get(inRange);
  }

  private void addMember(Level level, int c, int last) {
    level.lastSet = null;
    if (last == NOT_A_RANGE && isSingle(c)) {
      level.singles = orNew(level.singles);
      level.singles.add(c, rule);
      level.hasNewSingles = true;
      level.lastFirst = -1;
    } else {
      level.others = orNew(level.others);
      add(level.others, c, last);
      level.lastFirst = c;
      level.lastLast = last;
    }
  }

  private int rangeEnd(Level level, int first, int start) {
    int last = in.takeSpaced();
    if (last == Source.END) {
      throw unclosed(level);
    } else if (last == '\\') {
      if (in.peek() != 'v' && NamedClasses.escape(in, limits) != null) {
        throw FlatClassParser.classInRange(in, start);
      }
      last = CharEscapes.read(in, true);
    } else {
      last = composed(level, last, true);
    }
    FlatClassParser.checkOrder(in, first, last, start);
    return last;
  }

  /** Whether a character and its other cases are all Latin-1, but for the capital sharp s. */
  private boolean isSingle(int c) {
    return c < 256
        && (rule != CaseRule.JAVA_UNICODE || "IiKkSs\u00B5\u00C5\u00E5\u00FF".indexOf(c) < 0);
  }

  private void add(SetBuilder set, int first, int last) {
    if (last == NOT_A_RANGE) {
      set.add(first, rule);
    } else {
      set.add(first, last, rule);
    }
  }

  private void addSet(Level level, CodePointSet set) {
    if (level.inRightSide) {
      level.rightSide = orNew(level.rightSide);
      level.rightSide.add(set);
    } else {
      level.others = orNew(level.others);
      level.others.add(set);
      level.lastSet = set;
    }
  }

  private SetBuilder orNew(@Nullable SetBuilder set) {
    return set != null ? set : new SetBuilder(limits);
  }

  private Refusal unclosed(Level level) {
    return FlatClassParser.unclosed(in, level.start);
  }
}
