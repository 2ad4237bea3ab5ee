package dev.lockstep.cli.find;

import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.cli.arguments.ColorOption;
import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.GivenPattern;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.lines.BlockFilter;
import dev.lockstep.cli.lines.LineFeeds;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.PatternSyntaxException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "find",
    description = "Print the lines that match a pattern, as grep does.",
    customSynopsis = {
      "lockstep find [OPTION...] PATTERN [FILE...]",
      "       lockstep find [OPTION...] (-e PATTERN | -f FILE)... [FILE...]"
    },
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep find -n 'ERROR|WARN' server.log",
      "  lockstep find -o '(?<=from )(?>\\d{1,3}\\.){3}\\d++' auth.log",
      "  lockstep find -rlw --include '*.java' -e TODO -e FIXME src",
      "  lockstep find -F -C2 -m1 '[error]' server.log",
      "  tail -f server.log | lockstep find --json 'status=(?<code>5\\d\\d)'",
      "",
      "Exit code: 0 if a line was selected, 1 if none was, 2 on an error."
    })
public final class FindCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "Standard input if none is given, or for -. With -r, the current directory.")
  private List<String> arguments = new ArrayList<>();

  @Mixin private PatternArguments patternArguments;
  @Mixin private PatternOptions options;
  @Mixin private SelectionOptions selection;
  @Mixin private OutputOptions output;
  @Mixin private ColorOption color;

  @Option(
      names = {"-r", "--recursive"},
      description = "Search the files under each directory.")
  private boolean recursive;

  @Mixin private NameFilter names;

  // These are methods so that the later of the two wins.

  @Option(
      names = {"-a", "--text"},
      description = "Treat a file with NUL bytes as text.")
  void readBinaryAsText(boolean on) {
    binaryAsText = on;
  }

  @Option(names = "-I", description = "Take a file with NUL bytes to have no match.")
  void skipBinary(boolean on) {
    skipsBinary = on;
    binaryAsText = false;
  }

  @Option(
      names = {"-s", "--no-messages"},
      description = "Say nothing of files that are missing or cannot be opened.")
  private boolean hidesFileErrors;

  @Mixin private EncodingOption encoding;
  @Spec private CommandSpec spec;

  private final Terminal terminal;
  private boolean binaryAsText;
  private boolean skipsBinary;
  private boolean selectedAny;
  private boolean failed;

  public FindCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Whether the parsed command line gives a pattern. */
  public boolean hasPattern() {
    return !patternArguments.needFirstArgument() || !arguments.isEmpty();
  }

  @Override
  public Integer call() throws IOException {
    if (!hasPattern()) {
      throw new ParameterException(spec.commandLine(), "give a pattern");
    }
    if (patternArguments.asForGrep()) {
      options.preferSyntax(Syntax.PCRE);
    }
    List<GivenPattern> given = patternArguments.read(arguments, encoding, terminal);
    List<String> regexes = given.stream().map(GivenPattern::regex).toList();
    List<InputFile> files =
        arguments.stream()
            .skip(patternArguments.needFirstArgument() ? 1 : 0)
            .map(InputFile::of)
            .toList();
    LinePatterns patterns;
    try {
      patterns = new LinePatterns(regexes, patternArguments.extent(), options);
    } catch (PatternSyntaxException refusal) {
      reportRefusal(given, refusal);
      return ExitCode.ERROR;
    }
    for (GivenPattern pattern : given) {
      options
          .posixClassIn(pattern.regex())
          .ifPresent(message -> terminal.warn(pattern.origin() + "warning: " + message));
      if (!patternArguments.acrossLines()) {
        LineFeeds.warnIfNeeded(pattern, options, terminal);
      }
    }
    // As in grep, -m0 opens no file unless there are names to print.
    if (selection.maxCount() == 0 && output.mode() != OutputOptions.Mode.NAME_UNLESS_SELECTED) {
      return ExitCode.NEGATIVE;
    }
    boolean severalFiles =
        files.size() > 1 || (recursive && files.stream().allMatch(InputFile::isDirectory));
    ResultPrinter printer = output.printer(severalFiles, color.palette(terminal), terminal);
    BlockFilter filter = patternArguments.acrossLines() ? null : new BlockFilter(regexes, options);
    searchAll(files, new FileSearch(patterns, filter, selection, output, printer, terminal));
    if (failed && !isSettled()) {
      return ExitCode.ERROR;
    }
    return selectedAny ? ExitCode.OK : ExitCode.NEGATIVE;
  }

  /** Names the file and line of the pattern at fault, which means more than its index in a set. */
  private void reportRefusal(List<GivenPattern> given, PatternSyntaxException ofAll) {
    for (GivenPattern pattern : given) {
      try {
        Pattern.compile(pattern.regex(), options.lineFlags(), options.options());
      } catch (PatternSyntaxException refusal) {
        Failures.reportRefusal(pattern.origin(), refusal, terminal);
        return;
      }
    }
    Failures.reportRefusal("", ofAll, terminal);
  }

  private void searchAll(List<InputFile> files, FileSearch search) {
    if (files.isEmpty() && recursive) {
      searchTree(Path.of(""), search);
    } else if (files.isEmpty()) {
      search(InputFile.STANDARD_INPUT, search);
    }
    for (InputFile file : files) {
      if (isSettled() || isExcluded(file)) {
        continue;
      }
      if (recursive && file.isDirectory()) {
        searchTree(Objects.requireNonNull(file.path()), search);
      } else {
        search(file, search);
      }
    }
  }

  /** A name that leads nowhere is not excluded, so that it is reported. */
  private boolean isExcluded(InputFile file) {
    Path path = file.path();
    if (file.isDirectory()) {
      return !names.admitsDirectory(file.name());
    }
    return path != null && !names.admitsFile(file.name()) && Files.exists(path);
  }

  private void searchTree(Path root, FileSearch search) {
    FileTree.walk(
        root,
        names,
        file -> {
          search(file, search);
          return !isSettled();
        },
        this::fail);
  }

  private void search(InputFile file, FileSearch search) {
    // grep reports a directory, and then takes it for an empty file.
    boolean isDirectory = file.isDirectory();
    if (isDirectory) {
      fail(
          file,
          new FileSystemException(
              file.name(), null, "Is a directory; pass -r to search the files in it"));
    }
    try (InputStream in = isDirectory ? InputStream.nullInputStream() : file.open(terminal)) {
      TextInput input = encoding.read(in, file, terminal);
      if (!binaryAsText) {
        input.detectBinary();
      }
      selectedAny |= search.search(file, input, skipsBinary);
    } catch (IOException failure) {
      fail(file, failure);
    }
  }

  /** Under -q, one selected line is the whole answer, even after an error. */
  private boolean isSettled() {
    return selectedAny && output.mode() == OutputOptions.Mode.NOTHING;
  }

  private void fail(InputFile file, IOException failure) {
    failed = true;
    if (!hidesFileErrors || !(failure instanceof FileSystemException)) {
      terminal.warn(file.name() + ": " + Failures.reason(failure));
    }
  }
}
