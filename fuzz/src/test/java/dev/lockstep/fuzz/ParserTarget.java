package dev.lockstep.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.MatchLimitException;
import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.Tunings;
import java.util.List;

/**
 * Jazzer's target. An input is four bytes of settings, then a pattern in UTF-8, and after a zero
 * byte a text. Anything but a result, a refusal or a limit is a finding.
 */
public final class ParserTarget {
  static final int HEADER = 4;
  static final List<Syntax> SYNTAXES = List.of(Syntax.values());

  /** Low enough that a search over the largest program takes a few milliseconds. */
  private static final Options LIMITS =
      Options.defaults().withMaxProgramSize(5_000).withMaxSteps(200_000);

  private ParserTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length >= HEADER) {
      compiles(input);
    }
  }

  static boolean compiles(byte[] input) {
    Options options =
        LIMITS
            .withSyntax(SYNTAXES.get(input[0] & 3))
            .withBacktracking((input[0] & 4) != 0)
            .withUngreedy((input[0] & 8) != 0)
            .withLazyPossessiveSuffix((input[0] & 16) != 0);
    int flags = (input[1] & 0xFF) | (input[2] & 1) << 8;
    String tuning = Tunings.NAMES.get((input[3] & 0xFF) % Tunings.NAMES.size());
    String rest = new String(input, HEADER, input.length - HEADER, UTF_8);
    int zero = rest.indexOf(0);
    String regex = zero < 0 ? rest : rest.substring(0, zero);
    try {
      search(Tunings.compile(regex, flags, options, tuning), rest.substring(zero + 1));
    } catch (PatternSyntaxException refusal) {
      if (refusal.getIndex() > regex.length() || refusal.getMessage().isEmpty()) {
        throw new AssertionError("a refusal points outside its pattern or is silent", refusal);
      }
      return false;
    } catch (MatchLimitException stopped) {
      return true;
    }
    return true;
  }

  private static void search(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    for (int matches = 0; matches < 4 && matcher.find(); matches++) {
      for (int group = 0; group <= matcher.groupCount(); group++) {
        if (matcher.start(group) > matcher.end(group) || matcher.end(group) > text.length()) {
          throw new AssertionError("group " + group + " lies outside the text");
        }
      }
    }
    pattern.utf8Matcher(text.getBytes(UTF_8), 0, text.getBytes(UTF_8).length).find();
  }
}
