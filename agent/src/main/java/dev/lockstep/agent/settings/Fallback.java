package dev.lockstep.agent.settings;

/** What becomes of a pattern that the JDK accepts and Lockstep cannot run. */
public enum Fallback {
  /** The JDK runs it, without limits. */
  JDK,
  /** The JDK runs it, under the limits. */
  LIMIT,
  /** It does not compile. If it is too late for that, it runs under the limits. */
  REFUSE
}
