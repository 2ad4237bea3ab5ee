package dev.lockstep.backtrack;

/** What the caller knows of where a match can start. */
@FunctionalInterface
public interface Starts {
  /** Rules nothing out. */
  Starts ANYWHERE = at -> at;

  /** The first position at or after {@code at} where a match may start, or -1. */
  int next(int at);
}
