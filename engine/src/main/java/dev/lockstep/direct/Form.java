package dev.lockstep.direct;

import dev.lockstep.search.InputKind;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Heap;
import org.jspecify.annotations.Nullable;

/**
 * The direct form of a pattern: a backtracking program that unrolls no large count, and leaves a
 * choice only where the next character does not settle it. It is safe to share.
 */
public final class Form {
  /** A longer form is never turned into code. */
  public static final int MAX_GENERATED_STEPS = 3_000;

  static final int NO_WINDOWS = Integer.MAX_VALUE;

  /** A longer run is left to the automata, which can skip, and check the limits as they go. */
  static final int NEAR_HORIZON = 1 << 11;

  /** What all the runs of a form may read together, where its automata would need tables. */
  private static final int FAR_HORIZON = 1 << 25;

  public final Step entry;
  public final Opening opening;

  /** The units at which a match may be more than empty; null unless it matches everywhere. */
  public final @Nullable Opening filled;

  /** By id. */
  public final Step[] steps;

  /** The first registers, which hold the groups; 0 if no match sets any. */
  public final int slotCount;

  /** False if the pattern has groups, but each is repeated 0 times. */
  final boolean setsAllGroups;

  public final int registerCount;
  public final int minLength;

  /** The most chars in a region that can have a match. */
  public final int maxLength;

  /** In a counting form, the most characters that one count spans. */
  public final int largestCount;

  /** Whether a match must reach the end of the region. */
  public final boolean whole;

  /** Whether every request has one start. */
  public final boolean anchored;

  /**
   * How much in it slows the automata: lookarounds and atomic groups that they must try in place,
   * and large counts that no window serves.
   */
  final int slowParts;

  /** About how many states of the pattern's automata are copies, which this form does without. */
  final int copiedStates;

  /** The fuel that setting up the groups burns. */
  public final int entryToll;

  /** The ints of stack that a run needs before any loop adds to them; 0 if it needs none. */
  final int stackInts;

  private final long bytes;
  private volatile boolean hasExactChecks;

  // How many characters after \G every match starts, or -1.
  private final int distance;

  private Form(
      Tree tree,
      FormCompiler compiler,
      Step first,
      int slotCount,
      boolean whole,
      boolean anchored) {
    Steps made = compiler.steps;
    this.filled = first.isSure ? compiler.first(tree.root()) : null;
    this.opening = first.opening;
    this.entry = Steps.skipIdle(first);
    this.steps = made.finish();
    this.slotCount = slotCount;
    this.setsAllGroups = slotCount > 0 || tree.groupCount() == 0;
    this.registerCount = made.registers;
    this.minLength = tree.facts().minLength();
    long most = (made.takesPairs ? 2L : 1L) * tree.facts().maxLength();
    this.maxLength = (int) (whole ? Math.min(most, Node.UNBOUNDED) : Node.UNBOUNDED);
    this.largestCount = made.largestCount;
    this.slowParts = made.slowParts;
    this.whole = whole;
    this.distance = anchored ? -1 : distanceFromPreviousEnd(tree);
    this.anchored = anchored;
    this.bytes = made.bytes() + 8 * Heap.OBJECT;
    this.copiedStates = Math.max(0, tree.states() - 2 * (steps.length + made.textUnits));
    for (int id = 0; steps.length > MAX_GENERATED_STEPS && id < steps.length; id++) {
      // The interpreter takes a unit's time for each step.
      steps[id].toll = 1;
    }
    this.entryToll = slotCount / 8;
    boolean hasLeadingRun = !anchored && markLeadingRun(tree.facts().has(Facts.IRREGULAR));
    this.stackInts = registerCount + Step.FRAME * made.allFrames + (hasLeadingRun ? 1 : 0);
  }

  /**
   * Finds the failures and the loops at which generated code checks nothing. Until then the
   * interpreter checks at all of them, which spares this work for a form that runs only once.
   */
  public void dropNeedlessChecks() {
    if (hasExactChecks) {
      return;
    }
    Flow flow = new Flow(this);
    boolean keepsFrames = false;
    for (Step step : steps) {
      keepsFrames |= step.retries && step.keepsFrames && flow.isReached(step);
    }
    for (Step step : steps) {
      step.failsBackward = flow.failsBackward(step, anchored);
      step.limitsStack = keepsFrames && step.keepsFrames;
    }
    hasExactChecks = true;
  }

  /**
   * Null if the pattern has a call, a conditional or a verb, reads single code units or backward,
   * or is very large or deep.
   *
   * @param firstStartOnly if no match starts where a search does, none starts later
   */
  public static @Nullable Form of(Tree tree, boolean whole, boolean firstStartOnly) {
    boolean captures = tree.facts().has(Facts.HAS_GROUP | Facts.HAS_KEEP);
    return compile(
        tree, whole, firstStartOnly, captures ? 2 * tree.groupCount() + 2 : 0, NO_WINDOWS);
  }

