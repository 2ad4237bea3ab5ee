package dev.lockstep.cli.scan.finding;

/** Some chars of a pattern. The end is exclusive. */
public record Span(int start, int end) {
  boolean encloses(Span other) {
    return start <= other.start && other.end <= end && !equals(other);
  }
}
