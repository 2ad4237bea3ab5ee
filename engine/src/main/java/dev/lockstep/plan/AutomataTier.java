package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.pike.EndReach;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.search.TextProfile;
import dev.lockstep.search.Workspace;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.table.KnownTables;
import dev.lockstep.table.Walk;

/** The engines that are linear on every text, and the scratch that they borrow. */
final class AutomataTier extends Cached {
  // A rerun may skip no path, so it takes more steps than a search.
  private static final int RERUN_FACTOR = 4;

  /** Trying a start again costs about as much as a look at this many states. */
  private static final int STATES_PER_START = 4;

  /** States that took fewer steps to build are not worth taking from the pattern. */
  private static final int MIN_STEPS_WORTH_KEEPING = 1 << 12;

  /** The backtracker's stack grows with the match, so the groups of a longer one are walked. */
  private static final int MAX_BACKTRACKED_MATCH = 1 << 14;

  private final Plan plan;
  final Parts parts;
  private final ScratchPool pool;
  private volatile long chargedForParts;
  private boolean isMarked;

  AutomataTier(Plan plan, Parts parts) {
    super(plan.account, false);
    this.plan = plan;
    this.parts = parts;
    this.pool = new ScratchPool(this);
  }

  @Override
  boolean takeMark() {
    boolean wasMarked = isMarked;
    isMarked = false;
    return wasMarked;
  }

  @Override
  void evict() {
    plan.drop(this);
    pool.dropAll();
  }

  boolean search(Search search) {
    Facts facts = parts.facts;
    if (facts.has(Facts.HAS_PREVIOUS_END)) {
      KnownTables.followPreviousEnd(search, facts.has(Facts.HAS_PREVIOUS_END_IN_LOOK));
    }
    Scratch scratch = borrow(search);
    boolean found = false;
    try {
      found = parts.searcher(search.text().isUtf8(), search.budget()).search(search, scratch);
    } finally {
      giveBack(search, scratch, found && search.isFind());
    }
    search.checkLimits();
    return found;
  }

  private Scratch borrow(Search search) {
    if (!isMarked) {
      isMarked = true;
    }
    Workspace workspace = search.workspace();
    if (parts.facts.has(Facts.HAS_REPEATS) && search.text().splitsCharacter(search.from())) {
      // Earlier searches compared the whole character, of which this one sees half.
      workspace.tables = null;
    }
    Scratch scratch = workspace.automata instanceof Scratch own ? own : pool.borrow();
    if (scratch == null) {
      scratch = Scratch.create(this, parts);
    } else if (scratch == workspace.automata) {
      workspace.automata = null;
    }
    TextProfile profile = search.profile();
    profile.hasLostStates |= profile.cacheStamp != 0 && profile.cacheStamp != scratch.stamp();
    scratch.dfaRoom.open(search.limits());
    return scratch;
  }

  /**
   * Gives the pattern what the call has built, if the cache has room. If not, the search keeps it
   * within half of its own memory, so that a find loop does not build it again and again. So does a
   * loop that has had its states taken once, by the cache or by another caller.
   */
  private void giveBack(Search search, Scratch scratch, boolean mayGoOn) {
    scratch.dfaRoom.close();
    TextProfile profile = search.profile();
    boolean isInvested = profile.stateSteps > MIN_STEPS_WORTH_KEEPING;
    profile.cacheStamp = isInvested ? scratch.stamp() : 0;
    boolean partsAreKept = chargeParts();
    boolean keeps = isInvested && mayGoOn && profile.hasLostStates && fits(search, scratch);
    if (keeps || !partsAreKept || !pool.giveBack(scratch)) {
      leaveToSearch(search, scratch, keeps);
      profile.rebuildsEngines = search.workspace().automata == null && !partsAreKept;
    }
  }

  private static boolean fits(Search search, Scratch scratch) {
    return search.bytes() + scratch.bytes() <= search.limits().maxMemory() / 2;
  }

