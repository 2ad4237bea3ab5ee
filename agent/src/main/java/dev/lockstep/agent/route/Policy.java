package dev.lockstep.agent.route;

import dev.lockstep.text.Budget;

/**
 * What an operator may change while the JVM runs. An operation keeps the one it began with.
 *
 * @param requested the operator's limits
 * @param limits the same, with the lower limit on steps that an audit may have
 */
record Policy(Budget.Limits requested, Budget.Limits limits, long slowNanos) {
  static Policy of(Budget.Limits requested, long auditSteps, long slowNanos) {
    long steps = Math.min(requested.maxSteps(), auditSteps);
    return new Policy(
        requested,
        new Budget.Limits(steps, requested.timeoutNanos(), false, requested.maxMemory()),
        slowNanos);
  }

  boolean hasTimeout() {
    return limits.timeoutNanos() != Long.MAX_VALUE;
  }

  boolean limitsWork() {
    return hasTimeout() || limits.limitsSteps();
  }
}
