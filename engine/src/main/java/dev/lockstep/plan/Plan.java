package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.bytecode.Generator;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Requirement;
import dev.lockstep.direct.Runner;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers searches for one pattern, from any thread, and is the one place that chooses between the
 * tiers. Nothing is built until it is needed.
 *
 * <ul>
 *   <li>Every search starts on the direct form. It is interpreted while the pattern is cold, and
 *       runs as generated code once its {@link Heat} has paid for that.
 *   <li>A search that runs out of fuel moves to the automata, and so do the next ones on that text,
 *       until their matches have repaid the debt.
 *   <li>While the form's {@link Waste} on short texts is high, it runs out of fuel sooner on them.
 * </ul>
 */
public final class Plan {
  private static final boolean MAY_GENERATE =
      !"false".equalsIgnoreCase(SystemProperties.get("bytecode"));

  private static final int SET_UP_STEPS_PER_STATE = 32;

  private final Tree tree;
  private final Facts facts;
  private final Tuning tuning;
  private final Bounds bounds;
  private final CacheAccount cache;
  private final int groupCount;
  private final boolean movesStart;

  // One form for a match of the whole region, and one for all else. Written under the lock.
  private @Nullable DirectTier whole;
  private @Nullable DirectTier partial;
  private boolean hasNoForm;
  private boolean hasNoRoom;
  private boolean wasEvicted;
  private volatile @Nullable AutomataTier automata;

  Plan(Tree tree, Tuning tuning, CacheAccount cache) {
    this.cache = cache;
    this.tree = tree;
    this.facts = tree.facts();
    this.tuning = tuning;
    this.bounds = Bounds.of(tree.root(), tuning);
    this.groupCount = tree.groupCount();
    this.movesStart = facts.has(Facts.HAS_KEEP);
    this.hasNoForm = !tuning.allows(Optimization.DIRECT);
  }

  public static Plan of(Tree tree, Tuning tuning) {
    return new Plan(tree, tuning, new CacheAccount(tuning.cacheBytes()));
  }

  public Tree tree() {
    return tree;
  }

  public int groupCount() {
    return groupCount;
  }

  /** Charges the cache for something small that the pattern will keep for good, if it has room. */
  public boolean keep(long bytes) {
    return cache.chargeDirect(bytes);
  }

  /** Answers the search's request, and on a match sets its start and end. */
  public boolean search(Search search) {
    if (search.debt == 0 && search.isOnAllChars() && rulesOut(search)) {
      return false;
    }
    DirectTier direct = direct(search.mode());
    if (direct == null && hasNoRoom && search.from() == search.regionStart()) {
      direct = buildForOneSearch(search);
    }
    int outcome = direct == null ? Runner.GAVE_UP : run(direct, search);
    return outcome == Runner.GAVE_UP ? searchAutomata(direct, search) : outcome == Runner.MATCH;
  }

  private boolean rulesOut(Search search) {
    return rulesOut(search.mode(), search.input(), search.regionEnd());
  }

  /** Whether a request on all of a text fails at a glance, which takes no {@link Search}. */
  public boolean rulesOut(Search.Mode mode, CharSequence input, int length) {
    Glance glance = glance(mode);
    return glance != null && glance.rulesOut(mode == Search.Mode.FIND, input, length);
  }

  /**
   * What {@link #rulesOut} asks, if there is a form. It stays the same, so a caller may keep it.
   */
  public @Nullable Glance glance(Search.Mode mode) {
    DirectTier direct = direct(mode);
    return direct == null ? null : direct.glance;
  }

  /** Answers on the direct form alone, with an outcome of {@link Runner}. */
  public int searchDirectly(Search search) {
    DirectTier direct = direct(search.mode());
    return direct == null ? Runner.GAVE_UP : run(direct, search);
  }

  /**
   * The runner that the next find may go straight to, after a match that left no debt. It is null
   * unless the code is hot, the text is a String and no limit is being watched.
   */
  public @Nullable Runner continuation(Search search) {
    DirectTier direct = partial;
    boolean isPlain = search.kind() == Search.STRING && !search.limits().needsCounting();
    return direct != null && isPlain && search.debt == 0 && !movesStart
        ? direct.hotRunner(search)
        : null;
  }

  /** Finishes a find whose run on the {@link #continuation} did not come out even. */
  public boolean finish(Search search, Runner runner, int result) {
    runner.tank.settle(search, result);
    int outcome = Runner.outcome(result);
    return outcome == Runner.GAVE_UP ? searchAutomata(partial, search) : outcome == Runner.MATCH;
  }

  private int run(DirectTier direct, Search search) {
    Waste waste = direct.waste;
    boolean isSample = waste != null && watch(direct, waste, search);
    int fuel = direct.fuel.grant(search);
    if (fuel < 0 || !Form.canRead(search)) {
      return Runner.GAVE_UP;
    }
    Runner hot = direct.hotRunner(search);
    int result = hot != null ? hot.run(search, fuel) : runCold(direct, search, fuel);
    if (waste == null ? direct.fuel.mayExceed(search, fuel, result) : isSample) {
      direct.addSample(search, fuel, result);
    }
    direct.fuel.settle(search, result);
    return Runner.outcome(result);
  }

  /** Says whether a request is a sample. If not, and the form is wasteful, it leashes the form. */
  private static boolean watch(DirectTier direct, Waste waste, Search search) {
    if (search.debt > 0 || !Waste.appliesTo(search)) {
      return false;
    } else if (Waste.picksSample()) {
      return true;
    } else if (waste.isHigh()) {
      direct.fuel.leash(search);
    }
    return false;
  }

