package dev.lockstep.fuzz;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.jdk.JdkAnswers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A regex engine for the fuzzer to compare with Lockstep. An adapter stops its own engine when that
 * runs too long, and answers {@link Answer#SKIPPED}.
 */
public interface Engine extends AutoCloseable {
  /** The engine's name in reports. */
  String name();

  /** The syntax that the engine reads. */
  Syntax syntax();

  /**
   * Answers each query, in order. There is at least one. Whatever this throws is reported as a
   * finding, and the run goes on.
   *
   * @param flags the flags of {@code Pattern.compile}
   */
  List<Answer> find(String regex, int flags, List<Query> queries);

  /**
   * Names the known way in which this engine departs from Lockstep here, if there is one. It is
   * asked only about a pattern that one side refuses, or once the oracle agrees with Lockstep.
   */
  default Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
    return Optional.empty();
  }

  /**
   * The {@link #departure} of an engine that is {@code java.util.regex}, or derives from it. It
   * knows those of the running JDK.
   */
  static Optional<String> jdkDeparture(Case c, int from, Answer theirs, Answer lockstep) {
    return JdkAnswers.departure(c, from, theirs, lockstep);
  }

  /** Frees what the engine holds, when the run ends. */
  @Override
  default void close() {}

  /**
   * Asks for the first match at or after an index, which is never inside a surrogate pair. The
   * whole text is visible, and {@code \G} holds at the index.
   */
  record Query(String text, int from) {}

  /**
   * What an engine says to a query.
   *
   * @param bounds of a match: the start and end of each group from 0, as UTF-16 indexes, with -1
   *     for a group that is unset
   */
  record Answer(Kind kind, List<Integer> bounds) {
    /** The text has no match. */
    public static final Answer NO_MATCH = new Answer(Kind.NO_MATCH, List.of());

    /** The pattern is malformed. */
    public static final Answer REFUSED = new Answer(Kind.REFUSED, List.of());

    /** The engine cannot express the query, or was stopped. */
    public static final Answer SKIPPED = new Answer(Kind.SKIPPED, List.of());

    /** The kinds of answer. */
    public enum Kind {
      MATCH,
      NO_MATCH,
      REFUSED,
      SKIPPED
    }

    /** Copies the bounds. */
    public Answer {
      bounds = List.copyOf(bounds);
    }

    /** A match with these bounds. */
    public static Answer match(int... bounds) {
      Integer[] boxed = new Integer[bounds.length];
      Arrays.setAll(boxed, i -> bounds[i]);
      return new Answer(Kind.MATCH, List.of(boxed));
    }
  }
}
