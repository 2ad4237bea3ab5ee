package dev.lockstep.cli.find;

import dev.lockstep.cli.input.Block;
import java.io.IOException;

/** Shows what {@code find} has selected. */
interface ResultPrinter {
  /** What to show of a selected line. */
  record Layout(boolean fileNames, boolean lineNumbers, boolean onlyMatching) {}

  /** Whether it shows where in a line the matches are. */
  boolean showsMatches();

  void startFile(String name, boolean transcoded);

  /** Shows the line whose text is the given range. */
  void line(Block block, int start, int end, LineMatches matches) throws IOException;

  void count(long lines) throws IOException;
}
