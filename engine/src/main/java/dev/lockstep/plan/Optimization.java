package dev.lockstep.plan;

/** The off switches. With all of them off, the Pike VM runs alone. None changes an answer. */
public enum Optimization {
  /** Lengths and leading anchors rule out searches and starts. */
  BOUNDS,
  /** The first unit rules out an anchored search. */
  FIRST_UNIT,
  /** Cold patterns and short texts run on the backtracker. */
  BACKTRACKER,
  /** A pattern that is only a choice of literals runs on a literal scanner. */
  EXACT_LITERALS,
  /** A pattern that is one repeated class is matched by a plain loop, where matches are dense. */
  CLASS_RUN,
  /** An anchored search follows a backtracker's first path alone, if that usually settles it. */
  FIRST_PATH,
  /** A literal that every match holds is searched for first. */
  PREFILTER,
  /** Alternatives that start alike share their states. */
  FACTORING,
  /** A pattern that must end at the end of the text is searched from there. */
  END_ANCHOR,
  /** The lazy DFAs. */
  DFA,
  /** The DFA's trace gives the start and the groups, in the same pass. */
  TRACE,
  /** The DFA skips through states that loop on themselves. */
  SKIP_LOOPS,
  /** Lookarounds are tried in place before a table is built. */
  PROBES
}
