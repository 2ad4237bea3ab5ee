package dev.lockstep.direct;

import dev.lockstep.search.InputKind;
import dev.lockstep.search.Search;
import dev.lockstep.text.Text;

/**
 * Runs a form step by step, with no set-up. Its memory is the search's stack: the registers, the
 * end of the leading run, and then the frames.
 *
 * <p>After {@link Form#dropNeedlessChecks} it burns fuel exactly as generated code does: see {@link
 * Fuel}.
 */
public sealed class Interpreter extends Runner permits Counter {
  private static final int FIRST_FRAMES = 4;
  private static final int[] NO_MEMORY = {};

  private final Form form;

  public Interpreter(Form form, Fuel tank) {
    super(tank);
    this.form = form;
  }

  @Override
  public final int run(Search search, int granted) {
    int first = form.firstStart(search);
    return run(search, first, form.lastStart(search, first), granted);
  }

  /**
   * Tries the starts from one position to another. It is longer than the 325 bytes that the JIT
   * inlines, and so is compiled once and not into each caller, which a new JVM gains by.
   */
  final int run(Search search, int first, int last, int granted) {
    Text text = search.text();
    int end = search.regionEnd();
    int fuel = granted - form.entryToll;
    boolean hasMemory = form.stackInts > 0;
    boolean isPrepared = false;
    for (int start = first; form.anchored || start <= last; ) {
      if (!form.anchored) {
        int stop = Math.min(Math.min(last, start + Math.max(fuel, 0)) + 1, end);
        int found = nextOpening(text, start, stop);
        fuel -= found - start;
        start = found;
        if (start > last) {
          break;
        }
        boolean isInside = found < stop && form.opening.wide() && start > first;
        isInside = isInside && text.splitsCharacter(start);
        if (isInside || (found >= stop && found < end)) {
          if ((fuel -= Fuel.RETRY) < 0 && (fuel = refill(search, fuel, start)) < 0) {
            return result(GAVE_UP, fuel);
          }
          start += isInside ? 1 : 0;
          continue;
        }
      }
      int[] memory = hasMemory ? search.stack() : NO_MEMORY;
      if (hasMemory && !isPrepared) {
        memory = search.growStack(form.registerCount + 1 + FIRST_FRAMES * Step.FRAME);
        // A failed attempt restores the groups, so they are cleared once for all starts.
        for (int slot = 0; slot < form.slotCount; slot++) {
          memory[slot] = -1;
        }
        memory[form.registerCount] = 0;
        isPrepared = true;
      }
      int result = attempt(search, memory, start, fuel);
      if (outcome(result) != NO_MATCH || form.anchored) {
        return result;
      }
      fuel = fuelLeft(result);
      start = Math.max(start + 1, hasMemory ? search.stack()[form.registerCount] : 0);
    }
    return result(NO_MATCH, fuel);
  }

  private int nextOpening(Text text, int from, int stop) {
    Opening opening = form.opening;
    long low = opening.low();
    long high = opening.high();
    String string = text.string();
    for (int at = from; at < stop; at++) {
      int unit = string != null ? string.charAt(at) : text.unit(at);
      if (unit < 0x80 ? Opening.hasAscii(low, high, unit) : opening.wide()) {
        return at;
      }
    }
    return Math.max(from, stop);
  }

