package dev.lockstep.plan;

import dev.lockstep.backtrack.Starts;
import dev.lockstep.literal.Prefilter;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a pattern that is not regular, on the backtracker and always under a step limit. */
record Backtracking(Parts parts, @Nullable Prefilter prefilter) implements Searcher {
  // The default limit, in the backtracker's own steps: far more than a linear engine would take,
  // and a fixed sum for short texts. For what the JDK can run too, that is more than it gets
  // through
  // in ten seconds; for recursion and the like, a fraction of a second.
  private static final long STEPS_PER_STATE_AND_UNIT = 32;
  private static final long BASE_STEPS = 20_000_000;
  private static final long BASE_STEPS_FOR_BACKREFERENCES = 2_500_000_000L;

  static Optional<Searcher> of(Parts parts, boolean utf8) {
    return parts.facts.has(Facts.IRREGULAR)
        ? Optional.of(new Backtracking(parts, parts.prefilter(utf8)))
        : Optional.empty();
  }

  /** The most steps for a whole operation: the user's limit if there is one. */
  private static long stepLimit(Parts parts, Search search) {
    int units = search.regionEnd() - search.regionStart();
    long base = parts.facts.has(Facts.NEEDS_STACK) ? BASE_STEPS : BASE_STEPS_FOR_BACKREFERENCES;
    return search.limits().hasMaxSteps()
        ? search.limits().maxSteps()
        : base + (long) ((double) STEPS_PER_STATE_AND_UNIT * parts.tree.cost() * units);
  }

  /** What is left of that. The default does not count the direct form's turns. */
  static long stepsLeft(Parts parts, Search search) {
    return stepLimit(parts, search)
        - (search.limits().hasMaxSteps() ? search.steps() : search.budget().stateSteps());
  }

  @Override
  public boolean search(Search search, Scratch scratch) {
    boolean anchored = parts.bounds.isAnchored(search);
    Starts starts =
        anchored
                || prefilter == null
                || !prefilter.appliesTo(search)
                || search.text().splitsCharacter(search.from())
            ? Bounds.starts(search.from(), anchored)
            : new NearLiterals(prefilter, search, scratch.scanBuffer);
    Result result = scratch.backtracker().search(search, stepsLeft(parts, search), starts);
    if (result == Result.GAVE_UP) {
      throw new Budget.Exhausted(Budget.Cause.STEPS, stepLimit(parts, search));
    }
    return result == Result.MATCH;
  }

  @Override
  public List<String> describe() {
    String engine = "backtracker under a step limit: the pattern is not regular";
    return prefilter == null
        ? List.of(engine)
        : List.of("prefilter: " + prefilter.describe(), engine);
  }

  /** The starts from which a match could reach the next required literal. */
  private static final class NearLiterals implements Starts {
    private final Prefilter prefilter;
    private final Search search;
    private final ScanBuffer buffer;
    private int literal = -1;

    NearLiterals(Prefilter prefilter, Search search, ScanBuffer buffer) {
      this.prefilter = prefilter;
      this.search = search;
      this.buffer = buffer;
    }

    @Override
    public int next(int at) {
      if (at <= literal) {
        return at;
      }
      literal = prefilter.nextLiteral(search, at, buffer);
      return literal < 0 ? -1 : prefilter.earliestStart(search, at, literal);
    }
  }
}
