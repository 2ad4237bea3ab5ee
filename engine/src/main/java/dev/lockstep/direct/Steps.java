package dev.lockstep.direct;

import dev.lockstep.nfa.Program;
import dev.lockstep.search.Exits;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes steps, each after those that it leads to. So it knows what may follow a step, and leaves
 * out the frames that could never lead to a match.
 */
final class Steps {
  private static final int MAX_BITMAPS = 8;

  // Most steps burn no fuel. So in a long form some pay a toll, as does the head of a long choice.
  private static final int MIN_TOLLED_STEPS = 64;
  private static final int STEPS_PER_TOLL = 16;
  private static final int STEPS_PER_UNIT = 4;

  /** Whether new steps are in a loop that keeps the frames of its earlier iterations. */
  boolean keepingFrames;

  byte scope;

  /** How many steps so far leave a frame. A count that has not moved shows a part without any. */
  int frames;

  /** How many steps leave a frame in all. */
  int allFrames;

  int registers;

  /** The length of all literals. */
  int textUnits;

  /** Whether a new step is in a loop, or its future depends on more than the position. */
  boolean hasContext;

  /** The most characters that one counted window spans. */
  int largestCount;

  /** See {@link Form#slowParts}. */
  int slowParts;

  /** Whether some step may consume a character of two chars. */
  boolean takesPairs;

  boolean readsFarInLooks;

  private final int horizon;
  private final int minWindow;
  private int windows;

  private Step[] all = new Step[16];
  private int count;
  private long bytes;
  private boolean hasIdleSteps;
  private @Nullable ClassBitmap @Nullable [] bitmaps;

  /** Repeats and moves that span at least {@code minWindow} characters get a {@link Window}. */
  Steps(int firstRegister, int minWindow, int horizon) {
    this.horizon = horizon;
    this.minWindow = minWindow;
    this.registers = firstRegister;
  }

  int count() {
    return count;
  }

  long bytes() {
    return bytes;
  }

  /** Two registers, of which this is the first. */
  int newRegisters() {
    registers += 2;
    return registers - 2;
  }

  Step add(byte op, Step next, Opening opening, boolean isSure) {
    Step step = add(op);
    step.next = next;
    step.guard = next.opening;
    step.opening = opening;
    step.isSure = isSure;
    return step;
  }

  Step add(byte op) {
    Step step = new Step(op);
    step.id = count;
    step.scope = scope;
    step.keepsFrames = keepingFrames;
    if (count >= MIN_TOLLED_STEPS && count % STEPS_PER_TOLL == 0 && op != Step.BRANCH) {
      step.toll = STEPS_PER_TOLL / STEPS_PER_UNIT;
    }
    if (count == all.length) {
      all = Arrays.copyOf(all, 4 * count);
    }
    all[count++] = step;
    bytes += 3 * Heap.OBJECT;
    return step;
  }

  /** A step that works on a register and cannot fail. */
  Step onRegister(byte op, int register, Step next) {
    Step step = add(op, next, next.opening, next.isSure);
    step.register = register;
    return leaveFrame(step, op == Step.KEEP);
  }

  /** Nothing inside the group is retried after it, so to its inside it is as good as a match. */
  Step cut(int mark, Step next) {
    Step step = add(Step.CUT, next, Opening.ANY, true);
    step.register = mark;
    return step;
  }

  void drop(Step step) {
    step.op = Step.NOTHING;
    hasIdleSteps = true;
  }

  /** A step as it looks to those that lead to it, which may differ from how it looks within. */
  Step seenAs(Step step, Opening opening, boolean isSure) {
    hasIdleSteps = true;
    return add(Step.NOTHING, step, opening, isSure);
  }

  /** Enters a lookaround. */
  void look(boolean behind) {
    scope |= (byte) (behind ? Program.IN_LOOKBEHIND : Program.IN_LOOKAHEAD);
  }

  Step test(byte op, int register, int bound, Step yes, Step no) {
    Step step = add(op, yes, yes.opening.or(no.opening), yes.isSure && no.isSure);
    step.alt = no;
    step.register = register;
    step.max = bound;
    return step;
  }

