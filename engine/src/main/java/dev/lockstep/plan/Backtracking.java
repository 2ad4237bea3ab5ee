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
  // The default limit: far more than a linear engine would take, and a fixed sum for short texts
  // that a backtracker spends in a fraction of a second.
  private static final long STEPS_PER_STATE_AND_UNIT = 32;
  private static final long BASE_STEPS = 20_000_000;

  static Optional<Searcher> of(Parts parts, boolean utf8) {
    return parts.facts.has(Facts.IRREGULAR)
        ? Optional.of(new Backtracking(parts, parts.prefilter(utf8)))
        : Optional.empty();
  }

  /** The most steps for a whole operation: the user's limit if there is one. */
  static long stepLimit(Parts parts, Search search) {
    long chosen = search.budget().limits().maxSteps();
    int units = search.regionEnd() - search.regionStart();
    return chosen != Long.MAX_VALUE
        ? chosen
        : BASE_STEPS + (long) ((double) STEPS_PER_STATE_AND_UNIT * parts.tree.cost() * units);
  }

  @Override
  public boolean search(Search search, Scratch scratch) {
    boolean anchored = parts.bounds.isAnchored(search);
    Starts starts =
        anchored || prefilter == null || search.text().splitsCharacter(search.from())
            ? Bounds.starts(search.from(), anchored)
            : new NearLiterals(prefilter, search, scratch.scanBuffer);
    long limit = stepLimit(parts, search);
    Result result = scratch.backtracker().search(search, limit - search.budget().steps(), starts);
    if (result == Result.GAVE_UP) {
      throw new Budget.Exhausted(Budget.Cause.STEPS, limit);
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
