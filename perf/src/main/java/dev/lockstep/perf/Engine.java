package dev.lockstep.perf;

import dev.lockstep.perf.library.Contender;
import java.util.Locale;

/** The libraries that can be compared. The first of those chosen is the baseline. */
public enum Engine {
  JDK,
  LOCKSTEP,
  RE2J,
  JONI;

  Contender contender() {
    return Contender.valueOf(name());
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
