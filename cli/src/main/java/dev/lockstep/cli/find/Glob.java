package dev.lockstep.cli.find;

import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Escapes;

/** A shell's wildcard pattern, in which a wildcard also takes a slash or a leading dot. */
final class Glob {
  private static final String NAMED_CLASS = "\\[:[a-z]+:]";
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\\[(?<negated>[!^]?+)(?<members>]?+(?:" + NAMED_CLASS + "|\\\\.|[^]])*+)]|\\\\?.");
  private static final Pattern MEMBER =
      Pattern.compile("(?s)" + NAMED_CLASS + "|\\\\?(?<first>.)(?:-\\\\?(?<last>.))?");

  private final Pattern pattern;

  Glob(String glob) {
    StringBuilder regex = new StringBuilder("(?s)(?:\\A|/(?!/))");
    for (Matcher token = TOKEN.matcher(glob); token.find(); ) {
      String members = token.group("members");
      if (members != null) {
        regex
            .append("".equals(token.group("negated")) ? "[" : "[^")
            .append(members(members))
            .append(']');
      } else {
        regex.append(
            switch (token.group()) {
              case "*" -> ".*";
              case "?" -> ".";
              default -> Escapes.inHex(glob.codePointBefore(token.end()));
            });
      }
    }
    try {
      // PCRE's syntax knows classes such as [:digit:].
      pattern = Pattern.compile(regex + "\\z", 0, Options.defaults().withSyntax(Syntax.PCRE));
    } catch (PatternSyntaxException refusal) {
      throw new CommandFailure(
          "the glob '" + glob + "' has a backward range or an unknown class in [...]");
    }
  }

  /** Whether it fits the whole name, or all that follows one of its slashes. */
  boolean fitsEndOf(String name) {
    return pattern.matcher(name).find();
  }

  private static String members(String members) {
    StringBuilder regex = new StringBuilder();
    for (Matcher member = MEMBER.matcher(members); member.find(); ) {
      String first = member.group("first");
      String last = member.group("last");
      regex.append(first == null ? member.group() : Escapes.inHex(first.codePointAt(0)));
      regex.append(last == null ? "" : "-" + Escapes.inHex(last.codePointAt(0)));
    }
    return regex.toString();
  }
}
