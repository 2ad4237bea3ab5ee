package dev.lockstep.dfa;

import dev.lockstep.search.Allowance;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.table.Conditions;
import dev.lockstep.table.Prober;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Padded;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries conditions in place, with DFAs that stop as soon as the answer is known. A probe may raise
 * questions of its own, so each level of nesting has its own pair of DFAs.
 */
public abstract class Probes extends Padded implements Prober {
  // Deeper questions are declined, which bounds the stack and the number of caches.
  private static final int LEVELS = 4;

  private final Blueprint blueprint;
  private final Conditions conditions;
  private final Allowance allowance;
  private final LongSupplier cacheBytes;
  private final DfaSettings settings;
  private final @Nullable ForwardDfa[] forward = new ForwardDfa[LEVELS];
  private final @Nullable ReverseDfa[] reverse = new ReverseDfa[LEVELS];
  private final List<LazyDfa> made = new ArrayList<>();
  private int level;

  private Probes(
      Blueprint blueprint,
      Conditions conditions,
      Allowance allowance,
      LongSupplier cacheBytes,
      boolean skipsLoops) {
    this.blueprint = blueprint;
    this.conditions = conditions;
    this.allowance = allowance;
    this.cacheBytes = cacheBytes;
    this.settings = new DfaSettings(false, 0, skipsLoops);
  }

  /** The caches of all levels together stay under {@code cacheBytes}. */
  public static Probes create(
      Blueprint blueprint,
      Conditions conditions,
      Allowance allowance,
      LongSupplier cacheBytes,
      boolean skipsLoops) {
    return new Probes(blueprint, conditions, allowance, cacheBytes, skipsLoops) {
      @SuppressWarnings("unused") // Padding.
      long a, b, c, d, e, f, g, h;
    };
  }

  @Override
  public Result ahead(Search search, int state, int at) {
    return conditions.program().isBackward(state)
        ? Result.GAVE_UP
        : probe(search, state, at, false);
  }

  @Override
  public Result behind(Search search, int look, int at) {
    return probe(search, look, at, true);
  }

  /** Empties the caches. */
  public void clear() {
    for (LazyDfa dfa : made) {
      dfa.clear();
    }
  }

  /** The memory that it holds. */
  public long bytes() {
    long bytes = 8 * Heap.OBJECT;
    for (int i = 0; i < made.size(); i++) {
      bytes += made.get(i).bytes();
    }
    return bytes;
  }

  private Result probe(Search search, int state, int at, boolean behind) {
    if (level == LEVELS || search.text().splitsCharacter(at) || !Blueprint.canRead(search)) {
      return Result.GAVE_UP;
    }
    long before = search.budget().steps();
    int own = level++;
    try {
      return Result.of(
          behind
              ? reverse(own).holdsBehind(search, state, at)
              : forward(own).succeeds(search, state, at));
    } finally {
      level = own;
      long steps = search.budget().steps() - before;
      // Nested probes multiply, so even short ones count.
      search.addReread(own == 0 ? allowance.counted(steps) : steps);
    }
  }

  private ForwardDfa forward(int own) {
    ForwardDfa dfa = forward[own];
    if (dfa == null) {
      dfa = ForwardDfa.create(blueprint, conditions, share(own), settings);
      forward[own] = dfa;
      made.add(dfa);
    }
    return dfa;
  }

  private ReverseDfa reverse(int own) {
    ReverseDfa dfa = reverse[own];
    if (dfa == null) {
      dfa = ReverseDfa.create(blueprint, conditions, share(own), false);
      reverse[own] = dfa;
      made.add(dfa);
    }
    return dfa;
  }

  private LongSupplier share(int own) {
    return () -> cacheBytes.getAsLong() >> (2 + own);
  }
}
