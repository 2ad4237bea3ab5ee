package dev.lockstep.pike;

/** Watches a {@link PikeVm} run. */
public interface Observer {
  /** What becomes of a thread at a state. */
  enum Fate {
    /** It takes an empty move; its next report is at the state it moves to. */
    PASSES,
    /** It consumes the character, and goes on at the next position. */
    ADVANCES,
    /** It is the best match so far. */
    MATCHES,
    /** The character is not in its set, or there is none. */
    MISMATCH,
    /** A thread of higher priority has been in this state at this position. */
    DUPLICATE,
    /** Its anchor or lookaround does not hold. */
    CONDITION_FAILS,
    /** Its atomic group commits to the other branch; the state is the branch not taken. */
    NOT_CHOSEN,
    /** It has matched, but the request is for the whole region. */
    ENDS_EARLY,
    /** A thread of higher priority has matched. */
    OUTRANKED
  }

  /** The threads that follow are at this position. */
  void position(int at);

  /** Called in order of priority; {@code start} is where the thread's match would begin. */
  void thread(int state, int start, Fate fate);
}
