package dev.lockstep.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into blocks of whole lines, each handed over as soon as it has arrived. */
final class BlockReader {
  /** Small enough for a block to stay in the processor's cache across several scans. */
  static final int BLOCK_SIZE = 1 << 17;

  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  private final InputStream in;
  private byte[] buffer = new byte[BLOCK_SIZE];
  private int filled;
  private boolean ended;
  private boolean sawLf;
  private boolean sawNul;
  private boolean nulEndsLine;
  private @Nullable Block block;
  private long line = 1;

  private long offset;

  /** The line feeds in the buffer, if it has only ASCII and no NUL; else negative. */
  private int plainLines;

  /** The stream starts at an offset of its file. */
  BlockReader(InputStream in, long offset) {
    this.in = in;
    this.offset = offset;
  }

  void endLinesAtNul() {
    nulEndsLine = true;
  }

  /** Whether a NUL has ended a line. */
  boolean sawNul() {
    return sawNul;
  }

  /** True only if the last block is all ASCII. */
  boolean isPlain() {
    return plainLines >= 0;
  }

  /** The next block, which is never empty; null at the end. */
  @Nullable Block next() throws IOException {
    if (block != null) {
      line = isPlain() && block.usesLf() ? line + plainLines : block.lineNumber(block.length());
      offset += block.length();
      filled -= block.length();
      System.arraycopy(buffer, block.length(), buffer, 0, filled);
      plainLines = ByteScans.countPlainLines(buffer, 0, filled);
    }
    block = readBlock();
    return block;
  }

  private @Nullable Block readBlock() throws IOException {
    while (!ended) {
      int from = filled;
      read();
      int end = ByteScans.afterLast(buffer, from, filled, '\n');
      if (end > from) {
        sawLf = true;
        return new Block(buffer, end, '\n', line, offset);
      }
      if (filled == buffer.length) {
        // A CR in the last place may yet turn out to be half of CRLF.
        end = sawLf ? 0 : ByteScans.afterLast(buffer, 0, filled - 1, '\r');
        if (end > 0) {
          return new Block(buffer, end, '\r', line, offset);
        }
        grow();
      }
    }
    boolean usesCr = !sawLf && ByteScans.indexOf(buffer, 0, filled, '\r') < filled;
    return filled == 0 ? null : new Block(buffer, filled, usesCr ? '\r' : '\n', line, offset);
  }

  private void read() throws IOException {
    int from = filled;
    int count = in.read(buffer, from, Math.min(BLOCK_SIZE, buffer.length - from));
    ended = count < 0;
    filled += Math.max(count, 0);
    int lines = isPlain() ? ByteScans.countPlainLines(buffer, from, filled) : -1;
    plainLines = lines < 0 ? -1 : plainLines + lines;
    if (nulEndsLine && !isPlain()) {
      for (int at = ByteScans.indexOf(buffer, from, filled, '\0'); at < filled; at++) {
        sawNul = true;
        buffer[at] = buffer[at] == 0 ? (byte) '\n' : buffer[at];
      }
    }
  }

  private void grow() throws IOException {
    if (buffer.length == MAX_ARRAY_LENGTH) {
      throw new IOException(
          "line " + line + " is longer than 2 GiB, the most that can be searched");
    }
    try {
      buffer = Arrays.copyOf(buffer, (int) Math.min(buffer.length * 3L / 2, MAX_ARRAY_LENGTH));
    } catch (OutOfMemoryError full) {
      throw new LineTooLongException(line, filled, full);
    }
  }
}
