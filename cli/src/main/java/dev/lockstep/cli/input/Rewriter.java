package dev.lockstep.cli.input;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes an edited copy of a {@link TextInput}. Each part of each block must be either kept or
 * replaced, in order. What is kept is written as the file had it, byte for byte.
 */
public interface Rewriter {
  void keep(Block block, int from, int to) throws IOException;

  void replace(Block block, int from, int to, byte[] utf8) throws IOException;

  /** Ends the copy, after the last block. */
  default void finish() throws IOException {}

  /** For a UTF-8 file, whose blocks hold its own bytes. */
  record Direct(OutputStream out) implements Rewriter {
    @Override
    public void keep(Block block, int from, int to) throws IOException {
      out.write(block.bytes(), from, to - from);
    }

    @Override
    public void replace(Block block, int from, int to, byte[] utf8) throws IOException {
      out.write(utf8);
    }
  }
}