  /**
   * A form for the {@link Counter} alone. It finds no groups, and its repeats of this many
   * characters or more remember the text.
   */
  public static @Nullable Form counting(Tree tree, boolean whole, int minWindow) {
    return compile(tree, whole, false, 0, minWindow);
  }

  private static @Nullable Form compile(
      Tree tree, boolean whole, boolean firstStartOnly, int slotCount, int minWindow) {
    Facts facts = tree.facts();
    if (facts.has(Facts.NEEDS_STACK | Facts.HAS_CODE_UNIT)) {
      return null;
    }
    int far =
        facts.has(Facts.HAS_LOOK | Facts.HAS_ATOMIC | Facts.IRREGULAR)
            ? FAR_HORIZON / (facts.size() + 32)
            : 0;
    FormCompiler compiler = new FormCompiler(slotCount, minWindow, Math.max(NEAR_HORIZON, far));
    compiler.steps.hasContext = facts.has(Facts.HAS_PREVIOUS_END);
    if (facts.has(Facts.IRREGULAR)) {
      // Only a slower backtracker can take over.
      compiler.steps.slowParts = Fuel.MAX_SLOW_PARTS;
      compiler.steps.readsFarInLooks = true;
    }
    Step match = compiler.steps.add(Step.MATCH);
    match.opening = whole ? Opening.AT_END : Opening.ANY;
    match.isSure = !whole;
    compiler.ignoresOrder = whole && slotCount == 0;
    Step first = compiler.compile(tree.root(), match);
    return compiler.hasDeclined()
        ? null
        : new Form(tree, compiler, first, slotCount, whole, whole || firstStartOnly);
  }

  /**
   * A later start inside a leading run could only end the run where this start already did. It
   * would give a group around the run another text, which matters if that is read again, unless a
   * {@code \b} rules out every start inside a word anyway.
   */
  private boolean markLeadingRun(boolean readsGroups) {
    Step step = entry;
    boolean needsBoundary = false;
    while (step.op == Step.ANCHOR
        || step.op == Step.AHEAD
        || step.op == Step.BEHIND
        || step.op == Step.SAVE
        || step.op == Step.KEEP
        || step.op == Step.MARK) {
      needsBoundary |= step.anchor != null && Edges.isBoundary(step.anchor) && step.scope == 0;
      step = step.next;
    }
    boolean isInWord = needsBoundary && !Opening.of(step.set).overlaps(Edges.NOT_WORD);
    step.isLeadingRun =
        step.op == Step.RUN
            && step.max == Node.UNBOUNDED
            && step.scope == 0
            && (!readsGroups || isInWord);
    return step.isLeadingRun;
  }

  /** Sees {@code (?<=\G.{n})}, the usual way to cut a text into pieces. */
  private static int distanceFromPreviousEnd(Tree tree) {
    Node first = tree.root();
    if (!tree.facts().has(Facts.HAS_PREVIOUS_END_IN_LOOK)) {
      return -1;
    }
    while (first instanceof Node.Group
        || (first instanceof Node.Concat && !first.children().isEmpty())) {
      first = first.children().get(0);
    }
    if (first instanceof Node.Look look && look.behind() && !look.negated()) {
      Facts body = look.body().facts();
      boolean isFixed = body.minLength() == body.maxLength();
      return isFixed && body.has(Facts.STARTS_AT_PREVIOUS_END) ? body.minLength() : -1;
    }
    return -1;
  }

  public long bytes() {
    return bytes;
  }

  /** It reads whole characters, so the region may cut none; and its stack must fit. */
  public boolean canRead(Search search) {
    return search.kind() != InputKind.AWKWARD
        && (long) stackInts * (8 * Integer.BYTES) <= search.limits().maxMemory();
  }

  /** Whether {@link #firstStart} knows more than the request says. */
  public boolean followsPreviousEnd() {
    return distance >= 0;
  }

  /** The first start to try. It is past the last if there is none. */
  public int firstStart(Search search) {
    if (distance < 0 || search.mode() != Search.Mode.FIND) {
      return search.from();
    }
    int only = Runs.ahead(search.text(), search.previousEnd(), distance, search.regionEnd());
    return only < search.from() ? search.regionEnd() + 1 : only;
  }

  /** The last start to try, given the first. */
  public int lastStart(Search search, int first) {
    int last = search.regionEnd() - minLength;
    return anchored || distance >= 0 || search.mode() != Search.Mode.FIND
        ? Math.min(first, last)
        : last;
  }
}
