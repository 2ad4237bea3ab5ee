package dev.lockstep.agent.settings;

import dev.lockstep.plan.Tuning;
import dev.lockstep.text.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The agent's arguments, which docs/agent.md describes. They do not change once parsed. */
public final class Settings {
  private static final String NAMES =
      "maxSteps, timeout, maxMatchMemory, maxCacheBytes, fallback, excludePackage, excludePatterns,"
          + " audit, auditSteps, showText, slow, summary, jfr, jmx, recordPatterns, log and strict";
  private static final long DEFAULT_AUDIT_INTERVAL = 100;
  private static final long DEFAULT_AUDIT_STEPS = 1_000_000;

  private long maxSteps = Long.MAX_VALUE;
  private long timeoutNanos = Long.MAX_VALUE;
  private long maxMatchMemory = Budget.Limits.USUAL_MEMORY;
  private long maxCacheBytes;
  private final List<String> excludedPackages = new ArrayList<>();
  private final Set<String> excludedPatterns = new HashSet<>();
  private long auditInterval;
  private long auditSteps = Long.MAX_VALUE;
  private Fallback fallback = Fallback.JDK;
  private long slowNanos = 1_000_000_000;
  private boolean hasBean;
  private @Nullable String patternFile;
  private boolean showsText;
  private boolean printsSummary;
  private boolean emitsEvents;
  private @Nullable String logFile;
  private boolean isStrict;

  private Settings() {}

  /**
   * Reads arguments that commas separate.
   *
   * @throws WrongArgument at the first that cannot be used
   */
  public static Settings parse(String arguments) {
    Settings settings = new Settings();
    Set<String> seen = new HashSet<>();
    for (String text : arguments.split(",", -1)) {
      if (!text.isEmpty()) {
        Argument argument = new Argument(text);
        settings.read(argument);
        if (!seen.add(argument.name()) && !argument.name().startsWith("exclude")) {
          throw argument.wrong(argument.name() + " is given twice");
        }
      }
    }
    for (String name : List.of("auditSteps", "showText")) {
      if (seen.contains(name) && !settings.audits()) {
        throw new WrongArgument(name, "it has no effect without audit");
      }
    }
    boolean hasLimit = seen.contains("maxSteps") || seen.contains("timeout");
    if (settings.fallback == Fallback.LIMIT && !hasLimit && !settings.hasBean) {
      throw new WrongArgument("fallback=limit", "it has no effect without timeout or maxSteps");
    } else if (settings.audits() && !hasLimit && !seen.contains("auditSteps")) {
      settings.auditSteps = DEFAULT_AUDIT_STEPS;
    }
    return settings;
  }

  private void read(Argument argument) {
    switch (argument.name()) {
      case "maxSteps" -> maxSteps = argument.count();
      case "timeout" -> timeoutNanos = argument.nanos();
      case "maxMatchMemory" -> maxMatchMemory = argument.bytes();
      case "maxCacheBytes" -> maxCacheBytes = argument.bytes();
      case "excludePackage" -> excludedPackages.add(argument.packageName());
      case "excludePatterns" -> excludedPatterns.addAll(argument.linesOfFile());
      case "audit" ->
          auditInterval = argument.hasValue() ? argument.count() : DEFAULT_AUDIT_INTERVAL;
      case "auditSteps" -> auditSteps = argument.count();
      case "showText" -> showsText = argument.flag();
      case "fallback" -> fallback = argument.fallback();
      case "slow" -> slowNanos = argument.nanos();
      case "jmx" -> hasBean = argument.flag();
      case "recordPatterns" -> patternFile = argument.file();
      case "summary" -> printsSummary = argument.flag();
      case "jfr" -> emitsEvents = argument.flag();
      case "log" -> logFile = argument.file();
      case "strict" -> isStrict = argument.flag();
      default -> throw argument.wrong("the arguments are " + NAMES);
    }
  }

  /** The limits of one operation. An audit may have a lower one of its own. */
  public Budget.Limits limits() {
    return new Budget.Limits(maxSteps, timeoutNanos, false, maxMatchMemory);
  }

  public Tuning tuning() {
    return maxCacheBytes == 0 ? Tuning.DEFAULT : Tuning.DEFAULT.withCacheBytes(maxCacheBytes);
  }

  public List<String> excludedPackages() {
    return excludedPackages;
  }

  /** The lines of the files of {@code excludePatterns}. */
  public Set<String> excludedPatterns() {
    return excludedPatterns;
  }

  public Fallback fallback() {
    return fallback;
  }

  public long slowNanos() {
    return slowNanos;
  }

  public boolean hasBean() {
    return hasBean;
  }

  public @Nullable String patternFile() {
    return patternFile;
  }

  public boolean audits() {
    return auditInterval > 0;
  }

  /** Of a pattern's operations that no limit can stop, one in this many is audited. */
  public long auditInterval() {
    return auditInterval;
  }

  public long auditSteps() {
    return auditSteps;
  }

  public boolean showsText() {
    return showsText;
  }

  public boolean printsSummary() {
    return printsSummary;
  }

  public boolean emitsEvents() {
    return emitsEvents;
  }

  public @Nullable String logFile() {
    return logFile;
  }

  public boolean isStrict() {
    return isStrict;
  }
}
