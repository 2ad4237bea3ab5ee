package dev.lockstep.agent.route;

/** The attributes of {@code dev.lockstep:type=Agent}, which docs/agent.md describes. */
public interface ControlMBean {
  boolean isEnabled();

  void setEnabled(boolean isEnabled);

  long getTimeoutMillis();

  void setTimeoutMillis(long millis);

  long getMaxSteps();

  void setMaxSteps(long steps);

  long getMaxMatchMemory();

  void setMaxMatchMemory(long bytes);

  long getSlowMillis();

  void setSlowMillis(long millis);

  long getSearches();

  long getStops();

  long getAuditStops();

  long getSlowSearches();

  long getPatterns();

  long getPatternsOnJdk();
}
