package dev.lockstep.stream;

import dev.lockstep.find.Cursor;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Copies what is written to it with every match replaced. It passes on only what is decided, and
 * after a failure nothing more, so text that might be part of a match never gets through.
 */
public final class StreamReplacer {
  private final StreamCursor cursor;
  private final Supplier<String> replacements;
  private final Sink sink;
  private final Flushable flushable;
  private final Closeable closeable;

  /** The offset up to which the input has been copied or replaced. */
  private long done;

  private int unsearched;

  /** Set during each call, so that it stays set after one that failed. */
  private boolean isBroken;

  private boolean isClosed;

  private <T extends Flushable & Closeable> StreamReplacer(
      StreamCursor cursor, Supplier<String> replacements, T out, Sink sink) {
    this.cursor = cursor;
    this.replacements = replacements;
    this.sink = sink;
    this.flushable = out;
    this.closeable = out;
  }

  /** The supplier is asked while the cursor stands on each match. */
  public static Writer of(StreamCursor cursor, Supplier<String> replacements, Writer out) {
    Writer buffered = new BufferedWriter(Objects.requireNonNull(out, "out"));
    Sink sink = (array, offset, count) -> buffered.write((char[]) array, offset, count);
    StreamReplacer replacer = new StreamReplacer(cursor, replacements, buffered, sink);
    return new Writer() {
      @Override
      public void write(char[] chars, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, chars.length);
        replacer.write(chars, offset, count);
      }

      @Override
      public void flush() throws IOException {
        replacer.flush();
      }

      @Override
      public void close() throws IOException {
        replacer.close();
      }
    };
  }

  /** The same for UTF-8. */
  public static OutputStream of(
      StreamCursor cursor, Supplier<String> replacements, OutputStream out) {
    OutputStream buffered = new BufferedOutputStream(Objects.requireNonNull(out, "out"));
    Sink sink = (array, offset, count) -> buffered.write((byte[]) array, offset, count);
    StreamReplacer replacer = new StreamReplacer(cursor, replacements, buffered, sink);
    return new OutputStream() {
      @Override
      public void write(int unit) throws IOException {
        replacer.write(new byte[] {(byte) unit}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        replacer.write(bytes, offset, count);
      }

      @Override
      public void flush() throws IOException {
        replacer.flush();
      }

      @Override
      public void close() throws IOException {
        replacer.close();
      }
    };
  }

  private void write(Object units, int offset, int count) throws IOException {
    enter();
    for (int taken = 0; taken < count; ) {
      int from = offset + taken;
      int left = Math.min(count - taken, cursor.maxRead() - unsearched);
      int added =
          cursor.read(
              (array, at, most) -> {
                System.arraycopy(units, from, array, at, Math.min(left, most));
                return Math.min(left, most);
              });
      taken += added;
      unsearched += added;
      if (unsearched == cursor.maxRead()) {
        passOnDecided();
      }
    }
    isBroken = false;
  }

  private void flush() throws IOException {
    enter();
    passOnDecided();
    flushable.flush();
    isBroken = false;
  }

  private void close() throws IOException {
    if (isClosed) {
      return;
    }
    isClosed = true;
    try (closeable) {
      if (!isBroken) {
        cursor.read((array, at, most) -> -1);
        passOnDecided();
      }
    }
  }

  private void enter() throws IOException {
    if (isClosed || isBroken) {
      throw new IOException(
          isClosed ? "The stream is closed" : "An earlier call on this stream did not finish");
    }
    isBroken = true;
  }

  private void passOnDecided() throws IOException {
    unsearched = 0;
    while (cursor.findDecided()) {
      Cursor match = cursor.match();
      cursor.buffer().copyTo(sink, done, cursor.base() + match.start());
      writeReplacement(match, replacements.get());
      done = cursor.decided();
    }
    cursor.buffer().copyTo(sink, done, cursor.decided());
    done = cursor.decided();
    cursor.release();
  }

  private void writeReplacement(Cursor match, String replacement) throws IOException {
    try {
      if (cursor.buffer().isUtf8()) {
        byte[] bytes = match.replacer().expandBytes(replacement);
        sink.write(bytes, 0, bytes.length);
      } else {
        char[] chars = match.replacer().expand(replacement).toCharArray();
        sink.write(chars, 0, chars.length);
      }
    } catch (RuntimeException e) {
      throw cursor.rules().blame(e, cursor.rule(), cursor.rule());
    }
  }
}
