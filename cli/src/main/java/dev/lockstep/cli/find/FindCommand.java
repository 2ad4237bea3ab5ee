package dev.lockstep.cli.find;

import dev.lockstep.Pattern;
import dev.lockstep.cli.arguments.ColorOption;
import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.GivenPattern;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.lines.BlockFilter;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.regex.PatternSyntaxException;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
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
      "  lockstep find -r -i -e todo -e fixme src",
      "  tail -f server.log | lockstep find --json 'status=(?<code>5\\d\\d)'",
      "",
      "Exit code: 0 if a line was selected, 1 if none was, 2 on an error."
    })
public final class FindCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "Standard input if none is given, or for -. With -r, the current directory.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "-e",
      preprocessor = Verbatim.class,
      paramLabel = "PATTERN",
      description = "A pattern; may be repeated, and may start with -.")
  private List<String> expressions = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "A file with one pattern a line; empty lines are skipped.")
  private List<String> patternFiles = new ArrayList<>();

  @Option(
      names = {"-o", "--only-matching"},
      description = "Print each match on a line of its own.")
  private boolean onlyMatching;

  @Option(
      names = {"-c", "--count"},
      description = "Print only the number of selected lines.")
  private boolean count;

  @Option(
      names = {"-n", "--line-number"},
      description = "Start each line with its number.")
  private boolean lineNumbers;

  @Option(
      names = {"-v", "--invert-match"},
      description = "Select the lines that do not match.")
  private boolean inverted;

  @Option(
      names = {"-r", "--recursive"},
      description = "Search the files under each directory.")
  private boolean recursive;

  @Option(
      names = {"-a", "--text"},
      description = "Treat a file with NUL bytes as text.")
  private boolean binaryAsText;

  @Option(names = "--json", description = "Print a JSON object a line, with matches and groups.")
  private boolean json;

  @Mixin private PatternOptions options;
  @Mixin private EncodingOption encoding;
  @Mixin private ColorOption color;
  @Spec private CommandSpec spec;

  private final Terminal terminal;
  private boolean selectedAny;
  private boolean failed;

  public FindCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    boolean patternIsFirst = expressions.isEmpty() && patternFiles.isEmpty();
    if (patternIsFirst && arguments.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "give a pattern");
    }
    List<GivenPattern> given =
        givenPatterns(patternIsFirst ? arguments.subList(0, 1) : expressions);
    List<String> regexes = given.stream().map(GivenPattern::regex).toList();
    List<InputFile> sources =
        arguments.stream().skip(patternIsFirst ? 1 : 0).map(InputFile::of).toList();

    LinePatterns patterns;
    try {
      patterns = new LinePatterns(regexes, options.lineFlags(), options);
    } catch (PatternSyntaxException refusal) {
      reportRefusal(given, refusal);
      return ExitCode.ERROR;
    }
    for (GivenPattern pattern : given) {
      options
          .posixClassIn(pattern.regex())
          .ifPresent(message -> terminal.warn(pattern.origin() + "warning: " + message));
    }
    ResultPrinter printer = printer(sources);
    boolean needsMatches = printer.showsMatches() && !count && !inverted;
    BlockFilter filter = new BlockFilter(regexes, options);
    searchAll(sources, new FileSearch(patterns, filter, inverted, needsMatches, terminal), printer);
    return failed ? ExitCode.ERROR : selectedAny ? ExitCode.OK : ExitCode.NEGATIVE;
  }

  private List<GivenPattern> givenPatterns(List<String> regexes) {
    List<GivenPattern> given = new ArrayList<>();
    regexes.forEach(regex -> given.add(GivenPattern.ofArgument(regex)));
    for (String file : patternFiles) {
      InputFile source = InputFile.of(file);
      try (InputStream in = source.open(terminal)) {
        List<String> lines = encoding.linesPreferringUnicode(in, source, terminal);
        given.addAll(GivenPattern.ofLines(lines, source, terminal));
      } catch (IOException failure) {
        throw new CommandFailure(source.name() + ": " + Failures.reason(failure));
      }
    }
    return given;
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

  private ResultPrinter printer(List<InputFile> sources) throws IOException {
    boolean fileNames =
        sources.size() > 1 || (recursive && sources.stream().allMatch(InputFile::isDirectory));
    ResultPrinter.Layout layout = new ResultPrinter.Layout(fileNames, lineNumbers, onlyMatching);
    return json
        ? new JsonPrinter(terminal, layout)
        : new TextPrinter(terminal, layout, color.palette(terminal));
  }

  private void searchAll(List<InputFile> sources, FileSearch search, ResultPrinter printer) {
    if (sources.isEmpty() && recursive) {
      FileTree.walk(Path.of(""), file -> search(file, search, printer), this::fail);
    } else if (sources.isEmpty()) {
      search(InputFile.STANDARD_INPUT, search, printer);
    }
    for (InputFile source : sources) {
      if (recursive && source.isDirectory()) {
        Path root = Objects.requireNonNull(source.path());
        FileTree.walk(root, file -> search(file, search, printer), this::fail);
      } else {
        search(source, search, printer);
      }
    }
  }

  private void search(InputFile source, FileSearch search, ResultPrinter printer) {
    try (InputStream in = source.open(terminal)) {
      // grep reports a directory, and then counts it as an empty file.
      boolean isDirectory = source.isDirectory();
      if (isDirectory) {
        fail(source, new IOException("Is a directory"));
      }
      TextInput input =
          encoding.read(isDirectory ? InputStream.nullInputStream() : in, source, terminal);
      if (!binaryAsText) {
        input.detectBinary();
      }
      printer.startFile(source.name(), input.isTranscoded());
      long selected;
      if (count) {
        selected = search.select(input, (block, start, end, matches) -> true);
        printer.count(selected);
      } else {
        source.requireNotOutput(terminal);
        selected =
            search.select(
                input,
                (block, start, end, matches) -> {
                  if (input.isBinary()) {
                    terminal.warn(source.name() + ": binary file matches");
                    return false;
                  }
                  printer.line(block, start, end, matches);
                  return true;
                });
      }
      selectedAny |= selected > 0;
    } catch (IOException failure) {
      fail(source, failure);
    }
  }

  private void fail(InputFile source, IOException failure) {
    failed = true;
    terminal.warn(source.name() + ": " + Failures.reason(failure));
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
