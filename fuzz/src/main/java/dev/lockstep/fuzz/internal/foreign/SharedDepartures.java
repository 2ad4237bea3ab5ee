package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.TunedPattern;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Properties;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The ways in which both PCRE2 and Perl are known to differ from Lockstep.
 *
 * <p>The kinds {@code newer-unicode} and {@code newer-script-extensions} arise because both engines
 * have Unicode 14.
 */
final class SharedDepartures {
  private static final Pattern PROPERTY = Pattern.compile("\\\\[pP](?:\\{[^}\\\\]*}|\\w)");
  private static final Pattern COUNTS = Pattern.compile("\\{[\\d\\s,]+}");
  // Text after a group's number, a code point beyond Unicode, several of them with dots between, or
  // a line break in a property.
  private static final Pattern LOOSE_ESCAPE =
      Pattern.compile(
          "\\\\(?:g\\{ *-?\\d++[^}]|[xoN]\\{(?:U\\+)?\\p{XDigit}{6}"
              + "|N\\{U\\+\\p{XDigit}+\\.|[pP]\\{\\s+\\^)");
  private static final CodePointSet UNASSIGNED = Objects.requireNonNull(Properties.category("Cn"));
  private static final CodePointSet OF_NO_SCRIPT =
      Objects.requireNonNull(Properties.script("Common"))
          .union(Objects.requireNonNull(Properties.script("Inherited")));

  /** Characters whose category, case or Alphabetic property has changed since Unicode 14. */
  private static final CodePointSet RECLASSIFIED =
      CodePointSet.anyOf("\u0C04\u0F82\u0F83\u10FC\uA7F2\uA7F3\uA7F4\uAB69\u1FD3\u1FE3\uFB05")
          .union(CodePointSet.range(0x363, 0x36F))
          .union(CodePointSet.range(0x1DD3, 0x1DE6))
          .union(CodePointSet.range(0x11080, 0x11081))
          .union(CodePointSet.of(0x1171E));

  private SharedDepartures() {}

  /** Why Lockstep means to refuse a pattern that the engine takes. */
  static Optional<String> ofOurRefusal(Dispute dispute) {
    PatternSyntaxException refusal = new TunedPattern(dispute.source(), "default").refusal();
    if (refusal == null) {
      return Optional.empty();
    }
    return switch (refusal.reason()) {
      case UNSUPPORTED -> Optional.of("unsupported-construct");
      case MALFORMED -> ofMalformed(dispute, dispute.regex().substring(refusal.getIndex()));
      default -> Optional.of("size-limit");
    };
  }

  private static Optional<String> ofMalformed(Dispute dispute, String fromFault) {
    if (COUNTS.matcher(fromFault).lookingAt()) {
      return Optional.of("strict-counts");
    }
    if (LOOSE_ESCAPE.matcher(fromFault).lookingAt() && dispute.source().syntax() == Syntax.PERL) {
      return Optional.of("loose-escape");
    }
    // Perl guesses whether an unknown name such as [:a:] was meant as a class.
    boolean guessed = dispute.source().syntax() == Syntax.PERL && fromFault.startsWith("[:");
    return Optional.of("unknown-posix-class").filter(kind -> guessed);
  }

  /** Each engine runs such a loop its own number of times, and a later time may see more groups. */
  static boolean repeatsAssertion(Node node) {
    return node instanceof Node.Repeat repeat
        && repeat.max() > 1
        && repeat.facts().maxLength() == 0
        && repeat.facts().has(Facts.HAS_GROUP)
        && repeat.facts().has(Facts.IRREGULAR);
  }

  /** The differences that come from the engine's version of Unicode. */
  static Optional<String> ofUnicode(Dispute dispute) {
    if (dispute.text().chars().allMatch(unit -> unit < 0x80)) {
      return Optional.empty();
    } else if (endsWithoutNewCharacters(dispute)) {
      return Optional.of("newer-unicode");
    } else if (differsInScriptExtensions(dispute)) {
      return Optional.of("newer-script-extensions");
    }
    return Optional.of("grapheme-rules").filter(kind -> differsInClusters(dispute));
  }

  private static boolean endsWithoutNewCharacters(Dispute dispute) {
    Case source = dispute.source();
    Case older = Variants.withText(source, replaceNew(dispute, source.text()));
    return !older.equals(source) && dispute.isSettledOn(older);
  }

  /** Puts a private-use character of the same width in place of each that the engine lacks. */
  private static String replaceNew(Dispute dispute, String text) {
    StringBuilder older = new StringBuilder(text);
    for (int c : text.codePoints().filter(point -> point >= 0x80).distinct().toArray()) {
      Case probe = new Case(dispute.source().syntax(), "\\p{Cn}", 0, Character.toString(c));
      if (RECLASSIFIED.contains(c)
          || (!UNASSIGNED.contains(c)
              && dispute.theirAnswer(probe, 0).kind() == Answer.Kind.MATCH)) {
        String stranger = Character.toString(Character.isBmpCodePoint(c) ? 0xE000 : 0xF0000);
        older = new StringBuilder(older.toString().replace(probe.text(), stranger));
      }
    }
    return older.toString();
  }

  /** Unicode 15.1 and 16 gave many shared marks and signs the scripts that use them. */
  private static boolean differsInScriptExtensions(Dispute dispute) {
    int[] shared =
        dispute
            .text()
            .codePoints()
            .filter(c -> c >= 0x80 && OF_NO_SCRIPT.contains(c))
            .distinct()
            .toArray();
    return PROPERTY
        .matcher(dispute.regex())
        .results()
        .map(property -> property.group())
        .filter(SharedDepartures::namesScript)
        .flatMap(
            script ->
                IntStream.of(shared)
                    .mapToObj(
                        c -> new Case(dispute.source().syntax(), script, 0, Character.toString(c))))
        .anyMatch(probe -> !dispute.agreeOn(probe, 0));
  }

  private static boolean namesScript(String property) {
    return Properties.script(property.substring(2).replaceAll("\\W", "")) != null;
  }

  /** Lockstep's {@code \X} is that of JDK 25, and is compared with it. */
  private static boolean differsInClusters(Dispute dispute) {
    String text = dispute.text();
    Case probe = new Case(dispute.source().syntax(), "\\X", 0, text);
    return dispute.regex().contains("\\X")
        && IntStream.range(0, text.length())
            .filter(at -> !Request.find(text, at).splitsPair(at))
            .anyMatch(at -> !dispute.agreeOn(probe, at));
  }
}
