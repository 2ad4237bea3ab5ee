package dev.lockstep.agent.report;

/**
 * A search that an operator should hear of. It holds nothing of the text but its length.
 *
 * @param what what happened, as the log says it
 * @param call the name of the matcher's method
 * @param nanos how long the search had run
 */
public record Incident(
    Kind kind, String what, String source, int flags, String call, int textLength, long nanos) {

  /** The kinds, with the names that events give them. */
  public enum Kind {
    STOP("stop"),
    WOULD_STOP("would stop"),
    SLOW("slow");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }
}
