package dev.lockstep.cli.find;

import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.GivenPattern;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.arguments.Verbatim;
import dev.lockstep.cli.lines.MatchExtent;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that give {@code find} its patterns, and say how much of a line they must match. */
final class PatternArguments {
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

  @Option(
      names = {"-U", "--multiline"},
      description = "Let a match run across lines, and select each line that it touches.")
  private boolean acrossLines;

  @Option(
      names = {"-P", "--perl-regexp", "-E", "--extended-regexp"},
      description = "Read patterns in PCRE's syntax, unless --syntax names another.")
  private boolean asForGrep;

  boolean acrossLines() {
    return acrossLines;
  }

  boolean asForGrep() {
    return asForGrep;
  }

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
      given.replaceAll(GivenPattern::asPlainText);
    } else {
      given.forEach(pattern -> pattern.warnIfBlank(terminal));
    }
    return given;
  }

  /** No line holds a line feed, so plain text that has one is a list, as in a file. */
  private List<String> patternsIn(String argument) {
    return fixedStrings && !acrossLines && argument.contains("\n")
        ? argument.lines().filter(line -> !line.isEmpty()).toList()
        : List.of(argument);
  }
}
