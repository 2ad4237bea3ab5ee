package dev.lockstep.stream;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Objects;

/** A reader or an input stream. The array is of chars for the first, and of bytes for the other. */
public interface Source {
  int read(Object array, int offset, int most) throws IOException;

  static Source of(Reader in) {
    Objects.requireNonNull(in, "in");
    return (array, offset, most) -> in.read((char[]) array, offset, most);
  }

  static Source of(InputStream in) {
    Objects.requireNonNull(in, "in");
    return (array, offset, most) -> in.read((byte[]) array, offset, most);
  }
}
