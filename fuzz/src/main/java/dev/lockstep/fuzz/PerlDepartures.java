package dev.lockstep.fuzz;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.PerlEngine.Mode;
import dev.lockstep.fuzz.internal.Oracle;
import dev.lockstep.fuzz.internal.PerlModel;
import dev.lockstep.fuzz.internal.Request;
import dev.lockstep.syntax.Anchor;
import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Node;
import dev.lockstep.syntax.Tree;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The known differences between Perl 5.36 and Lockstep's PERL syntax. */
final class PerlDepartures {
  private static final Pattern EMPTY_QUOTE =
      Pattern.compile("(?s)(?:\\\\Q)?\\\\E|(\\\\Q.*?\\\\E|\\\\.)");
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\Q.*?\\\\E|\\\\.");
  private static final Pattern ZERO_COUNT = Pattern.compile("\\{ *(?:0|0? *, *0) *}[?+]?");
  private static final Pattern IGNORES_CASE = Pattern.compile("\\(\\?\\^?[a-z]*i");

  /** What Perl says when it refuses a pattern that Lockstep takes, and the name of that kind. */
  private static final Map<String, String> REFUSALS =
      Map.of(
          "Lookbehind longer than", "lookbehind-length",
          "matches null string many times", "repeated-keep",
          "\\C no longer supported", "code-unit",
          "POSIX class", "unknown-posix-class",
          "Invalid quantifier in {,}", "leading-zero",
          "Unescaped left brace", "literal-brace");

  private PerlDepartures() {}

  static Optional<String> of(PerlEngine perl, Dispute dispute) {
    if (endsWithoutEmptyQuotes(dispute)) {
      return Optional.of("quote-inside-token");
    } else if (dispute.ours().equals(Answer.REFUSED)) {
      return SharedDepartures.ofOurRefusal(dispute)
          .or(() -> perl.refusal(dispute.source(), Mode.STRICT).map(why -> "refused-when-strict"));
    } else if (dispute.theirs().equals(Answer.REFUSED)) {
      return perl.refusal(dispute.source(), Mode.PLAIN).flatMap(PerlDepartures::ofTheirRefusal);
    }
    return ofHabit(dispute, dispute.theirs())
        .or(() -> SharedDepartures.ofUnicode(dispute))
        .or(() -> ofOptimizer(perl, dispute))
        .or(() -> ofConstruct(dispute));
  }

  /** Perl removes {@code \E} before it reads a pattern, so that what is around it runs together. */
  private static boolean endsWithoutEmptyQuotes(Dispute dispute) {
    Case joined = dispute.source().withRegex(EMPTY_QUOTE.matcher(dispute.regex()).replaceAll("$1"));
    return !joined.equals(dispute.source())
        && !Dispute.ourAnswer(joined, dispute.from()).equals(dispute.ours())
        && dispute.isSettledOn(joined);
  }

  private static Optional<String> ofTheirRefusal(String message) {
    return REFUSALS.keySet().stream().filter(message::contains).findAny().map(REFUSALS::get);
  }

  private static Optional<String> ofHabit(Dispute dispute, Answer theirs) {
    try {
      Request request = Request.find(dispute.text(), dispute.from());
      return PerlModel.explain(dispute.tree(), request, theirs.bounds());
    } catch (Oracle.GaveUp tooLong) {
      return Optional.empty();
    }
  }

  /** Takes away one of Perl's faulty shortcuts after the other, until the difference is gone. */
  private static Optional<String> ofOptimizer(PerlEngine perl, Dispute dispute) {
    // In a decoded string a greedy a{0} takes an a.
    String regex = ZERO_COUNT.matcher(dispute.regex()).replaceAll("{0}?");
    if (!regex.equals(dispute.regex()) && settles(dispute, perl.find(dispute, regex, Mode.PLAIN))) {
      return Optional.of("zero-count");
    }
    // The loop over \R does not always allow for the two characters of a CR LF.
    String spelledOut =
        ESCAPE
            .matcher(regex)
            .replaceAll(escape -> escape.group().equals("\\R") ? "(?>\\\\r\\\\n|\\\\v)" : "$0");
    if (!spelledOut.equals(regex) && settles(dispute, perl.find(dispute, spelledOut, Mode.PLAIN))) {
      return Optional.of("repeated-line-break");
    }
    return Optional.of("optimizer")
        .filter(kind -> settles(dispute, perl.find(dispute, spelledOut, Mode.UNOPTIMIZED)));
  }

  private static boolean settles(Dispute dispute, Answer theirs) {
    boolean answered = theirs.kind() == Answer.Kind.MATCH || theirs.kind() == Answer.Kind.NO_MATCH;
    return answered && (theirs.equals(dispute.ours()) || ofHabit(dispute, theirs).isPresent());
  }

  /** The constructs on which Perl has no rule that a model could follow. */
  private static Optional<String> ofConstruct(Dispute dispute) {
    Tree tree = dispute.tree();
    if (dispute.hasNode(PerlDepartures::isLookbehindWithAtomic)) {
      return Optional.of("atomic-in-lookbehind");
    } else if (dispute.hasNode(PerlDepartures::hasFaultyTest)) {
      return Optional.of("lookaround-as-test");
    } else if (dispute.hasNode(PerlDepartures::enclosesVerb)
        || tree.callees().values().stream().anyMatch(PerlDepartures::hasCuttingVerb)) {
      return Optional.of("enclosed-verb");
    } else if (dispute.hasNode(PerlDepartures::hasLatePreviousEnd)
        || tree.callees().values().stream().anyMatch(PerlDepartures::hasPreviousEnd)) {
      return Optional.of("previous-end-not-first");
    }
    return Optional.of("multi-character-folding").filter(kind -> mayFoldToSeveral(dispute));
  }

  /** Perl folds case fully, so that the sharp s matches ss. */
  private static boolean mayFoldToSeveral(Dispute dispute) {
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
        && Dispute.holds(look.body(), PerlDepartures::isAtomic);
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

  /** Perl supports {@code \G} only at the start; after other text, it starts before its offset. */
  private static boolean hasLatePreviousEnd(Node node) {
    if (node instanceof Node.Repeat repeat) {
      return repeat.max() > 1 && repeat.facts().maxLength() > 0 && hasPreviousEnd(repeat);
    }
    List<Node> parts = node instanceof Node.Concat ? node.children() : List.of();
    return parts.stream()
        .dropWhile(part -> part.facts().maxLength() == 0)
        .skip(1)
        .anyMatch(PerlDepartures::hasPreviousEnd);
  }

  private static boolean hasPreviousEnd(Node node) {
    return Dispute.holds(
        node, part -> part instanceof Node.Assertion at && at.anchor() == Anchor.PREVIOUS_END);
  }
}
