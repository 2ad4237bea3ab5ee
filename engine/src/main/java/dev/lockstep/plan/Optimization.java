package dev.lockstep.plan;

/** The off switches. With all of them off, the Pike VM runs alone. None changes an answer. */
public enum Optimization {
  /** Lengths and leading anchors rule out searches and starts. */
  BOUNDS,
  /** The direct form answers first, for as long as its fuel lasts. */
  DIRECT,
  /**
   * A short text that lacks a required substring or class is ruled out before the direct form runs.
   */
  SCREEN,
  /** A hot direct form runs as generated code. */
  BYTECODE,
  /** Generated methods are as long as suits the JIT. Otherwise every few steps are one. */
  LONG_METHODS,
  /** The backtracker takes short texts that the DFA cannot, and finds the groups of a match. */
  BACKTRACKER,
  /** A pattern that is only a choice of literals runs on a literal scanner. */
  EXACT_LITERALS,
  /** A choice of thousands of words runs on Aho-Corasick alone, and searches build no program. */
  WORD_LIST,
  /** A literal that every match holds is searched for first. */
  PREFILTER,
  /** Alternatives that start alike share their states. */
  FACTORING,
  /** A pattern that must end at the end of the text is searched from there. */
  END_ANCHOR,
  /** Large counts slide a window over the text, where a DFA would need a state for each. */
  COUNTING,
  /** The lazy DFAs. */
  DFA,
  /** The DFA's trace gives the start and the groups, in the same pass. */
  TRACE,
  /** The DFA skips through states that loop on themselves. */
  SKIP_LOOPS,
  /** Lookarounds are tried in place before a table is built. */
  PROBES
}
