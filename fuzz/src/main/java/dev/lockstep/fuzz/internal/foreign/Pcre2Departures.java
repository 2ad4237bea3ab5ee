package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The known differences between PCRE2 10.42 and Lockstep's PCRE syntax.
 *
 * <p>The methods below describe most kinds. These are the others, and examples of the less obvious:
 *
 * <ul>
 *   <li>{@code start-optimization}: {@code ()(*COMMIT)b} on "ab" skips a start at which the verb
 *       would act.
 *   <li>{@code auto-possessification}: it makes a repeat possessive where that changes the match.
 *   <li>{@code implicit-anchor}: it takes <code>(|^){0}a</code> to be anchored.
 *   <li>{@code atomic-recursion}: {@code a(?R)?a|a} on "aaa".
 *   <li>{@code group-leaked-by-call}: {@code a(())|((?1))}.
 *   <li>{@code verb-in-lookbehind}: {@code (?<=((*PRUNE)a)\1)} on "aa".
 * </ul>
 */
final class Pcre2Departures {
  private static final Pattern ESCAPE_OR_CLASS =
      Pattern.compile(
          "(?s)\\\\Q.*?\\\\E|\\\\.|\\[\\^?(?:\\\\E|\\\\Q\\\\E)*]?(?:\\[:\\^?\\w+:]|\\\\Q.*?\\\\E|\\\\.|[^]])*+]");
  private static final Pattern NEGATED_MEMBER = Pattern.compile("\\\\[DSW]|\\[:\\^\\w+:]");

  /** What PCRE2 says when it refuses a pattern that Lockstep takes, and the name of that kind. */
  private static final Map<String, String> REFUSALS =
      Map.of(
          "lookbehind assertion is not fixed length", "lookbehind-length",
          "is not allowed in a lookbehind", "code-unit-in-lookbehind",
          "is too large", "size-limit");

  private Pcre2Departures() {}

  static Optional<String> of(Pcre2Engine pcre2, Dispute dispute) {
    if (dispute.ours().equals(Answer.REFUSED)) {
      return SharedDepartures.ofOurRefusal(dispute);
    } else if (dispute.theirs().equals(Answer.REFUSED)) {
      return pcre2.refusal(dispute.source()).flatMap(Pcre2Departures::ofTheirRefusal);
    } else if (pcre2.find(dispute, "no_start_optimize").equals(dispute.ours())
        || commitsAtOnce(dispute)) {
      return Optional.of("start-optimization");
    } else if (pcre2.find(dispute, "no_auto_possess").equals(dispute.ours())) {
      return Optional.of("auto-possessification");
    } else if (dispute.endsWith("(?:)" + dispute.regex())) {
      return Optional.of("implicit-anchor");
    } else if (commitsAfterRecursion(dispute)) {
      return Optional.of("atomic-recursion");
    } else if (keepsGroupOfCall(dispute)) {
      return Optional.of("group-leaked-by-call");
    } else if (forgetsNegatedClass(dispute)) {
      return Optional.of("negated-member-of-class");
    } else if (dispute.hasNode(Pcre2Departures::isUnevenLookbehind)) {
      return Optional.of("conditional-in-lookbehind");
    } else if (dispute.hasNode(Pcre2Departures::isLookbehindWithVerbAndBackreference)) {
      return Optional.of("verb-in-lookbehind");
    } else if (dispute.hasNode(SharedDepartures::repeatsAssertion)) {
      return Optional.of("repeated-assertion");
    }
    return SharedDepartures.ofUnicode(dispute);
  }

  private static Optional<String> ofTheirRefusal(String message) {
    return REFUSALS.keySet().stream().filter(message::contains).findAny().map(REFUSALS::get);
  }

  /** PCRE2 does not always find the literal that Lockstep skips to after a leading verb. */
  private static boolean commitsAtOnce(Dispute dispute) {
    Case notLeading = Variants.withRegex(dispute.source(), "(?=)" + dispute.regex());
    return dispute.regex().contains("(*COMMIT)")
        && Dispute.ourAnswer(notLeading, dispute.from()).equals(dispute.theirs());
  }

  /** PCRE2 10.42 never backtracks into a call of the whole pattern, though its manual says so. */
  private static boolean commitsAfterRecursion(Dispute dispute) {
    Tree tree = dispute.tree();
    Map<Integer, Node> callees = new HashMap<>(tree.callees());
    if (callees.computeIfPresent(0, (whole, body) -> new Node.Atomic(body)) == null) {
      return false;
    }
    Tree atomic = tree.with(tree.root(), callees);
    Request request = Request.find(dispute.text(), dispute.from());
    return new CallRun.Search(dispute.source(), atomic, request)
        .expected()
        .equals(dispute.theirs());
  }

  /** A group that only a call has set shows again once a group with a higher number is set. */
  private static boolean keepsGroupOfCall(Dispute dispute) {
    List<Integer> ours = dispute.ours().bounds();
    List<Integer> theirs = dispute.theirs().bounds();
    int lastSet = IntStream.range(0, ours.size()).filter(i -> ours.get(i) >= 0).max().orElse(0);
    return dispute.hasCall()
        && ours.size() == theirs.size()
        && IntStream.range(0, ours.size())
            .allMatch(i -> ours.get(i).equals(theirs.get(i)) || (ours.get(i) < 0 && i < lastSet));
  }

  /**
   * Next to a POSIX class or a property, as in {@code [\S[:space:]]}, a negated member loses what
   * it has above U+00FF.
   */
  private static boolean forgetsNegatedClass(Dispute dispute) {
    return dispute.endsWith(
        ESCAPE_OR_CLASS
            .matcher(dispute.regex())
            .replaceAll(token -> Matcher.quoteReplacement(spelledOut(token.group()))));
  }

  private static String spelledOut(String token) {
    return token.startsWith("[")
        ? NEGATED_MEMBER.matcher(token).replaceAll("$0\\\\P{ASCII}")
        : token;
  }

  /** PCRE2 takes a conditional with one branch for a fixed length, though it may match nothing. */
  private static boolean isUnevenLookbehind(Node node) {
    return node instanceof Node.Look look
        && look.behind()
        && Dispute.holds(
            look.body(),
            part ->
                part instanceof Node.Conditional conditional
                    && conditional.no().facts().maxLength() == 0
                    && conditional.yes().facts().maxLength() > 0);
  }

  /**
   * PCRE2 gives a backreference its group's length. Lockstep tries each start, and meets the verb.
   */
  private static boolean isLookbehindWithVerbAndBackreference(Node node) {
    return node instanceof Node.Look look
        && look.behind()
        && look.facts().has(Facts.HAS_VERB)
        && Dispute.holds(look.body(), Node.Backreference.class::isInstance);
  }
}
