package dev.lockstep.cli.find;

import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.GivenPattern;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.lines.MatchExtent;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that give {@code find} its patterns, and say how much of a line they must match. */
final class PatternArguments {
  private static final String METACHARACTERS = "\\^$.*+?()[]{}|";

  @Option(
      names = "-e",
      preprocessor = Verbatim.class,
      paramLabel = "PATTERN",
      description = "A pattern; may be repeated, and may start with -.")
  private List<String> expressions = new ArrayList<>();

  // Not a second name of -e, for which an equals sign is part of the pattern.
  @Option(names = "--regexp", paramLabel = "PATTERN", description = "The same as -e.")
  void addExpression(String regex) {
    expressions.add(regex);
  }

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "A file with one pattern a line; empty lines are skipped.")
  private List<String> patternFiles = new ArrayList<>();

  @Option(
      names = {"-F", "--fixed-strings"},
      description = "Take each pattern as plain text.")
  private boolean fixedStrings;

  @Option(
      names = {"-w", "--word-regexp"},
      description = "Match only where no \\w stands on either side.")
  private boolean wholeWords;

  @Option(
      names = {"-x", "--line-regexp"},
      description = "Match only whole lines.")
  private boolean wholeLine;

  /** Whether no option gives a pattern, so that the first argument must. */
  boolean needFirstArgument() {
    return expressions.isEmpty() && patternFiles.isEmpty();
  }

  MatchExtent extent() {
    return wholeLine
        ? MatchExtent.WHOLE_LINE
        : wholeWords ? MatchExtent.WHOLE_WORDS : MatchExtent.ANY_PART;
  }

  /** The patterns of the command line, and then those of the files. */
  List<GivenPattern> read(List<String> arguments, EncodingOption encoding, Terminal terminal) {
    List<GivenPattern> given = new ArrayList<>();
    for (String argument : needFirstArgument() ? arguments.subList(0, 1) : expressions) {
      patternsIn(argument).forEach(regex -> given.add(GivenPattern.ofArgument(regex)));
    }
    for (String name : patternFiles) {
      InputFile file = InputFile.of(name);
      try (InputStream in = file.open(terminal)) {
        given.addAll(
            GivenPattern.ofLines(encoding.linesPreferringUnicode(in, file, terminal), file));
      } catch (IOException failure) {
        throw new CommandFailure(file.name() + ": " + Failures.reason(failure));
      }
    }
    if (fixedStrings) {
      given.replaceAll(text -> new GivenPattern(escaped(text.regex()), text.file(), text.line()));
    } else {
      given.forEach(pattern -> pattern.warnIfBlank(terminal));
    }
    return given;
  }

  /** No line holds a line feed, so plain text that has one is a list, as in a file. */
  private List<String> patternsIn(String argument) {
    return fixedStrings && argument.contains("\n")
        ? argument.lines().filter(line -> !line.isEmpty()).toList()
        : List.of(argument);
  }

  /** Every syntax reads these escapes alike, and not every one has a quotation. */
  private static String escaped(String text) {
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      regex.append(METACHARACTERS.indexOf(text.charAt(i)) < 0 ? "" : "\\").append(text.charAt(i));
    }
    return regex.toString();
  }

  /** Takes the value of -e as grep does; picocli would balk at "-e --" and misread "-e=". */
  static final class Verbatim implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (args.isEmpty()) {
        return false;
      }
      String equalsSign = "=".equals(info.get("separator")) ? "=" : "";
      option.<List<String>>getValue().add(equalsSign + args.pop());
      return true;
    }
  }
}
