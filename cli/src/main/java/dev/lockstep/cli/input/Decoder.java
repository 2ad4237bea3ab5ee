package dev.lockstep.cli.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Decodes bytes as they arrive. A malformed code unit becomes one lone surrogate. */
final class Decoder {
  private static final char MALFORMED = Character.MIN_LOW_SURROGATE;

  private final CharsetDecoder decoder;
  private final int unitSize;
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private boolean ended;
  private boolean flushed;

  Decoder(Charset charset) {
    decoder = charset.newDecoder();
    unitSize = charset.name().contains("UTF-32") ? 4 : charset.name().contains("UTF-16") ? 2 : 1;
    start();
  }

  /** A UTF-32 decoder drops a leading U+FEFF. The mark is gone by now, so that would be text. */
  private void start() {
    decoder.reset();
    if (unitSize == 4) {
      decoder.decode(ByteBuffer.allocate(unitSize), CharBuffer.allocate(1), false);
    }
  }

  /** Forgets all input, and takes these bytes as the whole of a new one. */
  void restartOn(ByteBuffer bytes) {
    start();
    pending = bytes.slice();
    ended = true;
    flushed = false;
  }

  /** Takes what a read returned: some bytes, or a count of -1 for the end of the input. */
  void feed(byte[] bytes, int count) {
    if (count < 0) {
      ended = true;
      return;
    }
    if (pending.capacity() - pending.limit() < count) {
      int needed = pending.remaining() + count;
      pending =
          needed <= pending.capacity() / 2
              ? pending.compact().flip()
              : ByteBuffer.allocate(Math.max(needed, 2 * needed)).put(pending).flip();
    }
    int end = pending.limit();
    pending.limit(end + count).put(end, bytes, 0, count);
  }

  boolean hasEnded() {
    return ended;
  }

  boolean hasUnusedBytes() {
    return pending.hasRemaining();
  }

  /** Fills {@code out} as far as it can, and returns the bytes used, valid until the next feed. */
  ByteBuffer decode(CharBuffer out) {
    int start = pending.position();
    while (out.hasRemaining() && !flushed) {
      CoderResult result = decoder.decode(pending, out, ended);
      // A decoder that looks ahead, as ISCII's does, still holds the last character.
      flushed = ended && result.isUnderflow() && decoder.flush(out).isUnderflow();
      if (!result.isError() || !out.hasRemaining()) {
        break;
      }
      // The JDK may count the next unit as part of the error, even if it is a line end.
      pending.position(pending.position() + Math.min(result.length(), unitSize));
      out.put(MALFORMED);
    }
    return pending.slice(start, pending.position() - start);
  }
}
