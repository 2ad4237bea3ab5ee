package dev.lockstep.cli.terminal;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Puts a command line that cannot be read into words, with the likeliest remedy. */
final class UsageErrors {
  /** Flags of grep for which find has another way. */
  private static final Map<String, String> INSTEAD_OF_GREP_FLAG =
      Map.of("-R", "pass -r, which does not follow links");

  private static final int MAX_TYPOS = 2;

  private UsageErrors() {}

  static void report(ParameterException failure, Terminal terminal) {
    terminal.warn(describe(failure));
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    terminal.errors().println("Try '" + command + " --help'.");
  }

  private static String describe(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    // A pattern that was taken for an option is the cause of a missing parameter, so it comes
    // first.
    List<String> unmatched = command.getUnmatchedArguments();
    if (unmatched.isEmpty()) {
      Throwable cause = failure.getCause();
      return String.valueOf((cause instanceof CommandFailure ? cause : failure).getMessage());
    }
    String argument = unmatched.get(0);
    if (!new UnmatchedArgumentException(command, unmatched).isUnknownOption()) {
      return (command.getParent() == null ? "unknown command '" : "unexpected argument '")
          + argument
          + "'";
    }
    return "unknown option '"
        + argument
        + "'"
        + hint(argument, failure).map(hint -> "; " + hint).orElse("");
  }

  private static Optional<String> hint(String argument, ParameterException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    Optional<String> asArgument =
        Optional.of("put -- before an argument that starts with -")
            .filter(hint -> command.parent() != null);
    Matcher flag =
        Pattern.compile("(?s)(--[a-zA-Z][\\w-]*)(?:=.*)?|(-[a-zA-Z])[a-zA-Z]*\\d*")
            .matcher(argument);
    if (!flag.matches()) {
      return asArgument;
    }
    String name = Objects.requireNonNull(flag.group(flag.start(1) < 0 ? 2 : 1));
    return Optional.ofNullable(INSTEAD_OF_GREP_FLAG.get(name))
        .filter(hint -> command.name().equals("find"))
        .or(() -> nearestOption(name, command).map(option -> "did you mean " + option + "?"))
        // An argument that is missing may be the very one that was taken for a flag.
        .or(() -> asArgument.filter(hint -> lacksText(failure) && !name.startsWith("--")));
  }

  /** Whether a pattern, a replacement or a text is missing. Files seldom start with a hyphen. */
  private static boolean lacksText(ParameterException failure) {
    // The parser cannot require a replacement, since -e moves it to the first place.
    boolean lacksReplacement =
        failure.getCommandLine().getCommandSpec().positionalParameters().stream()
            .anyMatch(each -> each.paramLabel().equals("REPLACEMENT") && each.getValue() == null);
    return lacksReplacement
        || (failure instanceof MissingParameterException missing
            && missing.getMissing().stream()
                .anyMatch(argument -> argument.isPositional() && !argument.isMultiValue()));
  }

  private static Optional<String> nearestOption(String name, CommandSpec command) {
    return command.optionsMap().keySet().stream()
        .filter(option -> name.startsWith("--") && option.startsWith("--"))
        .filter(
            option ->
                option.startsWith(name)
                    || typos(name, option) <= Math.min(MAX_TYPOS, (name.length() - 1) / 3))
        .min(Comparator.comparingInt(option -> typos(name, option)));
  }

  /** The edit distance. */
  private static int typos(String typed, String meant) {
    int[] row = IntStream.rangeClosed(0, meant.length()).toArray();
    for (int i = 0; i < typed.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < meant.length(); j++) {
        int replaced = diagonal + (typed.charAt(i) == meant.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[meant.length()];
  }
}
