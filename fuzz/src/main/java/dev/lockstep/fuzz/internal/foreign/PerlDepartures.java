package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.foreign.PerlEngine.Mode;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.oracle.PerlModel;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.syntax.tree.Node;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The known differences between Perl 5.36 and Lockstep's PERL syntax.
 *
 * <p>{@link PerlModel}, {@link PerlShapes} and the methods below describe most kinds. For {@code
 * optimizer}, Perl takes a shortcut that changes the match, as for <code>a*a(b{2}){2}</code> on
 * "abbbb". For {@code refused-when-strict}, it takes a pattern such as <code>\x{}</code>, but not
 * under {@code use re 'strict'}.
 */
final class PerlDepartures {
  private static final Pattern EMPTY_QUOTE =
      Pattern.compile("(?s)(?:\\\\Q)?\\\\E|(\\\\Q.*?\\\\E|\\\\.)");
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\Q.*?\\\\E|\\\\.");
  private static final Pattern QUOTE_IN_ESCAPE =
      Pattern.compile("\\\\(?:[cgpP]|x\\p{XDigit}?|\\d\\d?)\\\\Q");
  private static final Pattern PADDED_GROUP = Pattern.compile("(?:\\\\g\\{?|\\(\\?\\(?)[-+]?0\\d");
  private static final Pattern CALL = Pattern.compile("\\(\\?(?:[-+]?\\d+|R|(?:&|P>)\\w+)\\)");
  private static final int PADDING = 10_000;
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");
  private static final Pattern ZERO_COUNT = Pattern.compile("\\{ *(?:0|0? *, *0) *}[?+]?");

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
    if (endsWithoutEmptyQuotes(dispute) || QUOTE_IN_ESCAPE.matcher(dispute.regex()).find()) {
      return Optional.of("quote-inside-token");
    } else if (dispute.ours().equals(Answer.REFUSED)) {
      return SharedDepartures.ofOurRefusal(dispute)
          .or(() -> perl.refusal(dispute.source(), Mode.STRICT).map(why -> "refused-when-strict"));
    } else if (dispute.theirs().equals(Answer.REFUSED)) {
      return perl.refusal(dispute.source(), Mode.PLAIN)
          .flatMap(PerlDepartures::ofTheirRefusal)
          .or(
              () ->
                  Optional.of("leading-zero")
                      .filter(kind -> PADDED_GROUP.matcher(dispute.regex()).find()));
    }
    return ofHabit(dispute, dispute.theirs())
        .or(() -> SharedDepartures.ofUnicode(dispute))
        .or(() -> ofOptimizer(perl, dispute))
        .or(() -> ofBackreference(dispute))
        .or(() -> PerlShapes.of(dispute));
  }

  /** Perl removes {@code \E} before it reads a pattern, so that what is around it runs together. */
  private static boolean endsWithoutEmptyQuotes(Dispute dispute) {
    Case joined =
        Variants.withRegex(dispute.source(), EMPTY_QUOTE.matcher(dispute.regex()).replaceAll("$1"));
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
    // A conditional is taken to match nothing if only a call in it can match something.
    String widened = CALL.matcher(spelledOut).replaceAll("(?:$0|a(?!))");
    if (!widened.equals(spelledOut)
        && dispute.hasNode(Node.Conditional.class::isInstance)
        && settles(dispute, perl.find(dispute, widened, Mode.PLAIN))) {
      return Optional.of("call-in-conditional");
    }
    return Optional.of("optimizer")
        .filter(kind -> settles(dispute, perl.find(dispute, spelledOut, Mode.UNOPTIMIZED)));
  }

  private static Optional<String> ofBackreference(Dispute dispute) {
    if (!dispute.hasNode(node -> !PerlShapes.groupsRead(node).isEmpty())) {
      return Optional.empty();
    }
    Case source = dispute.source();
    // Lockstep compares chars, as Java does, so a lone surrogate equals the first half of a pair.
    Case whole =
        Variants.withText(source, LONE_SURROGATE.matcher(source.text()).replaceAll("\uE000"));
    if (!whole.equals(source) && dispute.isSettledOn(whole)) {
      return Optional.of("half-of-pair");
    }
    // Perl remembers where a loop has failed, whatever the groups were, once it has taken more
    // steps than the text is long.
    Case longer = Variants.withText(source, "\n".repeat(PADDING) + source.text());
    return Optional.of("failure-cache")
        .filter(kind -> dispute.hasNode(PerlDepartures::isUnevenLoop))
        .filter(kind -> dispute.agreeOn(longer, PADDING + dispute.from()));
  }

  private static boolean isUnevenLoop(Node node) {
    return node instanceof Node.Repeat loop
        && loop.max() == Node.UNBOUNDED
        && loop.body().facts().minLength() < loop.body().facts().maxLength();
  }

  private static boolean settles(Dispute dispute, Answer theirs) {
    boolean answered = theirs.kind() == Answer.Kind.MATCH || theirs.kind() == Answer.Kind.NO_MATCH;
    return answered && (theirs.equals(dispute.ours()) || ofHabit(dispute, theirs).isPresent());
  }
}
