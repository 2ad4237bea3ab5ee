package dev.lockstep.plan;

import dev.lockstep.bytecode.Generator;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Interpreter;
import dev.lockstep.direct.Runner;
import dev.lockstep.search.InputKind;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.search.TextProfile;
import dev.lockstep.search.Workspace;
import dev.lockstep.syntax.Template;
import dev.lockstep.text.Heap;
import org.jspecify.annotations.Nullable;

/**
 * A direct form, and what has been built on it so far. Threads read all of it without a lock.
 *
 * <p>Without a step limit, a search may borrow fuel while the pattern has no automata. Once it has
 * them, the form is their {@link Race rival} instead, so that building them takes nothing away.
 */
final class DirectTier extends Cached implements Fuel.Lender, Workspace.Part, Workspace.Rival {
  /** A loan covers this much more than a search lacks. */
  private static final int LOAN = 1 << 11;

  /** Until then, and without a step limit, the interpreter may burn a little more than it must. */
  private static final int CALLS_BEFORE_EXACT_FUEL = 16;

  /** This object, and those that it always has beside the form. */
  private static final int FIXED_BYTES = 7 * Heap.OBJECT;

  /** Groups are left to the automata if they take more fuel than this, for each unit and in all. */
  private static final int GROUP_FUEL_PER_UNIT = 16;

  private static final int GROUP_FUEL = 256;

  final Form form;
  final Fuel fuel;
  final Glance glance;

  /** Most callers always pass the same replacement. */
  private @Nullable Template template;

  @Nullable ReadRange readRange;

  final Plan plan;
  private final Interpreter interpreter;
  private final WarmUp warmUp;

  // Null until the pattern is hot on that kind of text; the interpreter if it cannot be generated.
  private @Nullable Runner forStrings;
  private @Nullable Runner forChars;
  private @Nullable Runner forUtf8;
  private @Nullable Runner forOthers;

  DirectTier(Plan plan, Form form) {
    super(plan.account, true);
    this.plan = plan;
    this.form = form;
    this.fuel = new Fuel(form, plan.tuning.patience(), this);
    this.interpreter = new Interpreter(form, fuel);
    this.warmUp = new WarmUp(plan.tuning, form.steps.length);
    this.glance = new Glance(form);
  }

  /** Answers the request, or gives up if the search cannot pay for that. */
  Result run(Search search) {
    int granted = fuel.grant(search);
    if (granted < 0 || !form.canRead(search)) {
      return Result.GAVE_UP;
    }
    Runner hot = hotRunner(search);
    if (hot == null) {
      return runCold(search, granted);
    }
    return fuel.settle(search, hot.run(search, granted));
  }

  /** Counts the work, and builds what it has paid for. */
  private Result runCold(Search search, int granted) {
    if (warmUp.paysForClass()) {
      generate(search);
    }
    long before = search.steps();
    Result result = fuel.settle(search, runner(search).run(search, granted));
    long work = warmUp.addCall(search.steps() - before);
    if (warmUp.paysForScreens(search, result == Result.MATCH)) {
      tryScreens(search, work);
    }
    return result;
  }

  /** What runs a search once the pattern is hot, or null if it is not. */
  @Nullable Runner hotRunner(Search search) {
    int kind = search.kind();
    if (kind == InputKind.STRING) {
      return forStrings;
    }
    return kind == InputKind.CHARS ? forChars : kind == InputKind.UTF8 ? forUtf8 : forOthers;
  }

  private Runner runner(Search search) {
    Runner hot = hotRunner(search);
    if (search.limits().limitsSteps() || warmUp.calls() > CALLS_BEFORE_EXACT_FUEL) {
      form.dropNeedlessChecks();
    }
    return hot != null ? hot : interpreter;
  }

  /** See {@link Fuel#runWithin}. It counts toward code as any run does. */
  Result runWithin(Search search, long allowed) {
    if (hotRunner(search) == null && warmUp.paysForClass()) {
      generate(search);
    }
    boolean isCold = hotRunner(search) == null;
    Result result = fuel.runWithin(runner(search), search, allowed);
    if (isCold) {
      warmUp.addCall(allowed - search.profile().credit);
    }
    return result;
  }

