package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Runner;
import dev.lockstep.search.InputKind;
import dev.lockstep.search.RereadLimit;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.Template;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers searches for one pattern, from any thread, and chooses between the tiers. A search starts
 * on the direct form. If that runs out of fuel the automata answer, and they go on answering on
 * that text until their matches have repaid the debt.
 *
 * <p>Each tier is built when it is first needed, and again after it has been evicted. So what the
 * pattern happens to hold never decides which of them answers.
 */
public final class Plan {
  private static final boolean MAY_GENERATE =
      !"false".equalsIgnoreCase(SystemProperties.get("bytecode"));

  private static final int SET_UP_STEPS_PER_STATE = 32;

  public final Tuning tuning;
  final CacheAccount account;

  private final Tree tree;
  private final Bounds bounds;
  private final int groupCount;
  private final boolean movesStart;
  private final boolean matchesUnits;
  private final @Nullable Plan utf8;
  private boolean hasNoForm;

  // One form for a match of the whole region, and one for all else. Written under the lock, except
  // by an eviction.
  private @Nullable DirectTier whole;
  private @Nullable DirectTier partial;
  private volatile @Nullable AutomataTier automata;

  private boolean hasLostTier;

  // A bit for each encoding: whether it is known yet if the automata skip through it, and if so.
  private volatile byte skipsAreKnown;
  private byte skips;

