package dev.lockstep.cli.replace;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.GivenPattern;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.arguments.Verbatim;
import dev.lockstep.cli.input.Gzip;
import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.lines.LineFeeds;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replace",
    description = "Replace every match in each line, and keep every other byte.",
    customSynopsis = {
      "lockstep replace [OPTION...] PATTERN REPLACEMENT [FILE...]",
      "       lockstep replace [OPTION...] -e PATTERN REPLACEMENT [FILE...]"
    },
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep replace '(\\d+)/(\\d+)/(\\d{4})' '$3-$1-$2' dates.csv",
      "  lockstep replace --in-place '[ \\t]+$' '' *.txt",
      "  lockstep replace --encoding windows-1252 'Mueller' 'Müller' names.txt",
      "",
      "Exit code: 0, whether or not anything matched; 2 on an error."
    })
public final class ReplaceCommand implements Callable<Integer> {
  /** How far to look for a NUL. Binary formats have one in their header. */
  private static final int BINARY_SAMPLE = 8192;

  @Parameters(index = "0", paramLabel = "PATTERN", description = "What to look for.")
  private String first = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "REPLACEMENT",
      description =
          "$1 or $${name} is a group, \\n the file's line end, \\t a tab, \\$ a dollar sign"
              + " and \\\\ a backslash.")
  private @Nullable String second;

  @Parameters(
      index = "2..*",
      paramLabel = "FILE",
      description = "Standard input if none is given, or for -.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "-e",
      preprocessor = Verbatim.class,
      paramLabel = "PATTERN",
      description = "The pattern, in place of the first argument; it may start with -.")
  private List<String> expressions = new ArrayList<>();

  @Option(
      names = {"-F", "--fixed-strings"},
      description = "Take the pattern as plain text.")
  private boolean fixedString;

  @Option(
      names = {"-U", "--multiline"},
      description = "Let a match run across lines.")
  private boolean acrossLines;

  @Option(
      names = "--in-place",
      description = "Change each file, in one step, instead of printing the result.")
  private boolean inPlace;

  @Mixin private PatternOptions options;
  @Mixin private EncodingOption encoding;
  @Spec private CommandSpec spec;

  private final Terminal terminal;
  private final Set<Path> edited = new HashSet<>();

  public ReplaceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    GivenPattern pattern = pattern();
    String replacement = expressions.isEmpty() ? Objects.requireNonNull(second) : first;
    if (!expressions.isEmpty() && second != null) {
      files.add(0, second);
    }
    List<InputFile> sources =
        files.isEmpty()
            ? List.of(InputFile.STANDARD_INPUT)
            : files.stream().map(InputFile::of).toList();
    if (inPlace && sources.contains(InputFile.STANDARD_INPUT)) {
      throw new ParameterException(
          spec.commandLine(), "--in-place needs files, not standard input");
    }
    if (inPlace && isOneOfAGlob(replacement)) {
      throw new ParameterException(
          spec.commandLine(),
          "the replacement '%s' looks like the first of the files; give a replacement, or if this is it, put \\ before its last dot"
              .formatted(replacement));
    }
    FileReplacer replacer = new FileReplacer(pattern.regex(), replacement, options, acrossLines);
    options.posixClassIn(pattern.regex()).ifPresent(this::warnOrRefuse);
    if (!acrossLines) {
      LineFeeds.warnIfNeeded(pattern, options, terminal);
    }
    int status = ExitCode.OK;
    for (InputFile source : sources) {
      try {
        if (inPlace) {
          edit(source, replacer);
        } else {
          print(source, replacer);
        }
      } catch (IOException failure) {
        String outcome = inPlace ? "; the file was not changed" : "";
        terminal.warn(source.name() + ": " + Failures.reason(failure) + outcome);
        status = ExitCode.ERROR;
      }
    }
    return status;
  }

  private GivenPattern pattern() {
    if (expressions.size() > 1) {
      throw new ParameterException(spec.commandLine(), "give one pattern; join several with |");
    } else if (expressions.isEmpty() && second == null) {
      throw new ParameterException(spec.commandLine(), "Missing required parameter: 'REPLACEMENT'");
    }
    GivenPattern given =
        GivenPattern.ofArgument(expressions.isEmpty() ? first : expressions.get(0));
    return fixedString ? given.asPlainText() : given;
  }

  /** A warning would come too late for files that are changed. */
  private void warnOrRefuse(String mistake) {
    if (inPlace) {
      throw new CommandFailure(mistake);
    }
    terminal.warn("warning: " + mistake);
  }

  /** In {@code replace --in-place old *.txt}, the first name would be written into the others. */
  private boolean isOneOfAGlob(String replacement) {
    File named = new File(replacement);
    int dot = named.getName().lastIndexOf('.');
    return dot >= 0
        && named.isFile()
        && !files.contains(replacement)
        && files.stream().allMatch(file -> file.endsWith(named.getName().substring(dot)));
  }

  private void edit(InputFile source, FileReplacer replacer) throws IOException {
    Path file = Objects.requireNonNull(source.path()).toRealPath();
    // A glob can name a file and a link to it, and a second pass would replace the replacements.
    if (!edited.add(file)) {
      return;
    }
    AtomicEdit.apply(
        file,
        (in, out) -> {
          TextInput input = encoding.read(in, source, terminal);
          EditSummary edits = replacer.copy(input, out);
          // Only now is it known, since the first invalid byte may come after the last match.
          if (!edits.isEmpty() && input.isMisread()) {
            requireHarmless(file, input, edits);
          }
          return !edits.isEmpty();
        });
  }

  /** In a file of unknown encoding, only putting ASCII amid ASCII text is safe. */
  private static void requireHarmless(Path file, TextInput input, EditSummary edits)
      throws IOException {
    if (!input.isMarked() && looksBinary(file)) {
      throw new IOException("it looks binary; give --encoding to edit it as text");
    }
    Optional<String> hazard = edits.hazard();
    if (hazard.isPresent()) {
      throw new IOException(withRemedy(hazard.get(), input));
    }
  }

  private static boolean looksBinary(Path file) throws IOException {
    try (InputStream in = Gzip.open(file)) {
      return new String(in.readNBytes(BINARY_SAMPLE), US_ASCII).indexOf('\0') >= 0;
    }
  }

  private static String withRemedy(String hazard, TextInput input) {
    if (!input.isMarked()) {
      return hazard + ", which needs the file's --encoding";
    }
    // A mark overrides --encoding, so naming another encoding would not help.
    return hazard
        + "; confirm the byte-order mark with --encoding "
        + input.charset().name()
        + ", or remove the mark if it is wrong";
  }

  private void print(InputFile source, FileReplacer replacer) throws IOException {
    try (InputStream in = source.open(terminal)) {
      source.requireNotOutput(terminal);
      TextInput input = encoding.read(in, source, terminal);
      EditSummary edits =
          terminal.isInteractive()
              ? replacer.show(input, terminal)
              : replacer.copy(input, terminal.out());
      // The output cannot be taken back, and the input is still there, so this is no error.
      if (input.isMisread()) {
        edits
            .hazard()
            .map(hazard -> source.name() + ": warning: " + withRemedy(hazard, input))
            .ifPresent(terminal::warn);
      }
    }
  }
}
