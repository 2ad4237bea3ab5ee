package dev.lockstep.syntax;

import dev.lockstep.syntax.OpenGroup.Kind;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.UnicodeSets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Oniguruma's names, and what refers to a group there: backreferences, calls and tests. */
final class OnigGroups {
  /** Opening a group unsets it, so this is what a reference from inside it comes to. */
  private static final Node NEVER = new Node.Chars(CodePointSet.EMPTY);

  /** Each is a branch of every reference to the name, which would else cost a pattern's square. */
  private static final int MOST_NAMESAKES = 100;

  private OnigGroups() {}

  /** Reads what follows {@code (?} if Oniguruma has its own rule for it, and else reads nothing. */
  static @Nullable OpenGroup opener(PatternReader in, GroupTable groups, int start) {
    if (in.accept('\'')) {
      return Openers.capturing(in, groups.openNamed(start, '\''), start);
    } else if (in.accept('(')) {
      return conditional(in, groups, start);
    } else if (in.accept('~')) {
      throw in.unsupported(
          start, "The absent operator (?~ is not supported; write a loop such as (?:(?!X).)*");
    } else if (in.peek() == ')') {
      throw in.malformed(start, "This group has no flags; remove it");
    }
    return null;
  }

  /** Reads a name and the delimiter after it. */
  static String name(PatternReader in, char delimiter) {
    int start = in.position();
    int first = in.peek();
    String name = in.takeUntil(delimiter, start - 1);
    boolean isDigit = first < 128 ? Ascii.isDigit(first) : UnicodeSets.digit().contains(first);
    if (name.isEmpty() || isDigit || first == '-' || name.indexOf(')', 1) >= 0) {
      throw in.malformed(
          start,
          "Write a group name without a closing parenthesis, not starting with a digit or a"
              + " hyphen, and then "
              + delimiter);
    }
    return name;
  }

  /**
   * Reads the escape whose first character was just taken, or returns null if it is no reference.
   */
  static @Nullable Node reference(PatternReader in, GroupTable groups, int c, int start) {
    if (c >= '1' && c <= '9') {
      in.moveTo(start + 1);
      int number = References.number(in);
      return number > 9 && number > groups.count()
          ? null
          : backreference(in, groups, List.of(checked(in, groups, number, start)), start);
    } else if ((c != 'k' && c != 'g') || (in.peek() != '<' && in.peek() != '\'')) {
      return null;
    }
    char closer = in.take() == '<' ? '>' : '\'';
    return c == 'g'
        ? new Node.Call(callee(in, groups, closer, start))
        : backreference(in, groups, referents(in, groups, closer, start), start);
  }

  /** Of groups that share a name, it takes the last whose text is next, and tries no other. */
  private static Node backreference(
      PatternReader in, GroupTable groups, List<Integer> numbers, int start) {
    if (numbers.size() > MOST_NAMESAKES) {
      throw in.unsupported(
          start,
          "A backreference to more than "
              + MOST_NAMESAKES
              + " groups is not supported; rename some");
    }
    List<Node> choices = new ArrayList<>();
    for (int i = numbers.size() - 1; i >= 0; i--) {
      if (!groups.isOpen(numbers.get(i))) {
        choices.add(References.backreference(in, groups, List.of(numbers.get(i)), start));
      }
    }
    if (choices.size() <= 1) {
      return choices.isEmpty() ? NEVER : choices.get(0);
    }
    return new Node.Atomic(new Node.Alternation(List.copyOf(choices)));
  }

  private static List<Integer> referents(
      PatternReader in, GroupTable groups, char closer, int start) {
    if (in.peek() != '+' && References.isNumberNext(in)) {
      return List.of(numbered(in, groups, closer, start));
    }
    String name = name(in, closer);
    if (name.indexOf('+', 1) >= 0 || name.indexOf('-') >= 0) {
      throw PerlOpeners.unsupported(in, start, "level of recursion in");
    }
    List<Integer> numbers = groups.namedSoFar(name);
    if (numbers.isEmpty()) {
      throw in.malformed(
          start, in.excerpt(start) + " refers to no group; correct it, or add the group before it");
    }
    return numbers;
  }

  private static int callee(PatternReader in, GroupTable groups, char closer, int start) {
    if (in.accept("0" + closer)) {
      return 0;
    } else if (References.isNumberNext(in)) {
      return numbered(in, groups, closer, start);
    }
    List<Integer> numbers = References.named(in, groups, closer, start);
    if (numbers.size() > 1) {
      throw in.malformed(
          start, in.excerpt(start) + " calls a name that several groups have; rename the others");
    }
    return numbers.get(0);
  }

  private static OpenGroup conditional(PatternReader in, GroupTable groups, int start) {
    int number;
    if (Ascii.isDigit(in.peek())) {
      number = numbered(in, groups, ')', start);
    } else if (in.peek() == '<' || in.peek() == '\'') {
      number = referents(in, groups, in.take() == '<' ? '>' : '\'', start).get(0);
      expect(in, ')');
    } else {
      throw in.malformed(start, "Unknown condition; write (?(1)...) or (?(<name>)...)");
    }
    if (groups.isOpen(number)) {
      throw in.unsupported(
          start, "A conditional inside the group that it tests is not supported; move it outside");
    }
    in.requireBacktracking(start, "conditional");
    OpenGroup group = new OpenGroup(Kind.CONDITIONAL, start, in.flags());
    group.test = new Node.GroupIsSet(List.of(number));
    return group;
  }

  /** Reads a group's number and the delimiter after it. With a sign, it counts from here. */
  private static int numbered(PatternReader in, GroupTable groups, char closer, int start) {
    int sign = in.accept('+') ? 1 : in.accept('-') ? -1 : 0;
    int written = References.number(in);
    if (in.peek() == '+' || in.peek() == '-') {
      in.takeUntil(closer, start);
      throw PerlOpeners.unsupported(in, start, "level of recursion in");
    }
    expect(in, closer);
    int number = sign == 0 ? written : groups.count() + (sign > 0 ? written : 1 - written);
    return checked(in, groups, written == 0 ? 0 : number, start);
  }

  private static int checked(PatternReader in, GroupTable groups, int number, int start) {
    if (groups.capturesOnlyNames()) {
      throw in.malformed(
          start,
          in.excerpt(start) + " refers to a group by number, but the pattern has names; use one");
    } else if (number <= 0 || !groups.exists(number)) {
      throw References.noSuchGroup(in, start);
    }
    return number;
  }

  private static void expect(PatternReader in, char closer) {
    if (!in.accept(closer)) {
      throw in.malformed(in.position(), "The reference to a group ends here; add " + closer);
    }
  }
}
