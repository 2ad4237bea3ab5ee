package dev.lockstep.search;

/** What an engine says to a {@link Search}. Giving up is not "no match". */
public enum Result {
  MATCH,
  NO_MATCH,
  GAVE_UP;

  public static Result of(boolean matched) {
    return matched ? MATCH : NO_MATCH;
  }
}