  Step branch(Step first, Step second) {
    Step step =
        add(Step.BRANCH, first, first.opening.or(second.opening), first.isSure || second.isSure);
    step.alt = second;
    step.altGuard = second.opening;
    return leaveFrame(step, !first.isSure && first.opening.overlaps(second.opening));
  }

  /** Makes the first step of a choice pay for passing over all of its branches. */
  static void tollChoice(Step head, int branches) {
    if (branches >= STEPS_PER_TOLL) {
      head.toll = (short) Math.min(Short.MAX_VALUE, branches / STEPS_PER_UNIT);
    }
  }

  private Step leaveFrame(Step step, boolean retries) {
    step.retries = retries;
    allFrames += retries ? 1 : 0;
    frames += retries ? 1 : 0;
    return step;
  }

  Step character(CodePointSet set, Step next) {
    return withSet(add(Step.CHAR, next, Opening.of(set), false), set);
  }

  Step text(String text, CodePointSet first, Step next) {
    Step step = add(Step.TEXT, next, Opening.of(first), false);
    step.text = text;
    textUnits += text.length();
    bytes += Heap.OBJECT + Heap.array(text.length(), Character.BYTES);
    return step;
  }

  Step copy(Node.Backreference reference, int slot, Step next) {
    Opening first = Opening.of(reference.opening());
    Step step =
        add(
            Step.COPY,
            next,
            reference.facts().minLength() > 0 ? first : first.or(next.opening),
            false);
    step.reference = reference;
    step.register = slot;
    // A DFA stops to ask about each character of a reference that has a distance.
    slowParts += reference.distance() > 0 ? Fuel.MAX_SLOW_PARTS / 2 : 0;
    return step;
  }

  Step greedyRun(CodePointSet set, int min, int max, Step next) {
    boolean givesBack = min < max && !next.isSure && Opening.of(set).overlaps(next.opening);
    if (givesBack && min > 1 && !set.isAscii()) {
      // The least end of a run that gives back is worked out in units, not characters.
      return possessiveRun(set, min, min, greedyRun(set, 0, Runs.less(max, min), next));
    }
    if (!givesBack) {
      return possessiveRun(set, min, max, next);
    }
    Step run = leaveFrame(run(set, min, max, next), true);
    // Giving back is paid for by the reading, so only the first try can do without that.
    return takesAll(set, max) && next.opening.end()
        ? branch(possessiveRun(set, min, max, next), run)
        : run;
  }

  Step possessiveRun(CodePointSet set, int min, int max, Step next) {
    if (min == 1 && max == 1) {
      return character(set, next);
    } else if (!takesAll(set, max)) {
      return run(set, min, max, next);
    }
    Step rest = add(Step.TO_END, next, Opening.of(set).or(next.opening), next.isSure);
    takesPairs = true;
    return min == 0 ? rest : possessiveRun(set, min, min, rest);
  }

  private static boolean takesAll(CodePointSet set, int max) {
    return max == Node.UNBOUNDED && set.equals(CodePointSet.ALL);
  }

  private Step run(CodePointSet set, int min, int max, Step next) {
    Opening opening = min > 0 ? Opening.of(set) : Opening.of(set).or(next.opening);
    Step step = withSet(add(Step.RUN, next, opening, min == 0 && next.isSure), set);
    return withExits(withCount(step, min, max), set);
  }

  private Step withExits(Step step, CodePointSet set) {
    step.exits = step.max > Exits.COST ? Exits.of(set) : null;
    bytes += step.exits == null ? 0 : Heap.OBJECT;
    return step;
  }

  private Step withCount(Step run, int min, int max) {
    run.min = min;
    run.max = max;
    run.room =
        max != Node.UNBOUNDED
            ? max
            : min + (scope == 0 || readsFarInLooks ? horizon : Form.NEAR_HORIZON);
    return run;
  }

  Step lazyRun(CodePointSet set, int min, int max, Step next) {
    if (!Opening.of(set).overlaps(next.opening)) {
      return possessiveRun(set, min, max, next);
    }
    Step rest = next;
    if (min < max && !next.isSure) {
      rest = withSet(add(Step.LAZY_RUN, next, Opening.of(set).or(next.opening), false), set);
      leaveFrame(withCount(rest, 0, Runs.less(max, min)), true);
    }
    return min == 0 ? rest : possessiveRun(set, min, min, rest);
  }

