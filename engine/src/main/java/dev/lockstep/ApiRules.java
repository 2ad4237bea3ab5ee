package dev.lockstep;

import dev.lockstep.find.Rules;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/** The match limits of some {@link Options}, which stop a call with the public exception. */
final class ApiRules extends Rules {
  ApiRules(Options options) {
    super(
        new Budget.Limits(
            options.maxSteps(),
            options.get(Setting.TIMEOUT),
            options.interruptible(),
            options.maxMatchMemory()),
        options.maxOutputLength(),
        // Like the JDK, the defaults put no bound on what an operation returns.
        options.get(Setting.MAX_MATCH_MEMORY) < Setting.MAX_MATCH_MEMORY.defaultValue());
  }

  private ApiRules(Rules rules, Budget.@Nullable Account account) {
    super(rules, account);
  }

  /** Some rules, with this account in place of theirs. */
  @SuppressWarnings("ReferenceEquality") // Each quota has one account.
  static Rules charging(Rules rules, Budget.@Nullable Account account) {
    return rules.limits.account() == account ? rules : new ApiRules(rules, account);
  }

  @Override
  protected RuntimeException exceptionFor(Budget.Exhausted stop) {
    return MatchLimitException.of(stop);
  }
}
