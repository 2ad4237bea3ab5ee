package dev.lockstep.plan;

import dev.lockstep.literal.LiteralIndex;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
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
  private final boolean usesPreviousEnd;

  // Built for the first lexer; threads that race build equal, immutable values.
  private @Nullable RuleDispatch dispatch;

  /** The patterns have sources of these lengths. */
  public SetPlan(List<Plan> plans, int[] lengths) {
    this.plans = plans;
    List<Node> roots = plans.stream().map(plan -> plan.tree().root()).toList();
    // A lone pattern's own prefilter is faster than the index.
    index = plans.size() > 1 ? new LiteralIndex(roots, lengths) : null;
    usesPreviousEnd = roots.stream().anyMatch(root -> root.facts().has(Facts.HAS_PREVIOUS_END));
  }

  /** Plans for patterns that share one cache. */
  public static List<Plan> sharingCache(List<Tree> trees, Tuning tuning) {
    CacheAccount account = new CacheAccount(tuning.cacheBytes());
    return trees.stream().map(tree -> new Plan(tree, tuning, account)).toList();
  }

  public List<Plan> plans() {
    return plans;
  }

  /** Whether any rule holds {@code \G}. */
  public boolean usesPreviousEnd() {
    return usesPreviousEnd;
  }

  public RuleDispatch dispatch() {
    RuleDispatch known = dispatch;
    if (known == null) {
      known = new RuleDispatch(plans);
      dispatch = known;
    }
    return known;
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
