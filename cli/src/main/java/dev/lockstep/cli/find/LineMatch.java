package dev.lockstep.cli.find;

import dev.lockstep.Pattern;

/** A match, or the part of one that lies in a line. Offsets count from the line's start. */
interface LineMatch {
  int pattern();

  /** The pattern as it was written. */
  Pattern written();

  int groupCount();

  /** Where a group starts, or -1 if it has no part in this. */
  int start(int group);

  int end(int group);

  /** Whether it has text, or is an empty line inside a longer match. */
  default boolean isShown() {
    return end(0) > start(0);
  }
}
