package dev.lockstep;

import java.util.Map;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/**
 * A match whose groups can be read by name on every JDK; {@link MatchResult} has these methods only
 * from JDK 20. Every {@code MatchResult} that Lockstep hands out is one.
 *
 * <pre>{@code
 * matcher.results().map(NamedMatchResult::of).map(match -> match.group("key"));
 * matcher.replaceAll(match -> NamedMatchResult.of(match).group("value"));
 * }</pre>
 *
 * <p>A method that takes a name throws {@link IllegalStateException} if there is no match, and
 * {@link IllegalArgumentException} if the pattern has no such group.
 */
public sealed interface NamedMatchResult extends MatchResult permits Matcher, SetMatcher, Snapshot {
  /**
   * Returns the same result, as this type.
   *
   * @throws IllegalArgumentException if the result does not come from Lockstep
   */
  static NamedMatchResult of(MatchResult result) {
    if (result instanceof NamedMatchResult named) {
      return named;
    }
    throw new IllegalArgumentException(
        "A " + result.getClass().getName() + " is not a result of a dev.lockstep.Matcher");
  }

  /** Returns whether there is a match. */
  boolean hasMatch();

  /** Returns an unmodifiable map from group names to numbers. */
  Map<String, Integer> namedGroups();

  /** Returns the index at which a named group starts, or -1 if it took no part in the match. */
  int start(String name);

  /** Returns the index just after a named group, or -1 if it took no part in the match. */
  int end(String name);

  /** Returns a named group's text, or null if it took no part in the match. */
  @Nullable String group(String name);
}
