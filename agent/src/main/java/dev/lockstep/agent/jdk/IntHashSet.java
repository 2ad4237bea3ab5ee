package dev.lockstep.agent.jdk;

/** Stands in for the JDK's class. */
class IntHashSet {
  public native void clear();
}
