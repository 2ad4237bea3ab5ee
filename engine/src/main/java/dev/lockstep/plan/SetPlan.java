package dev.lockstep.plan;

import dev.lockstep.literal.LiteralIndex;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans a set of patterns. One DFA for all of them tends to blow up, so each keeps its own plan,
 * and an index of their required literals says which are worth running on a text.
 */
public final class SetPlan {
  private final List<Plan> plans;
  private final @Nullable LiteralIndex index;

  public SetPlan(List<Tree> trees, Tuning tuning) {
    long totalCost = trees.stream().mapToLong(Tree::cost).sum();
    CacheAccount cache = new CacheAccount(tuning.cacheBytes());
    plans =
        trees.stream()
            .map(tree -> new Plan(tree, share(tuning, tree, trees.size(), totalCost), cache))
            .toList();
    // A lone pattern's own prefilter is faster than the index.
    LiteralIndex made =
        trees.size() > 1 && tuning.allows(Optimization.PREFILTER)
            ? new LiteralIndex(trees.stream().map(Tree::root).toList(), tuning.cacheBytes() / 4)
            : null;
    index = made != null && cache.charge(made.bytes()) ? made : null;
  }

  /** For their DFAs, half of the cache is split evenly, and half by the size of the patterns. */
  private static Tuning share(Tuning tuning, Tree tree, int count, long totalCost) {
    long half = tuning.cacheBytes() / 2;
    return tuning.withCacheBytes(half / count + (long) ((double) half * tree.cost() / totalCost));
  }

  public Plan plan(int pattern) {
    return plans.get(pattern);
  }

  /** A new set of the patterns that may be found in a text. No other is. */
  public BitSet candidates(Text text, Budget budget) {
    if (index != null) {
      return index.candidates(text, budget);
    }
    BitSet all = new BitSet(plans.size());
    all.set(0, plans.size());
    return all;
  }
}
