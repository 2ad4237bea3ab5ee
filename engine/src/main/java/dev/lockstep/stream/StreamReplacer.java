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
import org.jspecify.annotations.Nullable;

/**
 * Copies what is written to it with every match replaced. It passes on only what is decided, and
 * after a failure nothing more, so text that might be part of a match never gets through.
 */
public final class StreamReplacer {
  private final StreamCursor cursor;
  private final Supplier<String> replacements;
  private final Sink sink;
  private final Flushable flushable;
  private final Closeable buffered;
  private final Closeable out;

  /** The offset up to which the input has been copied or replaced. */
  private long done;

  private int unsearched;

  /** Set during each call, so that it stays set after one that failed. */
  private boolean isBroken;

  /** The same for calls of the output, which may have taken a part of what it failed on. */
  private boolean isOutBroken;

  private boolean isClosed;

  private <T extends Flushable & Closeable> StreamReplacer(
      StreamCursor cursor, Supplier<String> replacements, Closeable out, T buffered, Sink sink) {
    this.cursor = cursor;
    this.replacements = replacements;
    this.sink =
        (array, offset, count) -> {
          isOutBroken = true;
          sink.write(array, offset, count);
          isOutBroken = false;
        };
    this.flushable = buffered;
    this.buffered = buffered;
    this.out = out;
  }

  /** The supplier is asked while the cursor stands on each match. */
  public static Writer of(StreamCursor cursor, Supplier<String> replacements, Writer out) {
    Writer buffered = new BufferedWriter(Objects.requireNonNull(out, "out"));
    Sink sink = (array, offset, count) -> buffered.write((char[]) array, offset, count);
    StreamReplacer replacer = new StreamReplacer(cursor, replacements, out, buffered, sink);
    // Each form is overridden, since what an inherited one throws would not break the stream.
    return new Writer() {
      @Override
      public void write(char[] chars) throws IOException {
        replacer.enter();
        replacer.take(chars, chars.length, 0, chars.length);
      }

      @Override
      public void write(char[] chars, int offset, int count) throws IOException {
        replacer.enter();
        replacer.take(chars, chars.length, offset, count);
      }

      @Override
      public void write(String text) throws IOException {
        replacer.enter();
        replacer.take(text, text.length(), 0, text.length());
      }

      @Override
      public void write(String text, int offset, int count) throws IOException {
        replacer.enter();
        replacer.take(text, text.length(), offset, count);
      }

      @Override
      public Writer append(@Nullable CharSequence text) throws IOException {
        return append(text, 0, Objects.requireNonNullElse(text, "null").length());
      }

      @Override
      public Writer append(@Nullable CharSequence text, int start, int end) throws IOException {
        replacer.enter();
        CharSequence chars = Objects.requireNonNullElse(text, "null");
        replacer.take(chars, chars.length(), start, end - start);
        return this;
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
    StreamReplacer replacer = new StreamReplacer(cursor, replacements, out, buffered, sink);
    return new OutputStream() {
      @Override
      public void write(int unit) throws IOException {
        write(new byte[] {(byte) unit});
      }

      @Override
      public void write(byte[] bytes) throws IOException {
        replacer.enter();
        replacer.take(bytes, bytes.length, 0, bytes.length);
      }

      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        replacer.enter();
        replacer.take(bytes, bytes.length, offset, count);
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

  /** Finishes a call that has entered, with a part of an array or of a sequence of chars. */
  private void take(Object units, int length, int offset, int count) throws IOException {
    Objects.checkFromIndexSize(offset, count, length);
    for (int taken = 0; taken < count; ) {
      int from = offset + taken;
      int left = Math.min(count - taken, cursor.maxRead() - unsearched);
      int added =
          cursor.read(
              (array, at, most) -> {
                copy(units, from, array, at, Math.min(left, most));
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

  private static void copy(Object units, int from, Object array, int at, int count) {
    if (units instanceof String text) {
      text.getChars(from, from + count, (char[]) array, at);
    } else if (units instanceof CharSequence text) {
      text.subSequence(from, from + count).toString().getChars(0, count, (char[]) array, at);
    } else {
      System.arraycopy(units, from, array, at, count);
    }
  }

  private void flush() throws IOException {
    enter();
    passOnDecided();
    isOutBroken = true;
    flushable.flush();
    isOutBroken = false;
    isBroken = false;
  }

  private void close() throws IOException {
    if (isClosed) {
      return;
    }
    isClosed = true;
    // Closing the buffer would write again what the output failed on.
    Closeable closing = () -> (isOutBroken ? out : buffered).close();
    try (closing) {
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