  private void leaveToSearch(Search search, Scratch scratch, boolean keeps) {
    pool.remove(scratch);
    Workspace workspace = search.workspace();
    workspace.automata = fits(search, scratch) ? scratch : null;
    workspace.automataOutliveText =
        !keeps && scratch.bytes() > Math.min(parts.tuning.cacheBytes(), SharedCache.limit());
  }

  /** Charges for the parts as they now are, and says whether the cache has room for them. */
  private boolean chargeParts() {
    return !charge.isClosed && (chargedForParts == parts.bytes() || rechargeParts());
  }

  private synchronized boolean rechargeParts() {
    long bytes = parts.bytes();
    if (!SharedCache.charge(this, bytes - chargedForParts)) {
      pool.dropIdle();
      if (!SharedCache.charge(this, bytes - chargedForParts)) {
        SharedCache.close(this);
      }
    }
    chargedForParts = bytes;
    return !charge.isClosed;
  }

  /** Finds the groups of a match whose engine left them open. */
  void resolveGroups(Search search) {
    Scratch scratch = borrow(search);
    try {
      if (!backtracksGroups(search, scratch)) {
        new Walk(scratch.conditions(search.budget()), search).resolveGroups();
      }
    } finally {
      giveBack(search, scratch, search.isFind());
    }
    search.checkLimits();
  }

  /** The walk pays for every state at every position, and one path for much less. */
  private boolean backtracksGroups(Search search, Scratch scratch) {
    int length = search.end() - search.start();
    if (length > MAX_BACKTRACKED_MATCH
        || !parts.tuning.allows(Optimization.BACKTRACKED_GROUPS)
        || parts.rereadLimit.isSpent(search, search.profile().lostGroupSteps)) {
      return false;
    }
    long maxSteps = scratch.linearSteps(length);
    boolean isDone = scratch.backtracker().groups(search, maxSteps) == Result.MATCH;
    search.profile().lostGroupSteps += isDone ? 0 : maxSteps;
    return isDone;
  }

  /**
   * Runs the last request again to see how it met the end of the text: see {@link
   * Backtracker#endTouch}. Once a find loop has reread too much, only the match itself is paid for.
   */
  int endTouch(Search search, boolean matched) {
    Scratch scratch = borrow(search);
    int from = search.from();
    try {
      int first = matched ? Math.max(from, firstOpenStart(search, scratch)) : from;
      if (matched && first > search.start()) {
        return 0;
      }
      search.requestNext(first, search.previousEnd());
      return rerun(search, scratch, matched ? search.end() - from : 0);
    } finally {
      search.requestNext(from, search.previousEnd());
      giveBack(search, scratch, false);
    }
  }

  /** A position before which no attempt can meet the end, if one is worth finding; or -1. */
  private int firstOpenStart(Search search, Scratch scratch) {
    TextProfile profile = search.profile();
    int starts = search.start() - search.from();
    if (profile.firstOpenStart == EndReach.UNKNOWN
        && starts > parts.tree.states() / STATES_PER_START
        && !parts.facts.has(Facts.IRREGULAR)
        && parts.tuning.allows(Optimization.READ_RANGE)) {
      profile.firstOpenStart =
          scratch.endReach().firstStart(search, 2L * STATES_PER_START * starts);
    }
    return search.text().splitsCharacter(search.from()) ? -1 : profile.firstOpenStart;
  }

  private int rerun(Search search, Scratch scratch, int length) {
    TextProfile profile = search.profile();
    long before = search.steps();
    long own = RERUN_FACTOR * scratch.linearSteps(length);
    long shared = RERUN_FACTOR * scratch.linearSteps(search.regionEnd() - search.regionStart());
    long maxSteps =
        parts.facts.has(Facts.IRREGULAR)
            ? Backtracking.stepsLeft(parts, search)
            : own + (profile.rerunSteps < shared ? shared : 0);
    int touch = scratch.backtracker().endTouch(search, maxSteps);
    profile.rerunSteps += Math.max(0, search.steps() - before - own);
    return touch;
  }
}
