package dev.lockstep.cli.replace;

import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.LenientUtf8;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the replacements in one file come to: whether there are any, and whether all are ASCII. */
final class EditSummary {
  private boolean empty = true;
  private @Nullable String hazard;

  /** Notes that a range of a block is replaced. */
  void add(Block block, int from, int to, byte[] replacement) {
    empty = false;
    if (hazard != null) {
      return;
    }
    // In Shift JIS or Big5, the byte after one outside ASCII may be the rest of its character.
    // A block holds whole lines, so no such neighbour lies in another block.
    if (!LenientUtf8.isAscii(
        block.bytes(), Math.max(from - 1, 0), Math.min(to + 1, block.length()))) {
      hazard =
          "line " + block.lineNumber(from) + " has a match on or beside text that is not ASCII";
    } else if (!LenientUtf8.isAscii(replacement, 0, replacement.length)) {
      hazard = "line " + block.lineNumber(from) + " gets a replacement that is not ASCII";
    }
  }

  boolean isEmpty() {
    return empty;
  }

  /** Describes the first replacement that would damage a file read in the wrong encoding. */
  Optional<String> hazard() {
    return Optional.ofNullable(hazard);
  }
}
