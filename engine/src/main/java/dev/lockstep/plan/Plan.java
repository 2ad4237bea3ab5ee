package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.backtrack.Starts;
import dev.lockstep.nfa.Program;
import dev.lockstep.nfa.Result;
import dev.lockstep.nfa.Search;
import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers searches for one pattern, from any thread.
 *
 * <p>Nothing is built until it is needed. A new pattern is cold: it runs on the backtracker, which
 * has no set-up, for a fixed number of steps in all. Then it is hot for good, and {@link Planner}
 * picks its engines.
 */
public final class Plan {
  // The set-up that cold steps put off grows with the program, and doubles at about this size.
  private static final int STATES_PER_SET_UP = 256;

  // A backtracker takes a few steps a character, so a longer text would use up the cold steps.
  private static final int STEPS_PER_UNIT = 4;

  private static final int SET_UP_STEPS_PER_STATE = 32;

  private final Tree tree;
  private final Facts facts;
  private final Tuning tuning;
  private final Bounds bounds;
  private final CacheAccount cache;
  // Programs are immutable, and a lost update of the steps only keeps the pattern cold for longer.
  private @Nullable Program program;
  private long coldSteps;
  private boolean wasEvicted;
  private volatile @Nullable HotPlan hot;

  Plan(Tree tree, Tuning tuning, CacheAccount cache) {
    this.cache = cache;
    this.tree = tree;
    this.facts = tree.facts();
    this.tuning = tuning;
    this.bounds = Bounds.of(tree.root(), tuning);
    this.coldSteps =
        tuning.allows(Optimization.BACKTRACKER)
            ? tuning.coldSteps() * (1L + facts.cost() / STATES_PER_SET_UP)
            : 0;
  }

  public static Plan of(Tree tree, Tuning tuning) {
    return new Plan(tree, tuning, new CacheAccount(tuning.cacheBytes()));
  }

  public Tree tree() {
    return tree;
  }

  public int groupCount() {
    return tree.groupCount();
  }

  /** The pattern as it was written, compiled. */
  private Program program() {
    Program compiled = program;
    if (compiled == null) {
      compiled = Program.of(tree);
      compiled.firstUnits();
      program = cache.charge(compiled.bytes()) ? compiled : null;
    }
    return compiled;
  }

  /** Answers the search's request, and on a match sets its start and end. */
  public boolean search(Search search) {
    boolean anchored = bounds.isAnchored(search);
    if (bounds.rulesOut(search)) {
      return false;
    }
    return coldSteps > 0 ? searchCold(search, anchored) : searchHot(search, anchored);
  }

  private boolean searchHot(Search search, boolean anchored) {
    try {
      return hot(search).search(search, anchored);
    } finally {
      dropIfEvicted();
    }
  }

  private boolean searchCold(Search search, boolean anchored) {
    long maxSteps = coldSteps;
    if (search.regionEnd() - search.from() < maxSteps / STEPS_PER_UNIT) {
      long before = search.budget().steps();
      Starts starts = Bounds.starts(search.from(), anchored);
      Result result = new Backtracker(program()).search(search, maxSteps, starts);
      coldSteps = maxSteps - (search.budget().steps() - before) - STEPS_PER_UNIT;
      if (result != Result.GAVE_UP) {
        return result == Result.MATCH;
      }
    }
    coldSteps = 0;
    return searchHot(search, anchored);
  }

  /** The start of the last match, as {@code \K} has moved it. */
  public int matchStart(Search search) {
    return facts.has(Facts.HAS_KEEP) ? groups(search)[0] : search.start();
  }

  /** The slots of the last match, found now if its engine left them open. */
  public int[] groups(Search search) {
    if (search.groupsKnown()) {
      return search.slots();
    } else if (facts.has(Facts.HAS_GROUP | Facts.HAS_KEEP)) {
      try {
        hot(search).resolveGroups(search);
      } finally {
        dropIfEvicted();
      }
    } else {
      search.clearSlots(2 * (tree.groupCount() + 1));
      search.setGroupsKnown();
    }
    return search.slots();
  }

  /** Whether more input could change the answer to the last request. */
  public boolean hitEnd(Search search, boolean matched) {
    boolean moreStarts =
        search.mode() == Search.Mode.FIND && !facts.has(Facts.STARTS_AT_TEXT_START);
    return (!matched && moreStarts) || (endTouch(search, matched) & Backtracker.HIT_END) != 0;
  }

  /** Whether more input could lose the last match. */
  public boolean requireEnd(Search search, boolean matched) {
    return matched && (endTouch(search, true) & Backtracker.REQUIRE_END) != 0;
  }

  /** How the pattern searches a String once it is hot, in plain words. */
  public List<String> describe() {
    return new HotPlan(new Parts(tree, tuning, bounds), new CacheAccount(0)).describe();
  }

  private int endTouch(Search search, boolean matched) {
    try {
      return hot(search).endTouch(search, matched);
    } finally {
      dropIfEvicted();
    }
  }

  private HotPlan hot(Search search) {
    if (search.ownEngines() instanceof Scratch own) {
      return own.owner;
    }
    HotPlan known = hot;
    if (known != null) {
      return known;
    }
    // Set-up that is kept is paid for once, but this may be repeated by every search.
    search.budget().spend(wasEvicted ? (long) SET_UP_STEPS_PER_STATE * facts.cost() : 0);
    return warmUp();
  }

  private synchronized HotPlan warmUp() {
    HotPlan made = hot;
    if (made == null) {
      made = new HotPlan(new Parts(tree, tuning, bounds), cache);
      hot = made;
    }
    return made;
  }

  private void dropIfEvicted() {
    HotPlan known = hot;
    if (known != null && known.isEvicted()) {
      synchronized (this) {
        hot = hot == known ? null : hot;
        wasEvicted = true;
      }
    }
  }
}
