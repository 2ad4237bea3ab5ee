package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.PatternSyntaxException;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.trial.TunedPattern;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Recognises the known ways in which Joni departs from Lockstep's ONIGURUMA syntax.
 *
 * <p>{@link JoniShapes} describes the kinds that go by shape. In the others, Joni:
 *
 * <ul>
 *   <li>{@code no-unicode-escape}: reads a backslash and {@code u00E9} as those five characters.
 *   <li>{@code byte-in-class}: matches {@code [\xE9]} or not, depending on the other members.
 *   <li>{@code search-shortcut}: skips a match that it finds once {@code (?!)|} is put before the
 *       pattern.
 *   <li>{@code lazy-zero-count}: lets <code>x{0,0}?</code> match an x, as in <code>
 *       (?&gt;a)*c{0,0}?[ab]</code>.
 *   <li>{@code nested-negation}: matches a final sigma with {@code [[^\D]]}.
 *   <li>{@code reference-in-bytes}: misses a case-insensitive reference near the end of the text if
 *       it takes fewer bytes than its group, as a k does after a Kelvin sign.
 *   <li>{@code refuses-lookbehind}: refuses a branch of varying length, and some constructs, in a
 *       lookbehind.
 *   <li>{@code refuses-recursion}: refuses endless recursion even under <code>{0}</code> or after
 *       an empty backreference.
 * </ul>
 */
final class JoniDepartures {
  private static final Pattern UNIT_ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
  private static final Pattern HIGH_BYTE = Pattern.compile("\\\\x([89a-fA-F]\\p{XDigit})");
  private static final Pattern POSIX_BRACKET = Pattern.compile("\\[:\\^?[a-z]{1,20}:]");
  private static final Pattern READS_WORDS = Pattern.compile("\\\\[bBwW]|(?i:word)");

  /** Joni reads these as text or as NUL, which is never what was meant. */
  private static final Pattern BROKEN_ESCAPE =
      Pattern.compile("\\\\(?:u|x(?!\\p{XDigit})|x[89a-fA-F]\\p{XDigit}|[23][0-7]{2})");

  /** A branch that never matches leaves Joni nothing to tell where a match can start. */
  private static final String WITHOUT_SHORTCUTS = "(?!)|";

  private JoniDepartures() {}

  static Optional<String> of(Dispute dispute) {
    String regex = dispute.regex();
    if (dispute.ours().equals(Answer.REFUSED)) {
      return ofOurRefusal(dispute);
    } else if (isSettledBy(dispute, UNIT_ESCAPE.matcher(regex).replaceAll("\\\\x{$1}"))) {
      return Optional.of("no-unicode-escape");
    } else if (isSettledBy(dispute, withCodePointsForBytes(regex))) {
      return Optional.of("byte-in-class");
    } else if (dispute.theirs().equals(Answer.REFUSED)) {
      return ofTheirRefusal(dispute);
    } else if (dispute.endsWith(WITHOUT_SHORTCUTS + regex)) {
      return Optional.of("search-shortcut");
    } else if (isSettledBy(dispute, regex.replaceAll("\\{0?,0}\\?", "{0,0}"))) {
      return Optional.of("lazy-zero-count");
    } else if (regex.contains("[^") && isSettledBy(dispute, withNegationsAsClasses(regex))) {
      return Optional.of("nested-negation");
    } else if (READS_WORDS.matcher(regex).find()
        && isSettledBy(dispute, JoniDepartures::withoutDisputedWordCharacters)) {
      return Optional.of("word-characters");
    } else if (JoniShapes.ignoresCase(dispute)
        && dispute.theirs().equals(Answer.NO_MATCH)
        && JoniShapes.hasBackreference(dispute)
        && isSettledBy(dispute, text -> text.replace('\u212A', 'K').replace('\u017F', 's'))) {
      return Optional.of("reference-in-bytes");
    }
    return SharedDepartures.ofUnicode(dispute).or(() -> JoniShapes.of(dispute));
  }

  private static Optional<String> ofOurRefusal(Dispute dispute) {
    PatternSyntaxException refusal = new TunedPattern(dispute.source(), "default").refusal();
    String fromFault = refusal == null ? "" : dispute.regex().substring(refusal.getIndex());
    if (BROKEN_ESCAPE.matcher(fromFault).lookingAt()) {
      return Optional.of("loose-escape");
    } else if (fromFault.startsWith("(?(")) {
      return Optional.of("loose-condition");
    } else if (fromFault.startsWith("\\g") && fromFault.startsWith("+", 3)) {
      return Optional.of("loose-call");
    } else if (fromFault.startsWith("[:") && !POSIX_BRACKET.matcher(fromFault).lookingAt()) {
      return Optional.of("loose-posix-bracket");
    }
    return SharedDepartures.ofOurRefusal(dispute);
  }

  private static Optional<String> ofTheirRefusal(Dispute dispute) {
    String message = JoniEngine.refusal(dispute.source());
    if (message.contains("look-behind")) {
      return Optional.of("refuses-lookbehind");
    } else if (message.contains("invalid conditional")) {
      // Joni makes a choice of a class that holds a character which folds to several.
      return Optional.of("choice-in-conditional")
          .filter(kind -> JoniShapes.hasLoneChoice(dispute) || JoniShapes.ignoresCase(dispute));
    }
    return Optional.of("refuses-recursion").filter(kind -> message.contains("never ending"));
  }

  private static String withCodePointsForBytes(String regex) {
    String whole = regex.replace("\\xc3\\xa9", "\\x{e9}").replace("\\303\\251", "\\x{e9}");
    return HIGH_BYTE
        .matcher(whole)
        .replaceAll("\\\\x{$1}")
        .replaceAll("\\\\([23][0-7]{2})", "\\\\x{e9}");
  }

  private static String withNegationsAsClasses(String regex) {
    return regex.replace("\\D", "[^\\d]").replaceAll("\\[:\\^(\\w+):]", "[^[:$1:]]");
  }

  /** Joni's words lack the two joiners, and have the superscripts and fractions of Latin-1. */
  private static String withoutDisputedWordCharacters(String text) {
    return text.replaceAll("[\u200C\u200D]", "\u2060").replaceAll("[²³¹¼½¾]", "\u2074");
  }

  private static boolean isSettledBy(Dispute dispute, String regex) {
    return !regex.equals(dispute.regex())
        && dispute.isSettledOn(Variants.withRegex(dispute.source(), regex));
  }

  private static boolean isSettledBy(Dispute dispute, UnaryOperator<String> edit) {
    Case source = dispute.source();
    Case edited =
        new Case(
            source.syntax(), edit.apply(source.regex()), source.flags(), edit.apply(source.text()));
    return !edited.equals(source) && dispute.isSettledOn(edited);
  }
}
