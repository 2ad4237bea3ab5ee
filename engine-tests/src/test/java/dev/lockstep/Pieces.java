package dev.lockstep;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.function.IntSupplier;

/** Streams that give a text in reads of chosen sizes. */
final class Pieces {
  private Pieces() {}

  static Reader of(String text, IntSupplier sizes) {
    return new StringReader(text) {
      @Override
      public int read(char[] chars, int offset, int most) throws IOException {
        return super.read(chars, offset, Math.min(most, sizes.getAsInt()));
      }
    };
  }

  static InputStream of(byte[] bytes, IntSupplier sizes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int most) {
        return super.read(into, offset, Math.min(most, sizes.getAsInt()));
      }
    };
  }
}
