package dev.lockstep.agent.route;

import dev.lockstep.agent.ReentryGuard;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.jdk.LockstepRouter;
import dev.lockstep.agent.report.Log;
import dev.lockstep.agent.report.PatternEvent;
import dev.lockstep.agent.report.Summary;
import dev.lockstep.agent.report.Tallies;
import dev.lockstep.agent.settings.Settings;
import dev.lockstep.find.Rules;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/** Makes and caches routes, and holds what all of them share. */
public final class Router extends LockstepRouter {
  final Settings settings;
  final Budget.Limits limits;
  final Rules rules;
  final Log log;
  final @Nullable Tallies tallies;
  final @Nullable SearchAudit audit;

  private final @Nullable ExcludedCallers excludedCallers;
  private final RouteCache cache = new RouteCache();

  public Router(Settings settings, Log log) {
    this.settings = settings;
    this.limits = settings.limits();
    this.rules = new Rules(limits, Integer.MAX_VALUE, false);
    this.log = log;
    this.tallies = settings.printsSummary() || settings.emitsEvents() ? new Tallies() : null;
    this.audit = settings.audits() ? new SearchAudit(settings, log) : null;
    this.excludedCallers =
        settings.excludedPackages().isEmpty()
            ? null
            : new ExcludedCallers(settings.excludedPackages());
  }

  /** Routes every pattern from now on, and sets up the reports that were asked for. */
  public static void start(Settings settings, Log log) {
    Router router = new Router(settings, log);
    router.install();
    if (router.tallies != null && settings.emitsEvents()) {
      if (ModuleLayer.boot().findModule("jdk.jfr").isPresent()) {
        PatternEvent.register(router.tallies);
      } else {
        log.line("no events, as this JVM lacks the module jdk.jfr");
      }
    }
    if (router.tallies != null && settings.printsSummary()) {
      Summary.writeAtExit(router.tallies, log);
    }
  }

  /** Whether a cached pattern has been searched with, and only by Lockstep. */
  public boolean runsOnLockstep(String source, int flags) {
    Route route = cache.get(source, flags, false);
    return route != null && route.hasPlan();
  }

  @Override
  protected boolean isAvailable() {
    return !ReentryGuard.isActive();
  }

  @Override
  protected @Nullable LockstepRoute cached(String source, int flags) {
    return cache.get(source, flags, isExcluded(source));
  }

  @Override
  protected LockstepRoute route(Object pattern, String source, int flags) {
    Route route = new Route(this, pattern, source, flags, isExcluded(source));
    cache.put(route);
    return route;
  }

  private boolean isExcluded(String source) {
    return settings.excludesPattern(source)
        || (excludedCallers != null && excludedCallers.includeCurrent());
  }
}
