package dev.lockstep.cli.lines;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;

/** How much of a line a match must cover. */
public enum MatchExtent {
  ANY_PART("", ""),
  WHOLE_WORDS("(?<!\\w)", "(?!\\w)"),
  WHOLE_LINE("^", "$");

  /** What may have to end a quotation, a comment, or both, that a pattern leaves open. */
  private static final List<String> CLOSERS = List.of("", "\\E", "\n", "\\E\n");

  private final String before;
  private final String after;

  MatchExtent(String before, String after) {
    this.before = before;
    this.after = after;
  }

  /** Compiles a valid pattern so that it matches only to this extent. Groups keep their numbers. */
  Pattern confine(String regex, int flags, PatternOptions options) {
    Options given = options.options();
    // The frame must not push a pattern that fits over a limit.
    Options roomy =
        given
            .withMaxPatternLength(Integer.MAX_VALUE)
            .withMaxNesting(Integer.MAX_VALUE)
            .withMaxProgramSize(Integer.MAX_VALUE);
    if (this == WHOLE_WORDS && given.syntax() == Syntax.RE2) {
      // RE2's syntax has no lookaround.
      Tree tree = Parser.parse(regex, flags, options.parseOptions());
      return framed("", Re2AsPcre.of(tree), 0, roomy.withSyntax(Syntax.PCRE));
    }
    String settings = options.leadingSettings(regex);
    return framed(settings, regex.substring(settings.length()), flags, roomy);
  }

  private Pattern framed(String settings, String body, int flags, Options options) {
    String open = settings + before + "(?:" + body;
    // An open quotation or comment swallows the parenthesis, so only the right closer compiles.
    for (int closer = 0; ; closer++) {
      try {
        return Pattern.compile(open + CLOSERS.get(closer) + ")" + after, flags, options);
      } catch (PatternSyntaxException refusal) {
        if (refusal.reason() != PatternSyntaxException.Reason.MALFORMED
            || closer == CLOSERS.size() - 1) {
          throw refusal;
        }
      }
    }
  }
}
