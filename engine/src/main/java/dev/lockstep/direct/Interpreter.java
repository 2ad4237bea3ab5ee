package dev.lockstep.direct;

import dev.lockstep.nfa.Search;
import dev.lockstep.syntax.Node;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Runs a form step by step, with no set-up. Its memory is the search's stack: the registers, the
 * end of the leading run, and then the frames.
 */
public final class Interpreter extends Runner {
  private static final int FRAME = 3;
  private static final int FIRST_FRAMES = 4;
  private static final int[] NO_MEMORY = {};

  private final Form form;

  public Interpreter(Form form, Fuel tank) {
    super(tank);
    this.form = form;
  }

  @Override
  public int run(Search search, int granted) {
    Text text = search.text();
    int end = search.regionEnd();
    int first = form.firstStart(search);
    int last = form.lastStart(search, first);
    int fuel = granted;
    boolean isPrepared = false;
    for (int start = first; start <= last; ) {
      if (fuel < 0 && (fuel = refill(search, fuel, start)) < 0) {
        return result(GAVE_UP, fuel);
      }
      int stop = Math.min(last, start + fuel) + 1;
      int found = nextOpening(text, start, stop, end);
      fuel -= found - start;
      start = found;
      if (found == stop) {
        continue;
      } else if (form.opening.wide() && start > first && text.splitsCharacter(start)) {
        start++;
        continue;
      }
      int[] memory = isPrepared ? memory(search) : prepare(search);
      if (memory == null) {
        return result(GAVE_UP, fuel);
      }
      isPrepared = true;
      int result = attempt(search, memory, start, fuel - form.slotCount / 8);
      if (outcome(result) != NO_MATCH) {
        return result;
      }
      fuel = fuelLeft(result);
      start = Math.max(start + 1, form.needsMemory ? search.stack()[form.registerCount] : 0);
    }
    return result(NO_MATCH, fuel);
  }

  private int nextOpening(Text text, int from, int stop, int end) {
    Opening opening = form.opening;
    long low = opening.low();
    long high = opening.high();
    String string = text.string();
    int readable = Math.min(stop, end);
    for (int at = from; at < readable; at++) {
      int unit = string != null ? string.charAt(at) : text.unit(at);
      if (unit < 0x80 ? ((unit < 64 ? low : high) >>> unit & 1) != 0 : opening.wide()) {
        return at;
      }
    }
    return opening.end() ? readable : stop;
  }

  private int[] memory(Search search) {
    return form.needsMemory ? search.stack() : NO_MEMORY;
  }

  /** A failed attempt restores the groups, so they are cleared once for all starts. */
  private int @Nullable [] prepare(Search search) {
    if (!form.needsMemory) {
      return NO_MEMORY;
    }
    int[] memory = search.growStack(form.registerCount + 1 + FIRST_FRAMES * FRAME);
    if (memory != null) {
      for (int slot = 0; slot < form.slotCount; slot++) {
        memory[slot] = -1;
      }
      memory[form.registerCount] = 0;
    }
    return memory;
  }

