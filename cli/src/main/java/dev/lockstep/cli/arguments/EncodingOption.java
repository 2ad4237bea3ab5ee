package dev.lockstep.cli.arguments;

import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code --encoding} option, and the reading that obeys it. */
public final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converter.class,
      description =
          "The encoding of files with no byte-order mark, such as windows-1252 or Shift_JIS"
              + " (default: UTF-8, or UTF-16 if they look like it).")
  private @Nullable Charset declared;

  public TextInput read(InputStream in, InputFile file, Terminal terminal) throws IOException {
    return new TextInput(
        in,
        declared,
        fault -> terminal.warn(file.name() + ": warning: " + fault.message() + advice(fault)));
  }

  private String advice(TextInput.Fault fault) {
    if (fault.marked()) {
      return ", the encoding of its byte-order mark";
    }
    return declared == null
        ? "; name the file's encoding with --encoding, as in --encoding windows-1252"
        : "; check the value of --encoding";
  }

  /** The lines of a file that the option describes. */
  public List<String> lines(InputStream in, InputFile file, Terminal terminal) throws IOException {
    List<String> lines = read(in, file, terminal).lines();
    for (String line : lines) {
      if (line.indexOf('\0') >= 0) {
        throw new IOException(
            "holds a NUL byte; if it is UTF-16, say so with --encoding, or else write \\x00");
      }
    }
    return lines;
  }

  /** The lines of a file that comes with the input, and may well be Unicode when that is not. */
  public List<String> linesPreferringUnicode(InputStream in, InputFile file, Terminal terminal)
      throws IOException {
    byte[] bytes = in.readAllBytes();
    List<TextInput.Fault> faults = new ArrayList<>();
    List<String> lines = new TextInput(new ByteArrayInputStream(bytes), null, faults::add).lines();
    return faults.isEmpty() && lines.stream().noneMatch(line -> line.indexOf('\0') >= 0)
        ? lines
        : lines(new ByteArrayInputStream(bytes), file, terminal);
  }

  static final class Converter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        // Python's spelling is common, and Java does not know it.
        return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
      } catch (IllegalArgumentException unknown) {
        throw new TypeConversionException(
            "no encoding is called '" + name + "'; try UTF-16LE, windows-1252 or Shift_JIS");
      }
    }
  }
}
