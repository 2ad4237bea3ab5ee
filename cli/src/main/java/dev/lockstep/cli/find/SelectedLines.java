package dev.lockstep.cli.find;

import dev.lockstep.cli.input.Block;
import java.io.IOException;

/** Takes the lines that are selected in a file, block by block. */
interface SelectedLines {
  /** For when only their number matters. */
  SelectedLines IGNORED = (block, start, end, matches) -> {};

  /** Takes the line whose text is the given range. */
  void accept(Block block, int start, int end, LineMatches matches) throws IOException;

  /** Says that a block has no further selected line, and is about to be overwritten. */
  default void endBlock(Block block) throws IOException {}

  /** Whether it needs the next block even if no further line will be selected. */
  default boolean awaitsLines() {
    return false;
  }
}