  // One method, so that the position, the fuel and the top of the stack stay in registers. What
  // has a loop of its own, or decodes, is left to a Move.
  private int attempt(Search search, int[] prepared, int start, int granted) {
    Text text = search.text();
    boolean isPlain = search.kind() != InputKind.OPEN_BOUNDS;
    // Generated code leaves frames that can only fail, and under a step limit they must cost alike.
    boolean isExact = search.limits().limitsSteps();
    int[] memory = prepared;
    int bottom = form.registerCount + 1;
    int top = bottom;
    int end = search.regionEnd();
    int fuel = granted;
    int at = start;
    Step step = form.entry;
    // While retrying, the step is that of a frame which has been popped, and these are its ints.
    boolean retrying = false;
    int a = 0;
    int b = 0;
    while (true) {
      fuel -= retrying ? 0 : step.toll;
      end = isPlain ? end : search.ceiling(step.scope);
      Step next = step.next;
      boolean passes = true;
      boolean pushes = false;
      byte op = step.op;
      int unit =
          (op == Step.CHAR || op == Step.BRANCH) && !retrying ? Opening.peek(text, at, end) : 0;
      switch (op == Step.CHAR && unit >= 0x80 ? Step.TEXT : op) {
        case Step.MATCH -> {
          if (!form.whole || at == end) {
            report(search, memory, start, at);
            return result(MATCH, fuel);
          }
          passes = false;
        }
        case Step.FAIL -> passes = false;
        case Step.CHAR -> {
          passes = step.opening.allows(unit);
          at += passes ? 1 : 0;
        }
        case Step.BRANCH -> {
          boolean opens = !retrying && step.guard.allows(unit);
          next = opens ? next : step.alt;
          pushes = opens && step.retries && (isExact || step.altGuard.allows(unit));
          fuel -= retrying ? Fuel.BRANCH : 0;
          at = retrying ? a : at;
          a = at;
        }
        case Step.AGAIN -> {
          if ((step.limitsStack && top - bottom > Runs.maxStack(search))
              || ((fuel -= Fuel.ITERATION) < 0 && (fuel = refill(search, fuel, at)) < 0)) {
            return result(GAVE_UP, fuel);
          }
        }
        case Step.SAVE -> memory[step.register] = at;
        case Step.TO_END -> at = end;
        case Step.RETURN -> at = memory[step.register];
        case Step.KEEP -> {
          if (retrying) {
            memory[step.register] = a;
            memory[step.register + 1] = b;
          }
          a = memory[step.register];
          b = memory[step.register + 1];
          passes = !retrying;
          pushes = passes;
        }
        case Step.UNSET -> {
          memory[step.register] = -1;
          memory[step.register + 1] = -1;
        }
        case Step.COPY -> {
          a = Runs.copy(step, text, memory[step.register], memory[step.register + 1], at, end);
          fuel -= Math.max(a, ~a) - at;
          passes = a >= 0;
          at = passes ? a : at;
        }
        case Step.ZERO -> memory[step.register] = 0;
        case Step.COUNT -> {
          memory[step.register]++;
          memory[step.register + 1] = at;
        }
        case Step.IF_BELOW -> next = memory[step.register] < step.max ? next : step.alt;
        case Step.IF_MOVED -> next = memory[step.register] != at ? next : step.alt;
        case Step.MARK -> memory[step.register] = top;
        case Step.CUT -> top = memory[step.register];
        default -> {
          int from = retrying ? a : at;
          int slack = retrying ? b : Move.FIRST;
          long move = Move.of(step).make(step, search, from, end, slack);
          fuel -= Move.cost(step, from, slack, move);
          if (move == Move.GAVE_UP) {
            return result(GAVE_UP, fuel);
          }
          at = (int) move;
          a = at;
          b = (int) (move >> Integer.SIZE);
          passes = b >= 0;
          pushes = step.retries && (b > 0 || (passes && isExact));
          if (step.isLeadingRun && from == start && !retrying) {
            memory[bottom - 1] = at;
          }
        }
      }
      if (pushes) {
        memory = top + Step.FRAME > memory.length ? search.growStack(top + Step.FRAME) : memory;
        memory[top++] = a;
        memory[top++] = b;
        memory[top++] = step.id;
      }
      retrying = !passes;
      if (passes) {
        step = next;
      } else if (step.failsBackward
          && (fuel -= Fuel.RETRY) < 0
          && (fuel = refill(search, fuel, at)) < 0) {
        return result(GAVE_UP, fuel);
      } else if (top == bottom) {
        return result(NO_MATCH, fuel);
      } else {
        step = form.steps[memory[--top]];
        b = memory[--top];
        a = memory[--top];
      }
    }
  }

  private void report(Search search, int[] memory, int start, int end) {
    search.setMatch(start, end);
    if (form.slotCount > 0) {
      System.arraycopy(memory, 0, search.slotsToWrite(form.slotCount), 0, form.slotCount);
      search.setGroupsKnown();
    }
  }
}