  /**
   * Tries for the groups of the match that another engine has found, by running its start alone.
   */
  void findGroups(Search search) {
    Search.Mode mode = search.mode();
    int from = search.from();
    long allowed = GROUP_FUEL + (long) GROUP_FUEL_PER_UNIT * (search.end() - search.start());
    search.request(form.whole ? mode : Search.Mode.PREFIX, search.start(), search.previousEnd());
    TextProfile profile = search.profile();
    long credit = profile.credit;
    try {
      runWithin(search, allowed);
      profile.lostGroupSteps += Math.max(0, -profile.credit);
    } finally {
      profile.credit = credit;
      search.request(mode, from, search.previousEnd());
    }
  }

  /** Parses a replacement, unless it is the one that was kept. */
  Template template(String replacement) {
    Template kept = template;
    if (kept != null && kept.source().equals(replacement)) {
      return kept;
    }
    Template parsed = Template.parse(replacement, plan.tree());
    if (parsed.isWorthKeeping()
        && (kept != null || SharedCache.charge(this, Template.MAX_KEPT_BYTES))) {
      template = parsed;
    }
    return parsed;
  }

  @Override
  public int lend(Search search, int lack) {
    int loan = lack + Math.min(LOAN, plan.tuning.rent() / 8);
    return !search.limits().limitsSteps()
            && plan.tuning.allows(Optimization.RENT)
            && !plan.hasAutomata()
            && warmUp.rents(loan)
        ? loan
        : 0;
  }

  @Override
  public boolean automataSkip(Search search) {
    return plan.automataSkip(search.text().isUtf8());
  }

  @Override
  public void takeTurn(Search search) {
    Race.takeTurn(this, search, plan);
  }

  private void tryScreens(Search search, long work) {
    CharSequence input = search.input();
    int length = search.regionEnd();
    if (input instanceof String string) {
      tryScreens(string, work);
    } else if (length <= Glance.MAX_CLASS_SCAN && search.isOnAllChars()) {
      // The caller's own code must not run under the lock.
      tryScreens(new StringBuilder().append(input, 0, length).toString(), work);
    }
  }

  private synchronized void tryScreens(String text, long work) {
    ScreenTrial trial = warmUp.trial;
    if (trial == null && !warmUp.isScreened) {
      trial = new ScreenTrial(glance, plan.tree().root(), form.anchored);
      trial = SharedCache.charge(this, trial.bytes()) ? trial : null;
    }
    if (trial != null && warmUp.isFree()) {
      trial.chooseAll();
    } else if (trial != null) {
      trial.learn(text, work, warmUp.calls());
    }
    warmUp.isScreened = trial == null || trial.isOver();
    warmUp.trial = warmUp.isScreened ? null : trial;
  }

  /**
   * Generates code for this kind of text. If the JVM has no room now, a later round tries again.
   */
  private synchronized void generate(Search search) {
    boolean isAllowed = plan.mayGenerate() && !charge.isClosed && search.kind() <= InputKind.UTF8;
    if (hotRunner(search) != null || (isAllowed && !Generator.hasRoom())) {
      return;
    }
    int kind = search.kind();
    boolean longMethods = plan.tuning.allows(Optimization.LONG_METHODS);
    Generator code = isAllowed ? Generator.of(form, kind, longMethods) : null;
    Runner runner = interpreter;
    form.dropNeedlessChecks();
    if (code != null && SharedCache.charge(this, code.heapBytes())) {
      runner = code.load(fuel);
      if (runner == null) {
        SharedCache.charge(this, -code.heapBytes());
      }
    }
    if (kind == InputKind.STRING) {
      forStrings = runner;
    } else if (kind == InputKind.CHARS) {
      forChars = runner;
    } else if (kind == InputKind.UTF8) {
      forUtf8 = runner;
    } else {
      forOthers = runner;
    }
  }

  @Override
  public long bytes() {
    return FIXED_BYTES + form.bytes();
  }

  @Override
  boolean takeMark() {
    return glance.takeMark();
  }

  @Override
  void evict() {
    glance.retire();
    plan.drop(this);
  }
}
