package dev.lockstep.plan;

/** The off switches. With all of them off, the Pike VM runs alone. None changes an answer. */
public enum Optimization {
  /** Lengths and leading anchors rule out searches and starts. */
  BOUNDS,
  /** Cold patterns and short texts run on the backtracker. */
  BACKTRACKER,
  /** A pattern that is only a choice of literals runs on a literal scanner. */
  EXACT_LITERALS,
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
