package dev.lockstep.cli;

import static java.util.regex.Pattern.CASE_INSENSITIVE;
import static java.util.regex.Pattern.UNICODE_CASE;

import dev.lockstep.Syntax;
import picocli.CommandLine.Option;

/** The options that say how a pattern is read. */
final class PatternOptions {
  @Option(
      names = {"-i", "--ignore-case"},
      description = "Ignore case, in every script.")
  private boolean ignoreCase;

  @Option(
      names = "--syntax",
      paramLabel = "NAME",
      description = "The pattern's syntax: java (the default), pcre, perl or re2.")
  private Syntax syntax = Syntax.JAVA;

  @Option(
      names = "--max-repeat",
      paramLabel = "N",
      description = "The highest count in {n,m} (default: ${DEFAULT-VALUE}).")
  private int maxRepeat = 10_000;

  @Option(
      names = "--backtracking",
      description = "Allow backreferences, recursion and conditionals, under a step limit.")
  private boolean backtracking;

  int flags() {
    return ignoreCase ? CASE_INSENSITIVE | UNICODE_CASE : 0;
  }

  Syntax syntax() {
    return syntax;
  }

  int maxRepeat() {
    return maxRepeat;
  }

  boolean backtracking() {
    return backtracking;
  }
}
