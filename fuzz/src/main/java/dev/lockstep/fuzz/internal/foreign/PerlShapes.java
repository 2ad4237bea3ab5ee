package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The constructs on which Perl 5.36 follows no rule that a model could, recognised by shape.
 *
 * <p>These are examples of the less obvious:
 *
 * <ul>
 *   <li>{@code group-set-after-loop}: {@code ((?=(?(1)a)).)+} on "bb".
 *   <li>{@code counted-group-in-repeat}: <code>(|((.){1})+)c</code> on "ac" loses group 3.
 *   <li>{@code lost-callee}: <code>((aa){0})(?2)</code> fails on "aa".
 *   <li>{@code atomic-in-lookbehind}: the answers for {@code (?<=a?+)} vary from run to run.
 * </ul>
 */
final class PerlShapes {
  private static final Pattern IGNORES_CASE = Pattern.compile("\\(\\?\\^?[a-z]*i");

  private PerlShapes() {}

  static Optional<String> of(Dispute dispute) {
    Tree tree = dispute.tree();
    if (dispute.hasNode(PerlShapes::isLookbehindWithAtomic)) {
      return Optional.of("atomic-in-lookbehind");
    } else if (dispute.hasNode(PerlShapes::hasFaultyTest)) {
      return Optional.of("lookaround-as-test");
    } else if (dispute.hasNode(PerlShapes::enclosesVerb)
        || tree.callees().values().stream().anyMatch(PerlShapes::hasCuttingVerb)) {
      return Optional.of("enclosed-verb");
    } else if (dispute.hasNode(PerlShapes::hidesCountedGroup)) {
      return Optional.of("counted-group-in-repeat");
    } else if (dispute.hasNode(SharedDepartures::repeatsAssertion)) {
      return Optional.of("repeated-assertion");
    } else if (dispute.hasCall() && mayLoseCallee(dispute)) {
      return Optional.of("lost-callee");
    } else if (dispute.hasNode(PerlShapes::testsOwnGroup)) {
      return Optional.of("group-set-after-loop");
    } else if (dispute.hasNode(PerlShapes::hasLatePreviousEnd)
        || (hasPreviousEnd(tree.root()) && startsBeforeOffset(dispute))
        || tree.callees().values().stream().anyMatch(PerlShapes::hasPreviousEnd)) {
      return Optional.of("previous-end-not-first");
    }
    return Optional.of("multi-character-folding").filter(kind -> mayFoldToSeveral(dispute));
  }

  /** Perl folds case fully, so that the sharp s matches ss. */
  static boolean mayFoldToSeveral(Dispute dispute) {
    String regex = dispute.regex();
    boolean ignoresCase =
        (dispute.source().flags() & Pattern.CASE_INSENSITIVE) != 0
            || IGNORES_CASE.matcher(regex).find();
    return ignoresCase
        && (regex + dispute.text())
            .codePoints()
            .mapToObj(c -> Character.toString(c).toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT))
            .anyMatch(folded -> folded.codePointCount(0, folded.length()) > 1);
  }

  /** {@code (?<=a?+)} never holds. */
  private static boolean isLookbehindWithAtomic(Node node) {
    return node instanceof Node.Look look
        && look.behind()
        && Dispute.holds(look.body(), PerlShapes::isAtomic);
  }

  private static boolean isAtomic(Node node) {
    return node instanceof Node.Atomic
        || (node instanceof Node.Repeat repeat && repeat.greed() == Node.Greed.POSSESSIVE);
  }

  /** As a test, an empty lookaround is false, and a lookbehind tries only one length. */
  private static boolean hasFaultyTest(Node node) {
    if (node instanceof Node.Conditional conditional
        && conditional.test() instanceof Node.Look look) {
      Facts body = look.body().facts();
      return body.size() == 0 || (look.behind() && body.minLength() != body.maxLength());
    }
    return false;
  }

  /** Lockstep has PCRE2's rules for a verb in a lookaround, a repeat, an atomic group or a call. */
  private static boolean enclosesVerb(Node node) {
    return node instanceof Node.Wrapper && !(node instanceof Node.Group) && hasCuttingVerb(node);
  }

  private static boolean hasCuttingVerb(Node node) {
    return Dispute.holds(node, part -> part instanceof Node.Verb && part != Node.Verb.FAIL);
  }

  /** Perl sets a repeated group of fixed length only once the loop has ended. */
  private static boolean testsOwnGroup(Node node) {
    return node instanceof Node.Repeat repeat
        && repeat.body() instanceof Node.Group group
        && group.facts().minLength() == group.facts().maxLength()
        && Dispute.holds(group, part -> groupsRead(part).contains(group.number()));
  }

  static List<Integer> groupsRead(Node node) {
    if (node instanceof Node.Backreference reference) {
      return reference.groups();
    }
    return node instanceof Node.GroupIsSet test ? test.groups() : List.of();
  }

  /**
   * Perl overlooks a group under a fixed count, or an empty one under any, and runs the loop around
   * it as if it had none.
   */
  private static boolean hidesCountedGroup(Node node) {
    return node instanceof Node.Repeat outer
        && outer.body().facts().minLength() == outer.body().facts().maxLength()
        && Dispute.holds(outer.body(), part -> countOfGroup(part) > 0 || repeatsEmptyGroup(part));
  }

  private static boolean repeatsEmptyGroup(Node node) {
    return node instanceof Node.Repeat repeat
        && repeat.max() > 0
        && repeat.facts().has(Facts.HAS_GROUP)
        && repeat.facts().maxLength() == 0;
  }

  /** How often a node repeats a group, if that is fixed; else -1. */
  private static int countOfGroup(Node node) {
    return node instanceof Node.Repeat repeat
            && repeat.min() == repeat.max()
            && repeat.body() instanceof Node.Group
        ? repeat.min()
        : -1;
  }

  /** A call can go astray if Perl has merged its group, or a namesake, into a simple loop. */
  private static boolean mayLoseCallee(Dispute dispute) {
    return dispute.regex().contains("(?|") || dispute.hasNode(node -> countOfGroup(node) == 0);
  }

  /** Perl supports {@code \G} only at the start; after other text, it starts before its offset. */
  private static boolean hasLatePreviousEnd(Node node) {
    if (node instanceof Node.Repeat repeat) {
      return repeat.max() > 1 && repeat.facts().maxLength() > 0 && hasPreviousEnd(repeat);
    }
    List<Node> parts = node instanceof Node.Concat ? node.children() : List.of();
    return parts.stream()
        .dropWhile(part -> part.facts().maxLength() == 0)
        .skip(1)
        .anyMatch(PerlShapes::hasPreviousEnd);
  }

  private static boolean startsBeforeOffset(Dispute dispute) {
    List<Integer> bounds = dispute.theirs().bounds();
    return !bounds.isEmpty() && bounds.get(0) < dispute.from();
  }

  private static boolean hasPreviousEnd(Node node) {
    return Dispute.holds(
        node, part -> part instanceof Node.Assertion at && at.anchor() == Anchor.PREVIOUS_END);
  }
}
