package dev.lockstep.cli.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The blocks of one file. */
public interface Blocks {
  /** The next block, which takes the place of the last one; null at the end. */
  @Nullable Block next() throws IOException;
}
