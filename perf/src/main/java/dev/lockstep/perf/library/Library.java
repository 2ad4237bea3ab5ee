package dev.lockstep.perf.library;

/**
 * The calls that workloads make, for one regex library. Its own objects pass through unwrapped, so
 * that the adapter adds no allocation.
 *
 * @param <P> a compiled pattern
 * @param <M> a matcher
 * @param <T> a text
 */
public interface Library<P, M, T> {
  /** Compiles with the flags of {@code java.util.regex}. */
  P compile(String regex, int flags);

  T encode(String text);

  int length(T text);

  /** The number of UTF-16 units between two of this library's offsets. */
  int chars(T text, int from, int to);

  M matcher(P pattern, T text);

  /** A matcher of a builder that holds the same as the text; a library of bytes reads the text. */
  M builderMatcher(P pattern, StringBuilder builder, T text);

  M reset(M matcher, T text);

  boolean find(M matcher);

  boolean matches(M matcher);

  boolean lookingAt(M matcher);

  int groupCount(M matcher);

  int start(M matcher, int group);

  int end(M matcher, int group);

  T replaceAll(M matcher, String replacement);

  /** The number of pieces that splitting gives, without the empty ones at the end. */
  int split(P pattern, T text);
}