  /** Builds what the work so far has paid for, and counts this run's. */
  private int runCold(DirectTier direct, Search search, int fuel) {
    if (direct.heat.paysForClass()) {
      direct.generate(search, mayGenerate(), cache);
    }
    Runner hot = direct.hotRunner(search);
    int result = (hot != null ? hot : direct.interpreter).run(search, fuel);
    int work = direct.heat.addCall(Math.max(fuel - Runner.fuelLeft(result), search.paidUnits));
    if (direct.wantsLesson(search, result)) {
      direct.teachGlance(tree.root(), search, work, cache);
    }
    return result;
  }

  private boolean searchAutomata(@Nullable DirectTier direct, Search search) {
    if (bounds.rulesOut(search)) {
      return false;
    }
    try {
      long before = search.budget().steps();
      AutomataTier engines = automata(search);
      boolean found = engines.search(search);
      if (direct != null) {
        direct.fuel.repay(search, found, engines.skips(search));
        direct.addOverrun(search, found, search.budget().steps() - before);
      }
      return found;
    } finally {
      dropIfEvicted();
    }
  }

  private boolean mayGenerate() {
    return MAY_GENERATE && tuning.allows(Optimization.BYTECODE);
  }

  private @Nullable DirectTier direct(Search.Mode mode) {
    boolean isWhole = mode == Search.Mode.WHOLE;
    DirectTier known = isWhole ? whole : partial;
    return known != null || hasNoForm ? known : buildDirect(isWhole);
  }

  private synchronized @Nullable DirectTier buildDirect(boolean isWhole) {
    DirectTier known = isWhole ? whole : partial;
    if (known == null) {
      Form form = Form.of(tree, isWhole, bounds.firstStartOnly());
      hasNoForm = form == null || !cache.chargeDirect(form.bytes());
      hasNoRoom = form != null && hasNoForm;
      known = form == null || hasNoForm ? null : new DirectTier(form, tuning);
      whole = isWhole ? known : whole;
      partial = isWhole ? partial : known;
    }
    return known;
  }

  /** A form that the cache cannot keep still costs far less than automata that it cannot keep. */
  private @Nullable DirectTier buildForOneSearch(Search search) {
    Form form = Form.of(tree, search.mode() == Search.Mode.WHOLE, bounds.firstStartOnly());
    search.spend(form == null ? 0 : form.steps.length);
    return form == null ? null : new DirectTier(form, tuning);
  }

  /**
   * For a pattern such as {@code \s*}, the next units at which a find in chars needs an engine: at
   * any other, and at the end, it matches nothing. Null for other patterns.
   */
  public @Nullable Opening filledOpening() {
    DirectTier direct = facts.minLength() > 0 || movesStart ? null : direct(Search.Mode.FIND);
    return direct == null ? null : direct.form.filled;
  }

  /** The start of the last match, as {@code \K} has moved it. */
  public int matchStart(Search search) {
    return movesStart ? groups(search)[0] : search.start();
  }

  /** The slots of the last match, found now if its engine left them open. */
  public int[] groups(Search search) {
    if (search.groupsKnown()) {
      return search.slots();
    } else if (facts.has(Facts.HAS_GROUP | Facts.HAS_KEEP)) {
      try {
        automata(search).resolveGroups(search);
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

  /** The tiers of a find in a String, and then the steps of the automata, in plain words. */
  public List<String> describe() {
    List<String> steps = new ArrayList<>();
    Form form = hasNoForm ? null : Form.of(tree, false, bounds.firstStartOnly());
    if (form != null) {
      if (tuning.allows(Optimization.SCREEN)) {
        describeScreen(steps);
      }
      steps.add("cold: the direct form, " + form.steps.length + " steps, interpreted");
      boolean generates = mayGenerate() && Generator.of(form, Search.STRING, true) != null;
      steps.add(generates ? "hot: the same form as JVM bytecode" : "hot: still interpreted");
      steps.add("when the form runs out of fuel, the automata:");
    }
    steps.addAll(new AutomataTier(new Parts(tree, tuning, bounds), new CacheAccount(0)).describe());
    return steps;
  }

  private void describeScreen(List<String> steps) {
    List<String> needed = Requirement.of(tree.root()).stream().map(Requirement::describe).toList();
    if (!needed.isEmpty()) {
      steps.add("screen: a short text must hold " + String.join(", and ", needed));
    }
  }

  private int endTouch(Search search, boolean matched) {
    try {
      return automata(search).endTouch(search, matched);
    } finally {
      dropIfEvicted();
    }
  }

  private AutomataTier automata(Search search) {
    if (search.ownEngines() instanceof Scratch own) {
      return own.owner;
    }
    AutomataTier known = automata;
    if (known != null) {
      return known;
    }
    // Set-up that is kept is paid for once, but this may be repeated by every search.
    search.budget().spend(wasEvicted ? (long) SET_UP_STEPS_PER_STATE * tree.states() : 0);
    return buildAutomata();
  }

  private synchronized AutomataTier buildAutomata() {
    AutomataTier made = automata;
    if (made == null) {
      Fuel.endColdSpares();
      made = new AutomataTier(new Parts(tree, tuning, bounds), cache);
      automata = made;
    }
    return made;
  }

  private void dropIfEvicted() {
    AutomataTier known = automata;
    if (known != null && known.isEvicted()) {
      synchronized (this) {
        automata = automata == known ? null : automata;
        wasEvicted = true;
      }
    }
  }
}
