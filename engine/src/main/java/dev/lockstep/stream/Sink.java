package dev.lockstep.stream;

import java.io.IOException;

/** A writer or an output stream, which takes an array as a {@link Source} does. */
interface Sink {
  void write(Object array, int offset, int count) throws IOException;
}
