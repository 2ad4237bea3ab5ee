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
      "maxSteps, timeout, maxMatchMemory, maxCacheBytes, excludePackage, excludePatterns, audit,"
          + " auditSteps, showText, summary, jfr, log and strict";
  private static final long DEFAULT_AUDIT_INTERVAL = 100;

  private long maxSteps = Long.MAX_VALUE;
  private long timeoutNanos = Long.MAX_VALUE;
  private long maxMatchMemory = Budget.Limits.USUAL_MEMORY;
  private long maxCacheBytes = Tuning.DEFAULT.cacheBytes();
  private final List<String> excludedPackages = new ArrayList<>();
  private final Set<String> excludedPatterns = new HashSet<>();
  private long auditInterval;
  private long auditSteps = 1_000_000;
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
      case "summary" -> printsSummary = argument.flag();
      case "jfr" -> emitsEvents = argument.flag();
      case "log" -> logFile = argument.file();
      case "strict" -> isStrict = argument.flag();
      default -> throw argument.wrong("the arguments are " + NAMES);
    }
  }

  /** The limits of one operation, or in an audit of one comparison. */
  public Budget.Limits limits() {
    long steps = audits() ? Math.min(maxSteps, auditSteps) : maxSteps;
    return new Budget.Limits(steps, timeoutNanos, false, maxMatchMemory);
  }

  public Tuning tuning() {
    return Tuning.DEFAULT.withCacheBytes(maxCacheBytes);
  }

  public List<String> excludedPackages() {
    return excludedPackages;
  }

  public boolean excludesPattern(String source) {
    return excludedPatterns.contains(source);
  }

  public boolean audits() {
    return auditInterval > 0;
  }

  /** One search of a pattern in this many is compared. */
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
