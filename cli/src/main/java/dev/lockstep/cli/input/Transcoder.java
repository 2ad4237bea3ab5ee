package dev.lockstep.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import org.jspecify.annotations.Nullable;

/** Turns a stream into UTF-8. What is malformed stays malformed, as one byte for each code unit. */
final class Transcoder extends InputStream {
  private static final int CHUNK = 1 << 15;
  private static final byte MALFORMED = (byte) 0xFF;

  private final InputStream source;
  private final Charset charset;
  private final Decoder decoder;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final byte[] raw = new byte[CHUNK];
  private final CharBuffer chars = CharBuffer.allocate(CHUNK);
  private final ByteBuffer utf8 = ByteBuffer.allocate(3 * CHUNK).limit(0);
  private @Nullable Decoder follower;

  Transcoder(InputStream source, Charset charset) {
    this.source = source;
    this.charset = charset;
    this.decoder = new Decoder(charset);
  }

  /** A second decoder, which is fed the same bytes. Ask for it before the first read. */
  Decoder follower() {
    follower = new Decoder(charset);
    return follower;
  }

  @Override
  public int read() throws IOException {
    return fill() ? utf8.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, utf8.remaining());
    utf8.get(bytes, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!utf8.hasRemaining()) {
      decoder.decode(chars);
      encode();
      if (utf8.hasRemaining()) {
        break;
      } else if (decoder.hasEnded()) {
        return false;
      } else {
        int count = source.read(raw);
        decoder.feed(raw, count);
        if (follower != null) {
          follower.feed(raw, count);
        }
      }
    }
    return true;
  }

  private void encode() {
    // CESU-8 yields the halves of a pair one by one, so a first half waits for more input.
    boolean last = decoder.hasEnded() && !decoder.hasUnusedBytes();
    chars.flip();
    utf8.clear();
    encoder.reset();
    while (encoder.encode(chars, utf8, last).isError()) {
      chars.get();
      utf8.put(MALFORMED);
    }
    chars.compact();
    utf8.flip();
  }
}
