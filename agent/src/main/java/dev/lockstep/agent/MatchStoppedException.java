package dev.lockstep.agent;

/**
 * A limit of the agent stopped a search before it had an answer. The message names the limit and
 * the pattern, and holds nothing of the text. The matcher has no match, and can be used again.
 */
public final class MatchStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes a stop with this message. */
  public MatchStoppedException(String message) {
    super(message);
  }
}
