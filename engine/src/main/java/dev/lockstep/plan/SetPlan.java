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
 *
 * <p>The index is part of the compiled set, and not of its cache: without it a call would run every
 * pattern, and could take thousands of times as long.
 */
public final class SetPlan {
  private final List<Plan> plans;
  private final @Nullable LiteralIndex index;

  /** The patterns have sources of these lengths. */
  public SetPlan(List<Tree> trees, int[] lengths, Tuning tuning) {
    CacheAccount account = new CacheAccount(tuning.cacheBytes());
    plans = trees.stream().map(tree -> new Plan(tree, tuning, account)).toList();
    // A lone pattern's own prefilter is faster than the index.
    index =
        trees.size() > 1 && tuning.allows(Optimization.PREFILTER)
            ? new LiteralIndex(trees.stream().map(Tree::root).toList(), lengths)
            : null;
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
