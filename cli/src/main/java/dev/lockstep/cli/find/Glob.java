package dev.lockstep.cli.find;

import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Escapes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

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
    List<String> tokens = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(glob); token.find(); ) {
      tokens.add(token.group());
      parts.add(translate(token, glob));
    }
    // As in grep, a name that has the very braces fits too.
    String literal = String.join("", parts);
    turnBracesIntoChoices(tokens, parts);
    String regex = "(?s)(?:\\A|/(?!/))(?:" + literal + "|" + String.join("", parts) + ")";
    try {
      // PCRE's syntax knows classes such as [:digit:].
      pattern = Pattern.compile(regex + "\\z", 0, Options.defaults().withSyntax(Syntax.PCRE));
    } catch (PatternSyntaxException refusal) {
      throw new CommandFailure(
          "the glob '" + glob + "' has a backward range or an unknown class in [...]");
    }
  }

  private static String translate(Matcher token, String glob) {
    String members = token.group("members");
    if (members != null) {
      return ("".equals(token.group("negated")) ? "[" : "[^") + members(members) + "]";
    }
    return switch (token.group()) {
      case "*" -> ".*";
      case "?" -> ".";
      default -> Escapes.inHex(glob.codePointBefore(token.end()));
    };
  }

  /** As in a shell, braces are a choice only if they are closed and hold a comma. */
  private static void turnBracesIntoChoices(List<String> tokens, List<String> parts) {
    // For each open brace, its index and those of its commas.
    Deque<List<Integer>> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).equals("{")) {
        open.push(new ArrayList<>(List.of(i)));
      } else if (tokens.get(i).equals(",") && !open.isEmpty()) {
        open.element().add(i);
      } else if (tokens.get(i).equals("}") && !open.isEmpty()) {
        List<Integer> marks = open.pop();
        if (marks.size() > 1) {
          marks.forEach(mark -> parts.set(mark, "|"));
          parts.set(marks.get(0), "(?:");
          parts.set(i, ")");
        }
      }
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
