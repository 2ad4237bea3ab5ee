package dev.lockstep.agent.jdk;

/** Stands in for the JDK's class. */
class IntHashSet {
  public void clear() {
    throw new UnsupportedOperationException();
  }
}
