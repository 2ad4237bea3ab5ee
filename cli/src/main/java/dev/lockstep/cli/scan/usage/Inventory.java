package dev.lockstep.cli.scan.usage;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The patterns found so far, in the order in which they were found. */
public final class Inventory {
  private final Map<Usage, Set<Site>> sites = new LinkedHashMap<>();
  private int variableCalls;

  public void add(Usage usage, Site site) {
    sites.computeIfAbsent(usage, unused -> new LinkedHashSet<>()).add(site);
  }

  /** Counts a call whose pattern or flags are not constant. */
  public void addVariableCall() {
    variableCalls++;
  }

  public Map<Usage, Set<Site>> sites() {
    return Collections.unmodifiableMap(sites);
  }

  public int variableCalls() {
    return variableCalls;
  }
}
