package dev.lockstep.agent.route;

import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.jdk.LockstepRouter;
import dev.lockstep.agent.report.Callers;
import dev.lockstep.agent.report.Incidents;
import dev.lockstep.agent.report.Log;
import dev.lockstep.agent.report.LogText;
import dev.lockstep.agent.report.PatternEvent;
import dev.lockstep.agent.report.PatternFile;
import dev.lockstep.agent.report.Recorder;
import dev.lockstep.agent.report.Summary;
import dev.lockstep.agent.report.Tallies;
import dev.lockstep.agent.settings.Fallback;
import dev.lockstep.agent.settings.Settings;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes and caches routes, and holds what all of them share. */
public final class Router extends LockstepRouter {
  final Settings settings;
  final Log log;
  final @Nullable Tallies tallies;
  final @Nullable PatternFile patternFile;

  volatile Policy policy;

  private final RouteCache cache = new RouteCache();
  private @Nullable Incidents incidents;

  private Router(Settings settings, Log log, @Nullable PatternFile patternFile) {
    this.settings = settings;
    this.log = log;
    this.patternFile = patternFile;
    this.policy = Policy.of(settings.limits(), settings.auditSteps(), settings.slowNanos());
    boolean counts = settings.printsSummary() || settings.emitsEvents() || settings.hasBean();
    this.tallies = counts ? new Tallies() : null;
  }

  /** Routes every pattern from now on, and sets up the reports that were asked for. */
  public static void start(Settings settings, Log log, @Nullable PatternFile patternFile) {
    Router router = new Router(settings, log, patternFile);
    if (router.tallies != null) {
      router.publish(router.tallies);
    }
    if (patternFile != null) {
      patternFile.finishAtExit();
    }
    router.install();
  }

  private void publish(Tallies counts) {
    if (settings.emitsEvents() && Recorder.isPresent()) {
      PatternEvent.register(counts);
    } else if (settings.emitsEvents()) {
      log.line("no events, as this JVM lacks the module jdk.jfr");
    }
    if (settings.hasBean() && ModuleLayer.boot().findModule("java.management").isPresent()) {
      Control.register(this, counts);
    } else if (settings.hasBean()) {
      log.line("no bean, as this JVM lacks the module java.management");
    }
    if (settings.printsSummary()) {
      Summary.writeAtExit(counts, log);
    }
  }

  /** It is made on demand, since each class adds to the JVM's start. */
  synchronized Incidents incidents() {
    if (incidents == null) {
      incidents = new Incidents(log);
    }
    return incidents;
  }

  void setEnabled(boolean isEnabled) {
    standAside(!isEnabled);
  }

  @Override
  protected @Nullable LockstepRoute cached(String source, int flags) {
    return cache.get(source, flags, isCallerExcluded());
  }

  @Override
  protected LockstepRoute route(Object pattern, String source, int flags, boolean isNew) {
    Route route = new Route(this, pattern, flags, isCallerExcluded(), isListed(source, flags));
    if (isNew && patternFile != null && patternFile.isOpen()) {
      patternFile.addCompile(source, flags, Callers.current());
    }
    boolean refuses = settings.fallback() == Fallback.REFUSE;
    if (isNew && refuses) {
      route.requirePlan();
    }
    // A cached pattern is not compiled again, so one that has escaped the check must stay out.
    if (isNew || !refuses) {
      cache.put(route);
    }
    return route;
  }

  private boolean isCallerExcluded() {
    return !settings.excludedPackages().isEmpty() && Callers.isIn(settings.excludedPackages());
  }

  /** A line is a pattern's source, or the pattern as the log prints it, whole or in part. */
  private boolean isListed(String source, int flags) {
    Set<String> lines = settings.excludedPatterns();
    if (lines.isEmpty()) {
      return false;
    }
    String printed = LogText.ofPattern(source, 0);
    return lines.contains(source)
        || lines.contains(printed)
        || lines.contains(printed.substring(1, printed.length() - 1))
        || lines.contains(LogText.ofPattern(source, flags));
  }
}
