package dev.lockstep.cli.find;

import org.jspecify.annotations.Nullable;

/** The matches in one line, from left to right and without overlap. */
interface LineMatches {
  /** The next match, which is valid until the next call; null after the last. */
  @Nullable LineMatch next();
}
