package dev.lockstep.cli.find;

import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.Blocks;
import java.io.IOException;

/** Selects lines, in one file after another. */
interface Selector {
  /** Starts a file, and returns the blocks to select from. */
  Blocks open(Blocks file);

  /** Hands on the first selected lines of a block, up to a limit, and returns their number. */
  long select(Block block, long limit, SelectedLines lines) throws IOException;
}
