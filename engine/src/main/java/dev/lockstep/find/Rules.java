package dev.lockstep.find;

import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/** The limits that a {@link Cursor} works under, and how its caller wants to hear of a stop. */
public class Rules {
  public final Budget.Limits limits;

  final int maxOutputLength;

  /** Whether the pieces of a split count as memory. */
  final boolean boundsPieces;

  public Rules(Budget.Limits limits, int maxOutputLength, boolean boundsPieces) {
    this.limits = limits;
    this.maxOutputLength = maxOutputLength;
    this.boundsPieces = boundsPieces;
  }

  /** The same rules, with every step charged to an account as well, or to none. */
  protected Rules(Rules rules, Budget.@Nullable Account account) {
    this(rules.limits.chargedTo(account), rules.maxOutputLength, rules.boundsPieces);
  }

  /** What to throw for a stop. */
  protected RuntimeException exceptionFor(Budget.Exhausted stop) {
    return stop;
  }

  /**
   * Answers a first request as an operation of its own, without a cursor. Most callers ask for
   * nothing but its groups, and allocation is most of what that costs.
   */
  public final boolean answerFirst(Plan plan, Search search, Search.Mode mode) {
    search.request(mode, search.regionStart(), search.regionStart());
    try {
      boolean found = plan.search(search);
      if (found && !search.groupsKnown()) {
        plan.pinGroups(search);
      }
      return found;
    } catch (RuntimeException e) {
      throw translate(e);
    }
  }

  /** Stops an operation that begins on an interrupted thread, if the limits say so. */
  public final void checkInterrupt() {
    if (Thread.currentThread().isInterrupted() && limits.interruptible()) {
      throw exceptionFor(new Budget.Exhausted(Budget.Cause.INTERRUPT, 0));
    }
  }

  /**
   * What to throw for a stop in a set, which has been translated.
   *
   * @param running the rule that was running
   * @param busiest the rule that took most of the operation's steps
   */
  public RuntimeException blame(RuntimeException thrown, int running, int busiest) {
    return thrown;
  }

  /** What to throw for anything that a search threw, which may come from the caller's own text. */
  public final RuntimeException translate(RuntimeException thrown) {
    return thrown instanceof Budget.Exhausted stop ? exceptionFor(stop) : thrown;
  }
}