  // One method, so that the position, the fuel and the top of the stack stay in registers.
  private int attempt(Search search, int[] prepared, int start, int granted) {
    Text text = search.text();
    boolean isPlain = search.kind() != Search.OPEN_BOUNDS;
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
      if (--fuel < 0 && (fuel = refill(search, fuel, at)) < 0) {
        return result(GAVE_UP, fuel);
      }
      end = isPlain ? end : search.ceiling(step.scope);
      Step next = step.next;
      boolean passes = true;
      boolean pushes = false;
      switch (step.op) {
        case Step.MATCH -> {
          if (!form.whole || at == end) {
            search.setMatch(start, at);
            if (form.slotCount > 0) {
              System.arraycopy(memory, 0, search.slotsToWrite(form.slotCount), 0, form.slotCount);
              search.setGroupsKnown();
            }
            return result(MATCH, fuel);
          }
          passes = false;
        }
        case Step.CHAR -> {
          int width = at < end ? Runs.width(step, text, at) : 0;
          at += width;
          passes = width > 0;
        }
        case Step.TEXT -> {
          int length = step.text.length();
          passes = end - at >= length && Runs.spells(text, at, step.text);
          at += passes ? length : 0;
          fuel -= length / 2;
        }
        case Step.RUN -> {
          if (retrying) {
            at = Runs.giveBack(step, text, a, b);
            passes = at >= a;
          } else {
            int from = at;
            at = Runs.end(step, text, from, end);
            fuel -= at - from;
            if (step.max == Node.UNBOUNDED && at - from >= Runs.room(step)) {
              return result(GAVE_UP, fuel);
            } else if (step.leads && from == start) {
              memory[bottom - 1] = at;
            }
            a = from + step.min;
            passes = at >= a;
          }
          b = at;
          pushes = step.retries && at > a;
        }
        case Step.LAZY_RUN -> {
          at = retrying ? a : at;
          b = retrying ? b : Runs.room(step);
          while (passes && (retrying || !step.guard.allows(Opening.peek(text, at, end)))) {
            if (b == 0 && step.max == Node.UNBOUNDED) {
              return result(GAVE_UP, fuel);
            }
            int width = b-- > 0 && at < end ? Runs.width(step, text, at) : 0;
            at += width;
            fuel--;
            passes = width > 0;
            retrying = false;
          }
          a = at;
          pushes = passes;
        }
        case Step.BRANCH -> {
          if (retrying) {
            at = a;
            next = step.alt;
          } else {
            int unit = Opening.peek(text, at, end);
            while (!step.guard.allows(unit) && step.alt.op == Step.BRANCH && isPlain) {
              step = step.alt;
              fuel--;
            }
            boolean opens = step.guard.allows(unit);
            next = opens ? step.next : step.alt;
            pushes = opens && step.retries && step.altGuard.allows(unit);
            a = at;
          }
        }
        case Step.AGAIN -> {}
        case Step.ANCHOR -> passes = Edges.holds(step, search, at);
        case Step.AHEAD -> passes = (at < end && Runs.width(step, text, at) > 0) != step.negated;
        case Step.BEHIND -> {
          int floor = search.floor(step.scope);
          passes = (at > floor && Runs.follows(step, text, at, floor)) != step.negated;
        }
        case Step.BACK -> {
          int count = retrying ? 1 : step.min;
          b = (retrying ? b : step.max) - count;
          a = Runs.back(text, retrying ? a : at, count, search.floor(step.scope));
          fuel -= count / 2;
          passes = a >= 0;
          at = passes ? a : at;
          pushes = passes && b > 0;
        }
        case Step.SAVE -> memory[step.register] = at;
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
        case Step.ZERO -> memory[step.register] = 0;
        case Step.COUNT -> {
          memory[step.register]++;
          memory[step.register + 1] = at;
        }
        case Step.IF_BELOW -> next = memory[step.register] < step.max ? next : step.alt;
        case Step.IF_MOVED -> next = memory[step.register] != at ? next : step.alt;
        case Step.MARK -> memory[step.register] = top;
        case Step.CUT -> top = memory[step.register];
        default -> passes = false;
      }
      if (pushes) {
        if (top + FRAME > memory.length && (memory = search.growStack(top + FRAME)) == null) {
          return result(GAVE_UP, fuel);
        }
        memory[top++] = a;
        memory[top++] = b;
        memory[top++] = step.id;
      }
      retrying = !passes;
      if (passes) {
        step = next;
      } else if (top == bottom) {
        return result(NO_MATCH, fuel - Fuel.RETRY / 2);
      } else {
        step = form.steps[memory[--top]];
        b = memory[--top];
        a = memory[--top];
        fuel -= Fuel.RETRY / 4;
      }
    }
  }
}
