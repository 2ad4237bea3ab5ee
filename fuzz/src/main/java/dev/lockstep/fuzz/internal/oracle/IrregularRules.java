package dev.lockstep.fuzz.internal.oracle;

import dev.lockstep.fuzz.internal.oracle.Oracle.Scope;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CaseFolding;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The oracle's rules for the nodes that are not regular. */
final class IrregularRules {
  /** A running call. Frames are told apart by identity. */
  static final class Frame {
    final int group;

    Frame(int group) {
      this.group = group;
    }
  }

  /** Backtracking reached a verb. That fails a negative lookaround, test, call or attempt. */
  static final class Cut extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Node.Verb verb;
    private final int at;
    private final transient @Nullable Frame call;

    Cut(Node.Verb verb, int at, @Nullable Frame call) {
      super(null, null, false, false);
      this.verb = verb;
      this.at = at;
      this.call = call;
    }

    int nextStart(int start) {
      return switch (verb) {
        case COMMIT -> Integer.MAX_VALUE;
        case SKIP -> Math.max(at, start + 1);
        case PRUNE, FAIL -> start + 1;
      };
    }
  }

  private IrregularRules() {}

  static boolean match(Oracle oracle, Node node, int at, Scope scope, IntPredicate rest) {
    if (node instanceof Node.Backreference reference) {
      int end = endOfCopy(oracle, reference, at, scope);
      return end >= 0 && rest.test(end);
    } else if (node instanceof Node.Call call) {
      return call(oracle, call.group(), at, scope, rest);
    } else if (node instanceof Node.GroupIsSet test) {
      return firstSet(oracle, test.groups()) >= 0 && rest.test(at);
    } else if (node instanceof Node.InCall test) {
      Frame call = scope.call();
      return call != null
          && (test.groups().isEmpty() || test.groups().contains(call.group))
          && rest.test(at);
    } else if (node instanceof Node.Conditional conditional) {
      int[] before = oracle.slots.clone();
      // A negative test whose body matches keeps its groups, since matching goes on.
      boolean holds =
          conditional.test() instanceof Node.Look look
              ? oracle.look(look, at, scope, true) != look.negated()
              : oracle.match(conditional.test(), at, scope, end -> true);
      if (oracle.match(holds ? conditional.yes() : conditional.no(), at, scope, rest)) {
        return true;
      }
      oracle.slots = before;
      return false;
    } else if (node == Node.Verb.FAIL) {
      return false;
    } else if (rest.test(at)) {
      return true;
    }
    throw new Cut((Node.Verb) node, at, scope.call());
  }

  private static boolean call(Oracle oracle, int group, int at, Scope outer, IntPredicate rest) {
    Frame frame = new Frame(group);
    int[] outside = oracle.slots.clone();
    IntPredicate returning =
        end -> {
          int[] inside = oracle.slots;
          oracle.slots = outside.clone();
          oracle.slots[0] = inside[0];
          if (rest.test(end)) {
            return true;
          }
          oracle.slots = inside;
          return false;
        };
    Node callee = Objects.requireNonNull(oracle.tree.callees().get(group));
    try {
      return oracle.match(
          callee, at, new Scope(outer.floor(), outer.ceiling(), false, frame), returning);
    } catch (Cut cut) {
      if (cut.call != frame) {
        throw cut;
      }
      oracle.slots = outside;
      return false;
    }
  }

  private static int firstSet(Oracle oracle, List<Integer> groups) {
    for (int group : groups) {
      if (2 * group < oracle.slots.length && oracle.slots[2 * group + 1] >= 0) {
        return group;
      }
    }
    return -1;
  }

  /** Where a copy of the group's text that starts here ends, or -1. */
  private static int endOfCopy(Oracle oracle, Node.Backreference reference, int at, Scope scope) {
    int group = firstSet(oracle, reference.groups());
    if (group < 0) {
      return reference.matchesUnset() ? at : -1;
    }
    String original = oracle.text.substring(oracle.slots[2 * group], oracle.slots[2 * group + 1]);
    if (scope.backward()) {
      return startOfCopy(oracle, original, reference.folding(), at, scope);
    } else if (reference.folding() == Node.Folding.EXACT) {
      // As in the JDK, chars are compared, so a lone surrogate can match half of a pair.
      int end = at + original.length();
      return end <= scope.ceiling() && oracle.text.startsWith(original, at) ? end : -1;
    }
    int end = at;
    for (int expected : oracle.characters(original)) {
      if (end >= scope.ceiling()) {
        return -1;
      }
      int found = oracle.characterAt(end);
      end += Character.charCount(found);
      if (end > scope.ceiling() || !equal(expected, found, reference.folding())) {
        return -1;
      }
    }
    return end;
  }

  private static int startOfCopy(
      Oracle oracle, String original, Node.Folding folding, int end, Scope scope) {
    int[] expected = oracle.characters(original);
    int start = end;
    for (int i = expected.length - 1; i >= 0; i--) {
      int found = oracle.characterBefore(start, scope);
      if (found < 0 || !equal(expected[i], found, folding)) {
        return -1;
      }
      start -= Character.charCount(found);
    }
    return start;
  }

  private static boolean equal(int one, int other, Node.Folding folding) {
    return switch (folding) {
      case EXACT, CODE_POINTS -> one == other;
      case ASCII -> asciiLowerCase(one) == asciiLowerCase(other);
      case UNICODE -> CaseFolding.equalIgnoringCase(one, other);
      case SIMPLE -> CaseFolding.foldAlike(one, other);
      case UPPER_CASE -> CaseFolding.shareUpperCase(one, other);
    };
  }

  private static int asciiLowerCase(int codePoint) {
    return codePoint < 0x80 ? Character.toLowerCase(codePoint) : codePoint;
  }
}
