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
 *
 * <p>A decoder may read ahead or skip bytes, so where it stops need not be where the text does.
 * Each piece is therefore decoded once more, alone, and must give the same text. After a piece that
 * does not, bytes can still be copied, but none can be replaced.
 */
final class TranscodedRewriter implements Rewriter {
  private static final String SPLIT = "a match splits what is one character in ";

  private final OutputStream out;
  private final CharsetEncoder encoder;
  private final Decoder original;
  private final CharBuffer passed = CharBuffer.allocate(1 << 13);
  private final Decoder checker;
  private final CharBuffer checked = CharBuffer.allocate(passed.capacity() + 1);
  private boolean aligned = true;

  TranscodedRewriter(OutputStream out, Charset charset, Decoder original) throws IOException {
    if (!charset.canEncode() || hasState(charset)) {
      throw new IOException("text in " + charset.name() + " cannot be edited; convert it first");
    }
    this.out = out;
    this.encoder = charset.newEncoder();
    this.original = original;
    this.checker = new Decoder(charset);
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
    if (isInsideCharacter(block, from) || isInsideCharacter(block, to)) {
      throw failure(block, from, SPLIT);
    }
    pass(block, from, to, OutputStream.nullOutputStream());
    if (!aligned) {
      throw failure(block, from, "a match cannot be told from the bytes around it in ");
    }
    if (LenientUtf8.firstMalformed(utf8, 0, utf8.length) < utf8.length) {
      throw failure(block, from, "the replacement holds bytes that are not valid in ");
    }
    try {
      write(encoder.encode(CharBuffer.wrap(LenientUtf8.decode(utf8, 0, utf8.length))), out);
    } catch (CharacterCodingException unmappable) {
      throw failure(block, from, "the replacement cannot be written in ");
    }
  }

  @Override
  public void finish() throws IOException {
    if (original.decode(passed.clear()).hasRemaining() || passed.position() > 0) {
      throw new IOException("the end of the file cannot be kept as it is in " + encoder.charset());
    }
  }

  private static boolean isInsideCharacter(Block block, int at) {
    return at < block.length() && LenientUtf8.isContinuation(block.bytes()[at]);
  }

  /** Writes the original bytes of a part of a block. */
  private void pass(Block block, int from, int to, OutputStream target) throws IOException {
    for (int left = utf16Length(block.bytes(), from, to); left > 0; left -= passed.position()) {
      passed.clear().limit(Math.min(left, passed.capacity()));
      ByteBuffer bytes = original.decode(passed);
      if (passed.position() == 0) {
        throw failure(block, from, SPLIT);
      }
      aligned = aligned && decodesToPassed(bytes);
      write(bytes, target);
    }
  }

  private boolean decodesToPassed(ByteBuffer bytes) {
    checker.restartOn(bytes);
    checker.decode(checked.clear());
    return !checker.hasUnusedBytes() && checked.flip().equals(passed.slice(0, passed.position()));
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
