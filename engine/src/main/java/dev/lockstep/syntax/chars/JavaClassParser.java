package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.CanonicalEquivalence;
import dev.lockstep.syntax.tree.Node;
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
 *
 * <p>An instance reads one level of nesting.
 */
public final class JavaClassParser {
  private static final int NOT_A_RANGE = -1;

  private final PatternReader in;
  private final CompileLimits limits;
  private final CaseRule rule;
  private final @Nullable JavaClassParser outer;
  private final boolean bracketed;
  private final boolean negated;
  private final int start;
  private final int depth;

  /** Single Latin-1 characters, which an intersection never forgets. */
  private @Nullable SetBuilder singles;

  private boolean hasNewSingles;

  /** Every other member, and the result of the last intersection. */
  private @Nullable SetBuilder others;

  // The last member: a set, else a range or a character, else (-1) one of the singles.
  private @Nullable CodePointSet lastSet;
  private int lastFirst = -1;
  private int lastLast;

  private boolean inRightSide;
  private @Nullable SetBuilder rightSide;

  /** For the bracket just read. */
  private JavaClassParser(
      PatternReader in, CompileLimits limits, @Nullable JavaClassParser outer, int outerDepth) {
    this.in = in;
    this.limits = limits;
    this.rule = in.caseRule();
    this.outer = outer;
    this.bracketed = true;
    this.start = in.position() - 1;
    this.depth = outerDepth + 1;
    limits.checkNesting(depth, start);
    this.negated = in.accept('^');
  }

  /** For the unbracketed rest of a right side, which ends where the outer class does. */
  private JavaClassParser(JavaClassParser outer) {
    this.in = outer.in;
    this.limits = outer.limits;
    this.rule = outer.rule;
    this.outer = outer;
    this.bracketed = false;
    this.start = outer.start;
    this.depth = outer.depth;
    this.negated = false;
  }

  /** Reads a class, from after its bracket, inside {@code depth} groups. */
  public static CodePointSet read(PatternReader in, CompileLimits limits, int depth) {
    JavaClassParser level = new JavaClassParser(in, limits, null, depth);
    while (true) {
      int c = in.peekSpaced();
      if (c == PatternReader.END) {
        throw level.unclosed();
      } else if (c == '[') {
        in.take();
        level = new JavaClassParser(in, limits, level, level.depth);
      } else if (level.inRightSide) {
        if (c == ']' || c == '&') {
          level.intersect();
        } else {
          level = new JavaClassParser(level);
        }
      } else if (c == ']' && (level.others != null || level.hasNewSingles)) {
        CodePointSet set = level.close();
        if (level.outer == null) {
          return set;
        }
        level = level.outer;
        level.addSet(set);
      } else if (c == '&' && level.acceptIntersection()) {
        level.inRightSide = true;
      } else {
        level.member();
      }
    }
  }

  private CodePointSet close() {
    if (bracketed) {
      in.take();
    }
    CodePointSet set = members();
    return negated ? limits.complement(set) : set;
  }

  private CodePointSet members() {
    if (singles != null && hasNewSingles) {
      if (others == null) {
        return singles.build();
      }
      others.addAll(singles);
    }
    return others == null ? CodePointSet.EMPTY : others.build();
  }

  private boolean acceptIntersection() {
    in.take();
    if (in.acceptSpaced('&')) {
      return true;
    }
    in.moveTo(in.position() - 1);
    return false;
  }

  private void intersect() {
    CodePointSet right = rightSide != null ? rightSide.build() : lastMember();
    boolean hasLeft = others != null || hasNewSingles;
    CodePointSet result = hasLeft ? limits.intersect(members(), right) : right;
    others = new SetBuilder(limits);
    others.add(result);
    hasNewSingles = false;
    lastSet = right;
    inRightSide = false;
    rightSide = null;
  }

  private CodePointSet lastMember() {
    if (others == null && hasNewSingles) {
      return members();
    } else if (lastSet != null) {
      return lastSet;
    } else if (lastFirst < 0) {
      throw in.malformed(
          in.position() - 1, "&& needs a class on each side; write \\& to match an ampersand");
    }
    SetBuilder last = new SetBuilder(limits);
    add(last, lastFirst, lastLast);
    return last.build();
  }

  private void member() {
    int c = in.peekSpaced();
    int memberStart = in.position();
    in.take();
    if (c == PatternReader.END) {
      throw unclosed();
    } else if (c == '\\') {
      // Before a hyphen, \v keeps its old meaning of a vertical tab.
      boolean verticalTab = in.peek() == 'v' && in.peek(1) == '-';
      Node.Chars named = verticalTab ? null : NamedClass.escape(in, limits);
      if (named != null) {
        addSet(named.set());
        return;
      }
      c = CharEscapes.read(in, true);
    } else {
      c = composed(c, false);
    }
    int last = NOT_A_RANGE;
    if (in.peekSpaced() == '-' && in.peek(1) != '[' && in.peek(1) != ']') {
      in.take();
      last = rangeEnd(c, memberStart);
    }
    addMember(c, last);
  }

  /**
   * Under CANON_EQ, a cluster stands for the characters of its composed form. Returns the one of
   * them that can be in a range, and adds the others.
   */
  private int composed(int c, boolean endsRange) {
    String cluster = in.takeCluster();
    if (cluster == null) {
      return c;
    }
    limits.spendOnNodes(cluster.length());
    List<Integer> characters = CanonicalEquivalence.composed(cluster);
    int inRange = endsRange ? 0 : characters.size() - 1;
    for (int i = 0; i < characters.size(); i++) {
      if (i != inRange) {
        addMember(characters.get(i), NOT_A_RANGE);
      }
    }
    return characters.get(inRange);
  }

  private void addMember(int c, int last) {
    lastSet = null;
    if (last == NOT_A_RANGE && isSingle(c)) {
      singles = orNew(singles);
      singles.add(c, rule);
      hasNewSingles = true;
      lastFirst = -1;
    } else {
      others = orNew(others);
      add(others, c, last);
      lastFirst = c;
      lastLast = last;
    }
  }

  private int rangeEnd(int first, int memberStart) {
    int last = in.takeSpaced();
    if (last == PatternReader.END) {
      throw unclosed();
    } else if (last == '\\') {
      if (in.peek() != 'v' && NamedClass.escape(in, limits) != null) {
        throw FlatClassParser.classInRange(in, memberStart);
      }
      last = CharEscapes.read(in, true);
    } else {
      last = composed(last, true);
    }
    if (last < first) {
      throw FlatClassParser.backwards(in, memberStart);
    }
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

  private void addSet(CodePointSet set) {
    if (inRightSide) {
      rightSide = orNew(rightSide);
      rightSide.add(set);
    } else {
      others = orNew(others);
      others.add(set);
      lastSet = set;
    }
  }

  private SetBuilder orNew(@Nullable SetBuilder set) {
    return set != null ? set : new SetBuilder(limits);
  }

  private Refusal unclosed() {
    return FlatClassParser.unclosed(in, start);
  }
}
