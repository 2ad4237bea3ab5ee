package dev.lockstep.cli.find;

import dev.lockstep.cli.input.Block;
import java.io.IOException;

/** Shows what {@code find} has selected. */
interface ResultPrinter {
  /** What to show of a selected line. */
  record Layout(
      boolean fileNames,
      boolean lineNumbers,
      boolean byteOffsets,
      boolean onlyMatching,
      boolean nulAfterName) {}

  /** Why a line is shown. */
  enum Role {
    SELECTED,
    CONTEXT
  }

  /** Whether it shows where in a line the matches are. */
  boolean showsMatches();

  void startFile(String name, boolean transcoded);

  /** Says that the next line does not follow the last one that was shown. */
  void startGroup();

  /** Says that lines were selected but cannot be shown. */
  void skipGroup();

  /** Shows the line whose text is the given range. */
  void line(Block block, int start, int end, LineMatches matches, Role role) throws IOException;

  void count(long lines) throws IOException;

  void fileName() throws IOException;
}
