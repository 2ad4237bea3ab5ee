package dev.lockstep.agent.route;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.lockstep.agent.report.Incident;
import dev.lockstep.agent.report.Tallies;
import dev.lockstep.text.Budget;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** The JMX bean. A limit of 0 is none, and each change is written to the log. */
final class Control implements ControlMBean {
  private static final long NONE = Long.MAX_VALUE;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private final Router router;
  private final Tallies tallies;
  private boolean isEnabled = true;

  private Control(Router router, Tallies tallies) {
    this.router = router;
    this.tallies = tallies;
  }

  static void register(Router router, Tallies tallies) {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .registerMBean(new Control(router, tallies), new ObjectName("dev.lockstep:type=Agent"));
    } catch (JMException | RuntimeException e) {
      router.log.line("no bean: " + e);
    }
  }

  @Override
  public synchronized boolean isEnabled() {
    return isEnabled;
  }

  @Override
  public synchronized void setEnabled(boolean isEnabled) {
    this.isEnabled = isEnabled;
    router.setEnabled(isEnabled);
    router.log.line("Enabled is now " + isEnabled);
  }

  @Override
  public long getTimeoutMillis() {
    return shown(limits().timeoutNanos()) / NANOS_PER_MILLI;
  }

  @Override
  public synchronized void setTimeoutMillis(long millis) {
    long nanos = accept("TimeoutMillis", millis, MILLISECONDS.toNanos(millis));
    change(limits().maxSteps(), nanos, limits().maxMemory(), router.policy.slowNanos());
  }

  @Override
  public long getMaxSteps() {
    return shown(limits().maxSteps());
  }

  @Override
  public synchronized void setMaxSteps(long steps) {
    long limit = accept("MaxSteps", steps, steps);
    change(limit, limits().timeoutNanos(), limits().maxMemory(), router.policy.slowNanos());
  }

  @Override
  public long getMaxMatchMemory() {
    return shown(limits().maxMemory());
  }

  @Override
  public synchronized void setMaxMatchMemory(long bytes) {
    long limit = accept("MaxMatchMemory", bytes, bytes);
    change(limits().maxSteps(), limits().timeoutNanos(), limit, router.policy.slowNanos());
  }

  @Override
  public long getSlowMillis() {
    return shown(router.policy.slowNanos()) / NANOS_PER_MILLI;
  }

  @Override
  public synchronized void setSlowMillis(long millis) {
    long nanos = accept("SlowMillis", millis, MILLISECONDS.toNanos(millis));
    change(limits().maxSteps(), limits().timeoutNanos(), limits().maxMemory(), nanos);
  }

  @Override
  public long getSearches() {
    return tallies.searches();
  }

  @Override
  public long getStops() {
    return router.incidents().count(Incident.Kind.STOP);
  }

  @Override
  public long getAuditStops() {
    return router.incidents().count(Incident.Kind.WOULD_STOP);
  }

  @Override
  public long getSlowSearches() {
    return router.incidents().count(Incident.Kind.SLOW);
  }

  @Override
  public long getPatterns() {
    return tallies.patterns();
  }

  @Override
  public long getPatternsOnJdk() {
    return tallies.patternsOnJdk();
  }

  private Budget.Limits limits() {
    return router.policy.requested();
  }

  private static long shown(long limit) {
    return limit == NONE ? 0 : limit;
  }

  private long accept(String attribute, long value, long limit) {
    if (value < 0) {
      throw new IllegalArgumentException(attribute + " must be positive, or 0 for none");
    }
    router.log.line(attribute + " is now " + value);
    return value == 0 ? NONE : limit;
  }

  private void change(long steps, long timeoutNanos, long memory, long slowNanos) {
    Budget.Limits limits = new Budget.Limits(steps, timeoutNanos, false, memory);
    router.policy = Policy.of(limits, router.settings.auditSteps(), slowNanos);
  }
}
