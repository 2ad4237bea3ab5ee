package dev.lockstep.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file as people save it, read as blocks of UTF-8 lines. Every command reads its files through
 * this class, so they all agree on encodings, byte-order marks and line ends.
 */
public final class TextInput implements Blocks {
  /** A line that is not valid in an encoding, and whether a byte-order mark chose that encoding. */
  public record Fault(long line, Charset charset, boolean marked) {
    public String message() {
      return "line " + line + " is not valid " + charset.name();
    }
  }

  private final Encoding encoding;
  private final @Nullable Transcoder transcoder;
  private final BlockReader blocks;
  private final Consumer<Fault> warnings;
  private final boolean guessed;
  private boolean warned;

  /**
   * Starts to read a stream, which the caller closes.
   *
   * @param declared the encoding of a file that has no byte-order mark; null to detect it
   * @param warnings is told of the first line that is not valid in the encoding
   */
  public TextInput(InputStream source, @Nullable Charset declared, Consumer<Fault> warnings)
      throws IOException {
    PeekableStream in = new PeekableStream(source);
    this.encoding = Encoding.detect(in, declared);
    this.transcoder = encoding.isUtf8() ? null : new Transcoder(in, encoding.charset());
    this.blocks =
        transcoder == null
            ? new BlockReader(in, encoding.mark().length)
            : new BlockReader(transcoder, 0);
    this.warnings = warnings;
    this.guessed = !encoding.isNamedBy(declared);
  }

  /** Makes a NUL mark the file as binary and end a line, as in grep. Call it before reading. */
  public void detectBinary() {
    blocks.endLinesAtNul();
  }

  /** Whether the file has proved to be binary so far. */
  public boolean isBinary() {
    return blocks.sawNul();
  }

  /** Whether the blocks hold other bytes than the file does. */
  public boolean isTranscoded() {
    return transcoder != null;
  }

  public Charset charset() {
    return encoding.charset();
  }

  /** Whether a byte-order mark chose the encoding. */
  public boolean isMarked() {
    return encoding.marked();
  }

  /**
   * Whether the encoding was guessed, from a mark or from the look of the file, and what has been
   * read so far is not valid in it.
   */
  public boolean isMisread() {
    return guessed && warned;
  }

  @Override
  public @Nullable Block next() throws IOException {
    Block block = blocks.next();
    if (block != null && !warned && !isBinary() && !blocks.isPlain()) {
      int malformed = LenientUtf8.firstMalformed(block.bytes(), 0, block.length());
      if (malformed < block.length()) {
        warned = true;
        warnings.accept(new Fault(block.lineNumber(malformed), charset(), isMarked()));
      }
    }
    return block;
  }

  /** The text of all remaining lines. */
  public List<String> lines() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Block block = next(); block != null; block = next()) {
      for (int start = 0; start < block.length(); ) {
        int end = block.lineEnd(start);
        lines.add(block.decode(start, end));
        start = block.nextLine(end);
      }
    }
    return lines;
  }

  /** Starts an edited copy of the file, in its own encoding. Call it before reading. */
  public Rewriter rewriteTo(OutputStream out) throws IOException {
    Rewriter rewriter =
        transcoder == null
            ? new Rewriter.Direct(out)
            : new TranscodedRewriter(out, encoding.charset(), transcoder.follower());
    out.write(encoding.mark());
    return rewriter;
  }
}
