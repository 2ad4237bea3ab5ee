package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The constructs on which Joni's answer depends on how it compiled them, recognised by shape.
 *
 * <p>These are examples of the less obvious:
 *
 * <ul>
 *   <li>{@code anchor-after-empty-reference}: {@code (b?)c\1\B} matches "c".
 *   <li>{@code loop-in-called-group}: {@code (a+)(?=a)\g<1>} misses "aa".
 *   <li>{@code reference-inside-group}: a reference sees what a failed path captured, so {@code
 *       (a?(?>\1?))a} misses "a".
 *   <li>{@code lookbehind-not-atomic}: {@code (?<=|())\1} matches.
 * </ul>
 */
final class JoniShapes {
  private static final Pattern IGNORES_CASE = Pattern.compile("\\(\\?[a-z]*i");
  private static final Pattern BACKREFERENCE = Pattern.compile("\\\\[1-9k]");

  private JoniShapes() {}

  static Optional<String> of(Dispute dispute) {
    if (dispute.hasNode(node -> refersToEmptyGroup(dispute, node))
        && dispute.hasNode(node -> node instanceof Node.Assertion)) {
      return Optional.of("anchor-after-empty-reference");
    } else if (dispute.hasNode(JoniShapes::isDisputedEmptyLoop)) {
      return Optional.of("empty-iteration");
    } else if (dispute.hasCall() && dispute.hasNode(JoniShapes::isGroupOfOneLoop)) {
      return Optional.of("loop-in-called-group");
    } else if (hasBackreference(dispute)
        && dispute.hasNode(node -> node instanceof Node.Chars chars && chars.set().isEmpty())) {
      return Optional.of("reference-inside-group");
    } else if (dispute.hasNode(node -> setsReadGroupBehind(dispute, node))) {
      return Optional.of("lookbehind-not-atomic");
    } else if (hasLoneChoice(dispute)) {
      return Optional.of("choice-in-conditional");
    }
    return Optional.of("multi-character-folding")
        .filter(kind -> PerlShapes.mayFoldToSeveral(dispute) || classMayFoldToSeveral(dispute));
  }

  static boolean hasBackreference(Dispute dispute) {
    return BACKREFERENCE.matcher(dispute.regex()).find();
  }

  static boolean ignoresCase(Dispute dispute) {
    return (dispute.source().flags() & Pattern.CASE_INSENSITIVE) != 0
        || IGNORES_CASE.matcher(dispute.regex()).find();
  }

  /** Joni reads <code>(?(1)(?:a|b))</code> as <code>(?(1)a|b)</code>. */
  static boolean hasLoneChoice(Dispute dispute) {
    return dispute.hasNode(
        node ->
            node instanceof Node.Conditional conditional
                && conditional.yes() instanceof Node.Alternation
                && conditional.no().facts().size() == 0);
  }

  /** Joni goes back into a lookbehind, which shows if something reads a group in it. */
  private static boolean setsReadGroupBehind(Dispute dispute, Node node) {
    return node instanceof Node.Look look
        && look.behind()
        && Dispute.holds(
            look.body(),
            part ->
                part instanceof Node.Group group
                    && dispute.hasNode(any -> PerlShapes.groupsRead(any).contains(group.number())));
  }

  /** Joni fits such a loop to what follows the group, though something else follows a call. */
  private static boolean isGroupOfOneLoop(Node node) {
    return node instanceof Node.Group group
        && group.body() instanceof Node.Repeat repeat
        && repeat.greed() == Node.Greed.GREEDY
        && repeat.max() == Node.UNBOUNDED;
  }

  /** Whether the text spells out what a member of a class folds to, as ss does for the sharp s. */
  private static boolean classMayFoldToSeveral(Dispute dispute) {
    String text = upper(dispute.text());
    return ignoresCase(dispute)
        && IntStream.rangeClosed(0x80, Character.MAX_VALUE)
            .filter(c -> upper(Character.toString(c)).length() > 1)
            .filter(c -> text.contains(upper(Character.toString(c))))
            .anyMatch(
                c ->
                    dispute.hasNode(node -> node instanceof Node.Chars in && in.set().contains(c)));
  }

  private static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  /** After such a reference, Joni takes the next character for the previous one. */
  private static boolean refersToEmptyGroup(Dispute dispute, Node node) {
    return node instanceof Node.Backreference reference
        && dispute.hasNode(
            other ->
                other instanceof Node.Group group
                    && reference.groups().contains(group.number())
                    && group.facts().minLength() == 0);
  }

  /**
   * Joni goes on after an empty iteration that changed a group. It ends a counted loop at one, even
   * below the minimum, unless the loop was small enough to unroll.
   */
  private static boolean isDisputedEmptyLoop(Node node) {
    if (!(node instanceof Node.Repeat repeat) || repeat.body().facts().minLength() > 0) {
      return isUnrolledCount(node) && node.facts().minLength() == 0;
    }
    return repeat.max() > 1
        && (repeat.min() > 1
            || repeat.max() != Node.UNBOUNDED
            || repeat.facts().has(Facts.HAS_GROUP));
  }

  /** The parser spells <code>x{1,2}</code> as {@code xx?}, with one node for both. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isUnrolledCount(Node body) {
    List<Node> parts = body.children();
    return parts.size() == 2
        && parts.get(1) instanceof Node.Repeat rest
        && rest.body() == parts.get(0);
  }
}
