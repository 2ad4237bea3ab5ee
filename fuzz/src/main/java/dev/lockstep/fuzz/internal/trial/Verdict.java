package dev.lockstep.fuzz.internal.trial;

import java.util.Optional;

/** What a peer makes of one case. */
public sealed interface Verdict {
  /** The step of a disagreement over whether the pattern compiles. */
  int COMPILING = -1;

  /** The verdicts that need no detail. */
  enum Plain implements Verdict {
    AGREED,
    /** The peer cannot express the case, or was stopped. */
    SKIPPED
  }

  /** The peer departs from Lockstep in a known way. */
  record Excused(String kind) implements Verdict {}

  /**
   * A step of the run should have had another result.
   *
   * @param expected that result; for {@link #COMPILING}, whether the pattern should compile; or
   *     else the fault, if it is held against another engine
   */
  record Disagreed(int step, Object expected) implements Verdict {}

  static Verdict excusedOr(Optional<String> kind, Verdict otherwise) {
    return kind.isPresent() ? new Excused(kind.get()) : otherwise;
  }
}
