package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Construct;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds constructs in the text of a pattern. The tree cannot tell: a malformed pattern has none,
 * and the parser inlines calls and builds {@code \X} from lookarounds.
 */
public final class Spellings {
  /** An escaped sign is no operator, and the braces of {@code \x{62}+} are no count. */
  private static final Pattern LITERAL_ESCAPE =
      Pattern.compile("\\\\(?:[\\p{Punct}\\s]|[xou]\\{\\p{XDigit}+})");

  /** These may stand inside an operator, as in {@code a* +} under the flag for comments. */
  private static final Pattern FILLER = Pattern.compile("\\s|\\\\[QE]|\\(\\?#[^)]*\\)|#[^\\n]*\\n");

  private Spellings() {}

  public static Predicate<Case> anyOf(List<Construct> constructs) {
    List<Pattern> spellings = constructs.stream().map(c -> Pattern.compile(spelling(c))).toList();
    return c -> {
      String plain = LITERAL_ESCAPE.matcher(c.regex()).replaceAll("a");
      String tight = FILLER.matcher(plain).replaceAll("");
      return spellings.stream().anyMatch(s -> s.matcher(plain).find() || s.matcher(tight).find());
    };
  }

  private static String spelling(Construct construct) {
    return switch (construct) {
      case LOOKAHEAD -> "\\(\\?[=!]";
      case LOOKBEHIND -> "\\(\\?<[=!]";
      case ATOMIC_GROUP -> "\\(\\?>";
      case POSSESSIVE_QUANTIFIER -> "(?:[*+?]|\\{[\\d,]+})\\+";
      case BACKREFERENCE -> "\\\\(?:[1-9k]|g[-+{\\d])|\\(\\?P=";
      case SUBROUTINE_CALL -> "\\(\\?(?:[-+]?\\d|R|&|P>)|\\\\g[<']";
      case CONDITIONAL -> "\\(\\?\\(";
      case VERB -> "\\(\\*[A-Z:]";
      case KEEP -> "\\\\K";
      case PREVIOUS_MATCH_END -> "\\\\G";
      case LINE_BREAK -> "\\\\R";
      case GRAPHEME_CLUSTER -> "\\\\(?:X|b\\{g)";
      case PROPERTY -> "\\\\[pP]";
    };
  }
}
