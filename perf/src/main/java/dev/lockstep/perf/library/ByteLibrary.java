package dev.lockstep.perf.library;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A library that reads UTF-8. Texts are encoded before the clock starts. */
abstract class ByteLibrary<P, M> implements Library<P, M, byte[]> {
  @Override
  public final byte[] encode(String text) {
    return text.getBytes(UTF_8);
  }

  @Override
  public final M builderMatcher(P pattern, StringBuilder builder, byte[] text) {
    return matcher(pattern, text);
  }

  @Override
  public final int length(byte[] text) {
    return text.length;
  }

  @Override
  public final int chars(byte[] text, int from, int to) {
    return new String(text, from, to - from, UTF_8).length();
  }
}
