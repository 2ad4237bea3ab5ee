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
  /** Without a step limit, the form borrows fuel until that has cost as much as the automata. */
  RENT,
  /** Without a step limit, the form has further turns while the automata are slow. */
  RACE,
  /** The groups of a match that the automata found are first tried on the form. */
  DIRECT_GROUPS,
  /** And then on the backtracker, before the table. */
  BACKTRACKED_GROUPS,
  /** A hot direct form runs as generated code. */
  BYTECODE,
  /** Generated methods are as long as suits the JIT. Otherwise every few steps are one. */
  LONG_METHODS,
  /** Generated code finds several matches of a loop in one call, where they lie close together. */
  BATCHES,
  /** A pattern that is only a choice of literals runs on a literal scanner. */
  EXACT_LITERALS,
  /** A choice of thousands of words runs on Aho-Corasick alone, and searches build no program. */
  WORD_LIST,
  /** A literal that every match holds is searched for first. */
  PREFILTER,
  /** The text elects a character of the literals, which {@code String.indexOf} looks for. */
  RARE_CHARS,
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
  PROBES,
  /** The end flags pass over the attempts that cannot have read as far as the end. */
  READ_RANGE
}