  Step anchor(Anchor anchor, Step next) {
    Opening opening = next.opening;
    if (anchor == Anchor.TEXT_END) {
      opening = opening.and(Opening.AT_END);
    } else if (Edges.endsLine(anchor)) {
      opening = opening.and(Opening.AT_LINE_END);
    }
    Step step = add(Step.ANCHOR, next, opening, false);
    step.anchor = anchor;
    return step;
  }

  /** A lookaround of one character. */
  Step neighbour(CodePointSet set, boolean behind, boolean negated, Step next) {
    Opening opening = next.opening;
    if (!behind) {
      opening = negated ? opening.without(set) : lookingAt(Opening.of(set), next);
    }
    byte outer = scope;
    look(behind);
    Step step = withSet(add(behind ? Step.BEHIND : Step.AHEAD, next, opening, false), set);
    step.negated = negated;
    scope = outer;
    return step;
  }

  /** With transparent bounds, a lookahead reads on where the region ends. */
  static Opening lookingAt(Opening body, Step next) {
    return body.or(Opening.AT_END).and(next.opening);
  }

  boolean wantsWindow(long span) {
    return span >= minWindow && minWindow != Form.NO_WINDOWS && windows + 2 <= Windows.MAX_STEPS;
  }

  boolean mayRemember() {
    return !hasContext && (scope & Program.IN_LOOKBEHIND) == 0;
  }

  /** A repeat of a body of fixed length, which opens so. */
  Step window(Node body, Opening opening, int min, int max, Node.Greed greed, Step next) {
    Step rest = next;
    if (min < max) {
      byte op = greed == Node.Greed.LAZY ? Step.LAZY_WINDOW : Step.WINDOW;
      rest =
          counted(
              add(op, next, opening.or(next.opening), next.isSure), body, 0, Runs.less(max, min));
      rest.remembersFailure = mayRemember();
      leaveFrame(rest, greed == Node.Greed.LAZY || (greed == Node.Greed.GREEDY && !next.isSure));
    }
    return min == 0 ? rest : counted(add(Step.WINDOW, rest, opening, false), body, min, min);
  }

  private Step counted(Step step, Node body, int min, int max) {
    step.body = body;
    step.min = min;
    step.max = max;
    step.register = windows++;
    if (max != Node.UNBOUNDED) {
      largestCount = Math.max(largestCount, max * Math.max(1, body.facts().minLength()));
    }
    return step;
  }

  Step back(int min, int max, Step next) {
    Step step = add(Step.BACK, next, Opening.ANY, false);
    if (min == max && wantsWindow(min)) {
      step.op = Step.FAR_BACK;
      return counted(step, Node.Concat.EMPTY, min, max);
    }
    step.min = min;
    step.max = max;
    return leaveFrame(step, min < max);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing large sets would cost more than it saves.
  private Step withSet(Step step, CodePointSet set) {
    step.set = set;
    takesPairs |= !set.isEmpty() && set.last(set.rangeCount() - 1) > Character.MAX_VALUE;
    if (set.rangeCount() >= ClassBitmap.MIN_RANGES) {
      @Nullable ClassBitmap[] known = bitmaps == null ? new ClassBitmap[MAX_BITMAPS] : bitmaps;
      bitmaps = known;
      for (int i = 0; i < MAX_BITMAPS && step.bitmap == null; i++) {
        ClassBitmap bitmap = known[i];
        if (bitmap == null) {
          bitmap = new ClassBitmap(set);
          known[i] = bitmap;
          bytes += ClassBitmap.BYTES;
        }
        step.bitmap = bitmap.set == set ? bitmap : null;
      }
    }
    return step;
  }

  /** Counts a set that the tree does not hold. */
  void addBytes(CodePointSet made) {
    bytes += Heap.OBJECT + Heap.ints(2L * made.rangeCount());
  }

  /** All steps, by id. */
  Step[] finish() {
    for (int id = 0; hasIdleSteps && id < count; id++) {
      all[id].next = skipIdle(all[id].next);
      all[id].alt = skipIdle(all[id].alt);
    }
    return Arrays.copyOf(all, count);
  }

  static Step skipIdle(Step from) {
    Step step = from;
    while (step.op == Step.NOTHING) {
      step = step.next;
    }
    return step;
  }
}