  Plan(Tree tree, Tuning tuning, CacheAccount account) {
    this.tree = tree;
    this.tuning = tuning;
    this.account = account;
    this.bounds = Bounds.of(tree.root(), tuning);
    this.groupCount = tree.groupCount();
    this.movesStart = tree.facts().has(Facts.HAS_KEEP);
    this.matchesUnits = tree.matchesUnits();
    this.utf8 = tree.utf8() == null ? null : new Plan(tree.utf8(), tuning, account);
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

  /** The plan that answers on UTF-8. */
  public Plan forUtf8() {
    return utf8 == null ? this : utf8;
  }

  /**
   * Answers the search's request, and on a match sets its start and end. With its assertions it is
   * too long for the JIT to inline into every caller, which saves a new JVM a fifth of its time.
   */
  public boolean search(Search search) {
    assert search.regionStart() >= 0 && search.regionEnd() <= search.length();
    assert search.regionStart() <= search.from() && search.from() <= search.regionEnd();
    if (matchesUnits) {
      search.setByUnit(true);
    }
    DirectTier direct = kept(search.mode());
    if (direct == null && !hasNoForm) {
      direct = buildDirect(search);
      // The caller had nothing to glance with.
      if (direct != null
          && search.isOnAllChars()
          && direct.glance.rulesOut(search.isFind(), search.input(), search.regionEnd())) {
        return false;
      }
    }
    Result result = direct == null ? Result.GAVE_UP : direct.run(search);
    if (result == Result.GAVE_UP ? !searchAutomata(direct, search) : result != Result.MATCH) {
      return false;
    }
    assert search.isFind() ? search.start() >= search.from() : search.start() == search.from();
    assert search.start() <= search.end() && search.end() <= search.regionEnd();
    assert search.mode() != Search.Mode.WHOLE || search.end() == search.regionEnd();
    assert !search.groupsKnown() || search.slots()[1] == search.end();
    return true;
  }

  /** Whether a request on all of a text fails at a glance, which takes no {@link Search}. */
  public boolean rulesOut(Search.Mode mode, CharSequence input, int length) {
    Glance glance = glance(mode);
    return glance != null && glance.rulesOut(mode == Search.Mode.FIND, input, length);
  }

  /** The same, for any request. */
  public boolean rulesOut(Search search) {
    return search.isOnAllChars() && rulesOut(search.mode(), search.input(), search.regionEnd());
  }

  /**
   * What {@link #rulesOut} asks, if it has been built. A caller may keep it while it takes marks.
   */
  public @Nullable Glance glance(Search.Mode mode) {
    DirectTier direct = kept(mode);
    return direct == null ? null : direct.glance;
  }

  /**
   * The runner that the next find may go straight to, with {@link Search#granted} as its fuel. It
   * is null unless the code is hot, the last match left no debt, and no quota must be told.
   */
  public @Nullable Runner continuation(Search search) {
    DirectTier direct = partial;
    return direct != null
            && search.debt == 0
            && search.limits().account() == null
            && !movesStart
            && direct.form.canRead(search)
            && direct.fuel.grant(search) >= 0
        ? direct.hotRunner(search)
        : null;
  }

  /** Whether it is plain that no match follows that of a search. */
  public boolean isLastMatch(Search search) {
    return search.end() > search.start() && bounds.rulesOutFrom(search, search.end());
  }

  /** Finishes a find whose run on the {@link #continuation} did not come out even. */
  public boolean finish(Search search, Runner runner, int result) {
    Result outcome = runner.tank.settle(search, result);
    return outcome == Result.GAVE_UP
        ? searchAutomata(direct(search), search)
        : outcome == Result.MATCH;
  }

  private boolean searchAutomata(@Nullable DirectTier direct, Search search) {
    search.spend(1);
    if (bounds.rulesOut(search)) {
      return false;
    }
    boolean races =
        direct != null
            && !search.limits().limitsSteps()
            && tuning.allows(Optimization.RACE)
            && direct.form.canRead(search);
    search.workspace().race(races ? direct : null);
    try {
      boolean found = automata(search).search(search);
      if (direct != null) {
        direct.fuel.repay(search, found);
      }
      return found;
    } catch (Race.Won won) {
      return won.deliverTo(search);
    } finally {
      search.workspace().race(null);
    }
  }

  /**
   * For a pattern such as {@code \s*}, the next units at which a find in chars needs an engine: at
   * any other, and at the end, it matches nothing. Null for other patterns.
   */
  public @Nullable Opening filledOpening(Search search) {
    boolean applies =
        tree.facts().minLength() == 0 && !movesStart && search.kind() <= InputKind.CHARS;
    DirectTier direct = applies ? direct(search) : null;
    return direct == null ? null : direct.form.filled;
  }

  /** The last of the plainly empty matches that follow the search's own, one char apart. */
  public int lastEmptyMatch(Search search) {
    Opening filled = filledOpening(search);
    int last = search.end();
    int stop = last + Math.min(search.regionEnd() - 1 - last, Budget.STRIDE);
    while (filled != null && last < stop && !filled.allows(search.input().charAt(last + 1))) {
      last++;
    }
    search.spend(last - search.end());
    return last;
  }

  /**
   * Finds the groups of the last match now if they cannot wait: if {@code \K} has moved its start,
   * or if the text may change. Those in a lookaround could cost more than the match, so they wait.
   */
  public void pinGroups(Search search) {
    if (movesStart
        || (groupCount > 0
            && search.hasMutableText()
            && !tree.facts().has(Facts.HAS_GROUP_IN_LOOK))) {
      groups(search);
    }
  }

  /** The slots of the last match, found now if its engine left them open. */
  public int[] groups(Search search) {
    if (!search.groupsKnown() && !tree.facts().has(Facts.HAS_GROUP | Facts.HAS_KEEP)) {
      search.clearSlots(2 * (groupCount + 1));
      search.setGroupsKnown();
    }
    if (!search.groupsKnown()
        && tuning.allows(Optimization.DIRECT_GROUPS)
        && !new RereadLimit(tuning.rereadFactor())
            .isSpent(search, search.profile().lostGroupSteps)) {
      DirectTier direct = direct(search);
      if (direct != null && direct.form.canRead(search)) {
        direct.findGroups(search);
      }
    }
    if (!search.groupsKnown()) {
      automata(search).resolveGroups(search);
    }
    return search.slots();
  }

  /**
   * Whether more input could lose the last match, if that is required; or else whether it could
   * change the answer to the last request.
   */
  public boolean touchedEnd(Search search, boolean matched, boolean required) {
    if (matched) {
      ReadRange range = readRange(search.mode());
      if (!required && search.end() == search.regionEnd() && range.endsInLoop()) {
        return true;
      } else if (!search.text().isUtf8()
          && range.staysClearOfEnd(
              search.input(), search.start(), search.end(), search.regionEnd())) {
        return false;
      }
    } else if (required || (search.isFind() && !tree.facts().has(Facts.STARTS_AT_TEXT_START))) {
      return !required;
    }
    // A request that failed at a glance has not been through search.
    search.setByUnit(matchesUnits);
    int touch = automata(search).endTouch(search, matched);
    return (touch & (required ? Backtracker.REQUIRE_END : Backtracker.HIT_END)) != 0;
  }

  /** How far the pattern may read. It is kept with the form for a mode, if that is. */
  public ReadRange readRange(Search.Mode mode) {
    DirectTier direct = kept(mode);
    ReadRange range = direct == null ? null : direct.readRange;
    if (range == null) {
      range =
          tuning.allows(Optimization.READ_RANGE) ? ReadRange.of(tree.root()) : ReadRange.UNKNOWN;
      if (direct != null && SharedCache.charge(direct, range.bytes())) {
        direct.readRange = range;
      }
    }
    return range;
  }

  /** Parses a replacement, unless it is the one that was kept. */
  public Template template(String replacement) {
    DirectTier direct = partial;
    return direct == null ? Template.parse(replacement, tree) : direct.template(replacement);
  }

  /** The tiers of a find in a String, and then the steps of the automata, in plain words. */
  public List<String> describe() {
    return Description.of(this, bounds);
  }

  boolean mayGenerate() {
    return MAY_GENERATE && tuning.allows(Optimization.BYTECODE);
  }

  boolean hasAutomata() {
    return automata != null;
  }

  boolean automataSkip(boolean utf8) {
    int bit = utf8 ? 2 : 1;
    if ((skipsAreKnown & bit) == 0) {
      synchronized (this) {
        skips = (byte) (Planner.skips(new Parts(tree, tuning, bounds), utf8) ? skips | bit : skips);
        skipsAreKnown = (byte) (skipsAreKnown | bit);
      }
    }
    return (skips & bit) != 0;
  }

  /** The form for a mode if the pattern holds it, which this counts as a use. */
  private @Nullable DirectTier kept(Search.Mode mode) {
    DirectTier known = mode == Search.Mode.WHOLE ? whole : partial;
    return known != null && known.glance.mark() ? known : null;
  }

  private @Nullable DirectTier direct(Search search) {
    DirectTier known = kept(search.mode());
    return known != null || hasNoForm ? known : buildDirect(search);
  }

  /** A form that the cache cannot keep stays with the search, for as long as it has its text. */
  private @Nullable DirectTier buildDirect(Search search) {
    boolean isWhole = search.mode() == Search.Mode.WHOLE;
    if (search.hasWorkspace()
        && search.workspace().form instanceof DirectTier own
        && own.form.whole == isWhole) {
      return own;
    }
    DirectTier made = buildDirect(isWhole);
    if (made != null && made.charge.isClosed) {
      boolean fits = search.bytes() + made.bytes() <= search.limits().maxMemory() / 2;
      search.workspace().form = fits ? made : null;
      search.spend(fits || search.from() == search.regionStart() ? 0 : made.form.steps.length);
    }
    return made;
  }

  private synchronized @Nullable DirectTier buildDirect(boolean isWhole) {
    DirectTier known = isWhole ? whole : partial;
    if (known != null && !known.charge.isClosed) {
      return known;
    }
    Form form = hasLostTier ? Evicted.form(this, isWhole) : null;
    form = form != null ? form : Form.of(tree, isWhole, bounds.firstStartOnly());
    hasNoForm = form == null;
    DirectTier made = form == null ? null : new DirectTier(this, form);
    if (isWhole) {
      whole = made;
    } else {
      partial = made;
    }
    if (made != null && !SharedCache.charge(made, made.bytes())) {
      SharedCache.close(made);
    }
    return made;
  }

  private AutomataTier automata(Search search) {
    if (search.workspace().automata instanceof Scratch own) {
      return own.owner;
    } else if (search.profile().rebuildsEngines) {
      search.budget().spend((long) SET_UP_STEPS_PER_STATE * tree.states());
    }
    AutomataTier known = automata;
    return known != null ? known : buildAutomata();
  }

  private synchronized AutomataTier buildAutomata() {
    AutomataTier made = automata;
    if (made == null) {
      WarmUp.allowAutomata();
      Parts parts = hasLostTier ? Evicted.parts(this) : null;
      made = new AutomataTier(this, parts != null ? parts : new Parts(tree, tuning, bounds));
      automata = made;
    }
    return made;
  }

  /** Lets go of a tier. The next is built only once this one is seen to be gone. */
  void drop(Cached tier) {
    Evicted.add(this, tier);
    hasLostTier = true;
    if (tier == whole) {
      whole = null;
    } else if (tier == partial) {
      partial = null;
    } else if (tier == automata) {
      automata = null;
    }
  }
}
