package dev.lockstep.dfa;

import dev.lockstep.search.RereadLimit;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.search.TextProfile;
import dev.lockstep.table.Conditions;
import dev.lockstep.table.Prober;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Padded;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tries conditions in place, with DFAs that stop as soon as the answer is known. A probe may raise
 * questions of its own, so each level of nesting has its own pair of DFAs.
 */
public abstract class DfaProber extends Padded implements Prober {
  // Deeper questions are declined, which bounds the stack and the number of caches.
  private static final int LEVELS = 4;

  private final Blueprint blueprint;
  private final Conditions conditions;
  private final RereadLimit rereadLimit;
  private final LongPredicate fits;
  private final boolean skipsLoops;
  private final @Nullable ForwardDfa[] forward = new ForwardDfa[LEVELS];
  private final @Nullable ReverseDfa[] reverse = new ReverseDfa[LEVELS];
  private final List<LazyDfa> made = new ArrayList<>();
  private int level;

  private DfaProber(
      Blueprint blueprint,
      Conditions conditions,
      RereadLimit rereadLimit,
      LongPredicate fits,
      boolean skipsLoops) {
    this.blueprint = blueprint;
    this.conditions = conditions;
    this.rereadLimit = rereadLimit;
    this.fits = fits;
    this.skipsLoops = skipsLoops;
  }

  /** The caches of all levels together take no more bytes than {@code fits} accepts. */
  public static DfaProber create(
      Blueprint blueprint,
      Conditions conditions,
      RereadLimit rereadLimit,
      LongPredicate fits,
      boolean skipsLoops) {
    return new DfaProber(blueprint, conditions, rereadLimit, fits, skipsLoops) {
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

  /** See {@link LazyDfa#clear}. */
  public boolean clear() {
    boolean hadStates = false;
    for (LazyDfa dfa : made) {
      hadStates |= dfa.clear();
    }
    return hadStates;
  }

  /** Changes whenever it drops states. */
  public int generation() {
    int sum = 0;
    for (int i = 0; i < made.size(); i++) {
      sum += made.get(i).generation();
    }
    return sum;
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
    // What building states takes depends on the cache, and must not decide when tables take over.
    TextProfile profile = search.profile();
    long stateSteps = profile.stateSteps;
    long before = search.steps() - stateSteps;
    int own = level++;
    try {
      Result result =
          behind
              ? reverse(own).holdsBehind(search, state, at)
              : forward(own).succeeds(search, state, at);
      // Unless the DFA thrashes, which no other text can have caused.
      profile.reread += result == Result.GAVE_UP ? profile.stateSteps - stateSteps : 0;
      return result;
    } finally {
      level = own;
      long steps = search.steps() - profile.stateSteps - before;
      // Nested probes multiply, so even short ones count.
      profile.reread += own == 0 ? rereadLimit.counted(steps) : steps;
    }
  }

  private ForwardDfa forward(int own) {
    ForwardDfa dfa = forward[own];
    if (dfa == null) {
      dfa = ForwardDfa.create(blueprint, conditions, share(own), 0, skipsLoops);
      forward[own] = dfa;
      made.add(dfa);
    }
    return dfa;
  }

  private ReverseDfa reverse(int own) {
    ReverseDfa dfa = reverse[own];
    if (dfa == null) {
      dfa = ReverseDfa.create(blueprint, conditions, share(own));
      reverse[own] = dfa;
      made.add(dfa);
    }
    return dfa;
  }

  private LongPredicate share(int own) {
    return bytes -> fits.test(bytes << (2 + own));
  }
}
