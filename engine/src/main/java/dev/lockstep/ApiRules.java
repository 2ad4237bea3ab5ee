package dev.lockstep;

import dev.lockstep.find.Rules;
import dev.lockstep.text.Budget;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The match limits of some {@link Options}, which stop a call with the public exception. */
final class ApiRules extends Rules {
  private final boolean namesPatterns;

  ApiRules(Options options) {
    this(options, false);
  }

  private ApiRules(Options options, boolean namesPatterns) {
    super(
        new Budget.Limits(
            options.maxSteps(),
            options.get(Setting.TIMEOUT),
            options.interruptible(),
            options.maxMatchMemory()),
        options.maxOutputLength(),
        // Like the JDK, the defaults put no bound on what an operation returns.
        options.get(Setting.MAX_MATCH_MEMORY) < Setting.MAX_MATCH_MEMORY.defaultValue());
    this.namesPatterns = namesPatterns;
  }

  private ApiRules(ApiRules rules, Budget.@Nullable Account account) {
    super(rules, account);
    this.namesPatterns = rules.namesPatterns;
  }

  /** The rules of a set: the strictest of each limit among its patterns' options. */
  static Rules ofSet(List<Options> all) {
    Options least = all.isEmpty() ? Options.defaults() : all.get(0);
    for (Options each : all) {
      least = each.maxSteps() < least.maxSteps() ? least.withMaxSteps(each.maxSteps()) : least;
      if (each.get(Setting.TIMEOUT) < least.get(Setting.TIMEOUT)) {
        least = least.withTimeout(Duration.ofNanos(each.get(Setting.TIMEOUT)));
      }
      if (each.maxMatchMemory() < least.maxMatchMemory()) {
        least = least.withMaxMatchMemory(each.maxMatchMemory());
      }
      if (each.maxOutputLength() < least.maxOutputLength()) {
        least = least.withMaxOutputLength(each.maxOutputLength());
      }
      least =
          each.interruptible() && !least.interruptible() ? least.withInterruptible(true) : least;
    }
    return new ApiRules(least, true);
  }

  /** Some rules of the API, with this account in place of theirs. */
  @SuppressWarnings("ReferenceEquality") // Each quota has one account.
  static Rules charging(Rules rules, Budget.@Nullable Account account) {
    return rules.limits.account() == account ? rules : new ApiRules((ApiRules) rules, account);
  }

  @Override
  protected RuntimeException exceptionFor(Budget.Exhausted stop) {
    return MatchLimitException.of(stop);
  }

  @Override
  public RuntimeException blame(RuntimeException thrown, int running, int busiest) {
    if (!namesPatterns || !(thrown instanceof MatchLimitException stop)) {
      return thrown;
    }
    return switch (stop.limit()) {
      case STEPS, TIMEOUT, QUOTA -> stop.inPattern(busiest);
      case INTERRUPT, MEMORY, OUTPUT, RECURSION -> stop.inPattern(running);
    };
  }
}
