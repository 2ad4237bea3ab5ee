package dev.lockstep.cli.arguments;

import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.cli.audit.Mistake;
import dev.lockstep.cli.audit.PosixClassMistake;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Tree;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a pattern is read. */
public final class PatternOptions {
  @Option(
      names = {"-i", "--ignore-case"},
      description = "Ignore case, in every script.")
  private boolean ignoreCase;

  @Option(
      names = "--syntax",
      paramLabel = "NAME",
      description =
          "The pattern's syntax: java (the default), pcre, perl, re2, ecmascript, ecmascript_unicode or oniguruma.")
  void chooseSyntax(Syntax chosen) {
    syntax = chosen;
    isSyntaxChosen = true;
  }

  private Syntax syntax = Syntax.JAVA;
  private boolean isSyntaxChosen;

  @Option(
      names = "--max-repeat",
      paramLabel = "N",
      description = "The highest count in {n,m} (default: 10000).")
  private @Nullable Integer maxRepeat;

  @Option(
      names = "--backtracking",
      description = "Allow any backreference, recursion and conditionals, under a step limit.")
  private boolean backtracking;

  /** Sets the syntax, unless the command line has named one. */
  public void preferSyntax(Syntax preferred) {
    syntax = isSyntaxChosen ? syntax : preferred;
  }

  public int flags() {
    return ignoreCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
  }

  /** The flags for matching within lines, where nothing else should count as a line end. */
  public int lineFlags() {
    return flags() | (syntax == Syntax.JAVA ? Pattern.UNIX_LINES : 0);
  }

  /** What to tell someone who wrote a POSIX class, as for grep, in a syntax that has none. */
  public Optional<String> posixClassIn(String regex) {
    return PosixClassMistake.firstIn(regex, dialect()).map(Mistake::message);
  }

  /** The settings, such as (*UCP), that count only at the very start of a pattern. */
  public String leadingSettings(String regex) {
    if (syntax != Syntax.PCRE) {
      return "";
    }
    Matcher settings =
        Pattern.compile("(?:\\(\\*(?:UCP|UTF8?|LF|(?:BSR|NO)_\\w+)\\))+").matcher(regex);
    return settings.lookingAt() ? settings.group() : "";
  }

  public Options options() {
    return appliedTo(Options.defaults());
  }

  /** Some options of the library, changed by what the command line gives. */
  public Options appliedTo(Options base) {
    try {
      return base.withSyntax(syntax)
          .withMaxRepeat(Objects.requireNonNullElse(maxRepeat, base.maxRepeat()))
          .withBacktracking(backtracking);
    } catch (IllegalArgumentException outOfRange) {
      throw new CommandFailure(
          String.valueOf(outOfRange.getMessage()).replace("maxRepeat", "--max-repeat"));
    }
  }

  public Pattern compile(String regex) {
    return Pattern.compile(regex, flags(), options());
  }

  /** The tree of a pattern that is known to compile. */
  public Tree parse(String regex) {
    return Parser.parse(regex, flags(), parseOptions());
  }

  /** For reading again a pattern that has compiled, whether or not it needed backtracking. */
  public ParseOptions parseOptions() {
    return ParseOptions.DEFAULTS
        .withDialect(dialect())
        .withMaxRepeat(options().maxRepeat())
        .withBacktracking(true);
  }

  private Dialect dialect() {
    return Dialect.valueOf(syntax.name());
  }
}
