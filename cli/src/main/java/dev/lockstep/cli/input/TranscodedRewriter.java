package dev.lockstep.cli.input;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/**
 * Rewrites a file that is not UTF-8. Encoding the kept text again could change it, since a code
 * page may spell one character in two ways. So a second decoder follows the first to find the
 * original bytes.
 */
final class TranscodedRewriter implements Rewriter {
  private final OutputStream out;
  private final CharsetEncoder encoder;
  private final Decoder original;
  private final CharBuffer passed = CharBuffer.allocate(1 << 13);

  TranscodedRewriter(OutputStream out, Charset charset, Decoder original) throws IOException {
    if (!charset.canEncode() || hasState(charset)) {
      throw new IOException("text in " + charset.name() + " cannot be edited; convert it first");
    }
    this.out = out;
    this.encoder = charset.newEncoder();
    this.original = original;
  }

  /** Whether a character's bytes depend on what precedes it, so that no splice is safe. */
  private static boolean hasState(Charset charset) {
    for (String sample : new String[] {"a", "中"}) {
      if (sample.repeat(2).getBytes(charset).length != 2 * sample.getBytes(charset).length) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void keep(Block block, int from, int to) throws IOException {
    pass(block, from, to, out);
  }

  @Override
  public void replace(Block block, int from, int to, byte[] utf8) throws IOException {
    pass(block, from, to, OutputStream.nullOutputStream());
    if (LenientUtf8.firstMalformed(utf8, 0, utf8.length) < utf8.length) {
      throw failure(block, from, "the replacement holds bytes that are not valid in ");
    }
    try {
      write(encoder.encode(CharBuffer.wrap(LenientUtf8.decode(utf8, 0, utf8.length))), out);
    } catch (CharacterCodingException unmappable) {
      throw failure(block, from, "the replacement cannot be written in ");
    }
  }

  /** Writes the original bytes of a part of a block. */
  private void pass(Block block, int from, int to, OutputStream target) throws IOException {
    for (int left = utf16Length(block.bytes(), from, to); left > 0; left -= passed.position()) {
      passed.clear().limit(Math.min(left, passed.capacity()));
      write(original.decode(passed), target);
      if (passed.position() == 0) {
        throw failure(block, from, "a match splits what is one character in ");
      }
    }
  }

  private static int utf16Length(byte[] utf8, int from, int to) {
    int length = 0;
    for (int at = from; at < to; at++) {
      boolean startsPair = (utf8[at] & 0xF8) == 0xF0;
      length += startsPair ? 2 : LenientUtf8.isContinuation(utf8[at]) ? 0 : 1;
    }
    return length;
  }

  @SuppressWarnings("ByteBufferBackingArray") // Both callers pass heap buffers.
  private static void write(ByteBuffer bytes, OutputStream target) throws IOException {
    target.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
  }

  private IOException failure(Block block, int at, String what) {
    return new IOException("line " + block.lineNumber(at) + ": " + what + encoder.charset());
  }
}
