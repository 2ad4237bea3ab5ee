package dev.lockstep.agent.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tallies of a JVM. They outlive their patterns, so their number is limited. */
public final class Tallies {
  static final int MAX_PATTERNS = 10_000;

  private final Map<String, Tally> byPattern = new HashMap<>();
  private final Tally others = new Tally("all patterns after the first " + MAX_PATTERNS);

  /** A pattern that some callers leave on the JDK has a second tally for those. */
  public synchronized Tally of(String source, int flags, boolean isExcluded) {
    String pattern = LogText.ofPattern(source, flags);
    String key = pattern + isExcluded;
    Tally tally = byPattern.get(key);
    if (tally == null && byPattern.size() < MAX_PATTERNS) {
      tally = new Tally(pattern);
      byPattern.put(key, tally);
    }
    return tally != null ? tally : others;
  }

  public synchronized int patterns() {
    return byPattern.size();
  }

  public long patternsOnJdk() {
    return all().stream().filter(tally -> tally.engine == Tally.Engine.JDK).count();
  }

  public long searches() {
    return all().stream().mapToLong(tally -> tally.searches.sum()).sum();
  }

  synchronized List<Tally> all() {
    List<Tally> all = new ArrayList<>(byPattern.values());
    if (others.searches.sum() > 0) {
      all.add(others);
    }
    return all;
  }
}
