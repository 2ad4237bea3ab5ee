package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Reads a class of Oniguruma, which has nested classes, {@code &&} and POSIX brackets. Case is
 * folded once, after the algebra and before the outermost negation.
 */
public final class OnigClassParser {
  // In place of the character that a hyphen would start a range from.
  private static final int NOTHING = -1;
  private static final int CLASS = -2;

  private static final CodePointSet ASCII = CodePointSet.range(0, 0x7F);

  /** The characters that have a case on the other side of the end of ASCII. */
  private static final CodePointSet CROSSING = CodePointSet.anyOf("KSks\u017F\u212A");

  /** A class whose closing bracket has not been read yet. */
  private final class Level {
    final int start = in.position() - 1;
    final boolean negated = in.accept('^');
    final int firstMember = in.position();
    int previous = NOTHING;
    SetBuilder operand = new SetBuilder(limits);
    @Nullable CodePointSet members;

    // The same algebra over the members that may fold across the end of ASCII, which \w may not.
    CodePointSet crossingOperand = CodePointSet.EMPTY;
    CodePointSet crossing = CROSSING;

    void add(CodePointSet set, CodePointSet mayCross) {
      operand.add(set);
      addCrossing(mayCross);
    }

    void add(int first, int last) {
      operand.add(first, last, CaseRule.EXACT);
      addCrossing(CodePointSet.range(first, last));
    }

    void addCrossing(CodePointSet set) {
      if (ignoresCase) {
        crossingOperand = crossingOperand.union(limits.intersect(set, CROSSING));
      }
    }

    CodePointSet endOperand() {
      CodePointSet all =
          members == null ? operand.build() : limits.intersect(members, operand.build());
      members = all;
      crossing = crossing.intersect(crossingOperand);
      operand = new SetBuilder(limits);
      crossingOperand = CodePointSet.EMPTY;
      previous = NOTHING;
      return all;
    }
  }

  private final PatternReader in;
  private final CompileLimits limits;
  private final boolean ignoresCase;

  private OnigClassParser(PatternReader in, CompileLimits limits) {
    this.in = in;
    this.limits = limits;
    this.ignoresCase = in.isOn(Flags.CASE_INSENSITIVE);
  }

  /** Reads a class, from after its bracket, inside this many groups. */
  public static CodePointSet read(PatternReader in, CompileLimits limits, int depth) {
    return new OnigClassParser(in, limits).read(depth);
  }

  private CodePointSet read(int depth) {
    ArrayDeque<Level> around = new ArrayDeque<>();
    Level level = new Level();
    while (true) {
      if (in.position() > level.firstMember && in.accept(']')) {
        Level closed = level;
        CodePointSet set = closed.endOperand();
        if (around.isEmpty()) {
          set = ignoresCase ? fold(set, closed.crossing) : set;
          return closed.negated ? limits.complement(set) : set;
        }
        level = around.pop();
        level.add(
            closed.negated ? limits.complement(set) : set,
            closed.negated ? CROSSING.minus(closed.crossing) : closed.crossing);
      } else if (in.accept("&&")) {
        level.endOperand();
      } else if (!isPosixNext() && in.accept('[')) {
        around.push(level);
        level = new Level();
        limits.checkNesting(depth + around.size() + 1, level.start);
      } else if (in.peek() == '-' && level.previous != NOTHING && !endsOperand(1)) {
        range(level);
      } else {
        level.previous = member(level);
        if (level.previous != CLASS) {
          level.add(level.previous, level.previous);
        }
      }
    }
  }

  private boolean endsOperand(int ahead) {
    return in.peek(ahead) == ']' || (in.peek(ahead) == '&' && in.peek(ahead + 1) == '&');
  }

  private void range(Level level) {
    int start = in.position() - 1;
    in.take();
    int first = level.previous;
    if (in.peek() == '[' && !isPosixNext()) {
      throw in.unsupported(
          start, "A range that ends in a nested class is not supported; write \\- or \\[");
    }
    int last = member(level);
    if (first == CLASS || last == CLASS) {
      throw FlatClassParser.classInRange(in, start);
    } else if (last < first) {
      throw FlatClassParser.backwards(in, start);
    }
    level.add(first, last);
    level.previous = NOTHING;
  }

  /** Returns a character, or adds a class that has a name and returns {@link #CLASS}. */
  private int member(Level level) {
    OnigProperties.Named named;
    if (isPosixNext()) {
      in.accept("[:");
      named = OnigProperties.readPosix(in, limits);
    } else if (in.peek() == PatternReader.END) {
      throw FlatClassParser.unclosed(in, level.start);
    } else if (!in.accept('\\')) {
      return in.take();
    } else if ((in.peek() == 'p' || in.peek() == 'P') && in.peek(1) == '{') {
      named = OnigProperties.read(in, limits, true);
    } else {
      boolean isWord = in.peek() == 'w' || in.peek() == 'W';
      Node.Chars chars = NamedClass.escape(in, limits);
      if (chars == null) {
        return CharEscapes.read(in, true);
      }
      named = new OnigProperties.Named(chars.set(), !isWord);
    }
    level.add(named.set(), named.foldsAcrossAscii() ? named.set() : CodePointSet.EMPTY);
    return CLASS;
  }

  /** Whether {@code [:} is next, and the first unescaped closing bracket follows a colon. */
  private boolean isPosixNext() {
    if (in.peek() != '[' || in.peek(1) != ':') {
      return false;
    }
    int end = 2;
    while (in.peek(end) != ']' && in.peek(end) != PatternReader.END) {
      end += in.peek(end) == '\\' ? 2 : 1;
    }
    limits.spend(end);
    return end > 2 && in.peek(end) == ']' && in.peek(end - 1) == ':';
  }

  private CodePointSet fold(CodePointSet set, CodePointSet crossing) {
    CodePointSet folded = SetBuilder.fold(set, limits);
    CodePointSet written = set.intersect(CROSSING);
    CodePointSet allowed =
        SetBuilder.fold(written.intersect(crossing), limits)
            .union(SetBuilder.fold(written.intersect(ASCII), limits).intersect(ASCII))
            .union(written);
    return folded.minus(CROSSING.minus(allowed));
  }
}
