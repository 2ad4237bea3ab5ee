package dev.lockstep.bytecode;

import dev.lockstep.direct.Flow;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;

/**
 * The methods that a form is cut into, each with one switch. A small form is one method. A large
 * one is several, since the JIT inlines only so much into one, and the cases of all their switches
 * are numbered together, so that a jump to another method is a case like any other.
 */
final class Methods {
  /** A case's number has its method above these bits. */
  static final int CASE_BITS = 10;

  /** Stands for the case of whichever frame is the newest. */
  static final int NEWEST_FRAME = -1;

  // In estimated bytes of code. C2 stops inlining at 8,000 with all that it has inlined, and above
  // about 4,000 C1 runs out of registers, which leaves the method to the JVM's interpreter.
  private static final int MAX_WHOLE = 3_600;
  private static final int MAX_PART = 2_400;
  private static final int MIN_PART = 100;

  // Every local is alive at the switch, and many more than this slow the JIT and its code.
  private static final int MAX_FRAMES_IN_LOCALS = 32;
  private static final int MAX_REGISTERS_IN_LOCALS = 48;

  /** What belongs to one method. */
  static final class Part {
    /** The way to the switch that burns fuel and checks it, and the switch itself. */
    final Label retry = new Label();

    final Label dispatch = new Label();
    final Label giveUp = new Label();
    final Label noMatch = new Label();
    final List<Label> cases = new ArrayList<>();

    /** By case: the code that goes to the switch with it, as a retry or as a plain jump. */
    final Map<Integer, Label> retries = new LinkedHashMap<>();

    final Map<Integer, Label> detours = new LinkedHashMap<>();

    /** Its own copy of the last step, which is shorter than the way to another method. */
    final Label match = new Label();

    boolean reachesMatch;

    /** The most ints that it pushes between two visits to the switch, or round a loop. */
    int pushes;
  }

  /** Whether the frames and registers are in arrays, and the methods are called from another. */
  final boolean isSplit;

  private final List<Part> parts = new ArrayList<>();
  private final int[] partOf;
  private final Map<Label, Integer> caseOf = new HashMap<>();
  private int current;

  Methods(Form form, Flow flow, boolean areLong) {
    partOf = new int[form.steps.length + 1];
    int total = 0;
    int frames = 0;
    for (Step step : form.steps) {
      total += flow.isReached(step) ? estimate(step) : 0;
      frames += step.retries && flow.isReached(step) ? 1 : 0;
    }
    isSplit =
        !areLong
            || total > MAX_WHOLE
            || frames > MAX_FRAMES_IN_LOCALS
            || form.registerCount > MAX_REGISTERS_IN_LOCALS;
    parts.add(new Part());
    for (int id = form.steps.length - 1, size = 0; id >= 0; id--) {
      if (isSplit && size > (areLong ? MAX_PART : MIN_PART)) {
        parts.add(new Part());
        size = 0;
      }
      size += flow.isReached(form.steps[id]) ? estimate(form.steps[id]) : 0;
      partOf[id] = parts.size() - 1;
    }
  }

  private static int estimate(Step step) {
    int frame = step.retries ? 50 : 0;
    return frame
        + switch (step.op) {
          case Step.RUN -> (step.retries ? 155 : 110) + (step.set.isAscii() ? 0 : 20);
          case Step.LAZY_RUN -> step.set.isAscii() ? 200 : 220;
          case Step.ANCHOR, Step.BEHIND, Step.BACK, Step.TEXT -> 60;
          case Step.COPY -> 140;
          case Step.CHAR, Step.BRANCH, Step.AHEAD, Step.AGAIN -> step.set.isAscii() ? 40 : 60;
          default -> 8;
        };
  }

  int count() {
    return parts.size();
  }

  /** The method of a step, or of the bottom frame. */
  int of(int id) {
    return partOf[id];
  }

  Part get(int index) {
    return parts.get(index);
  }

  Part current() {
    return parts.get(current);
  }

  void select(int index) {
    current = index;
  }

  /** The case that leads to a label in the method of a step. */
  int caseFor(int id, Label target) {
    Integer known = caseOf.get(target);
    if (known == null) {
      List<Label> cases = parts.get(partOf[id]).cases;
      known = partOf[id] << CASE_BITS | cases.size();
      cases.add(target);
      caseOf.put(target, known);
    }
    return known;
  }

  /** A label in the current method that leads to a case by way of the switch. */
  Label detour(int number) {
    return labelFor(number, current().detours);
  }

  /** The same, for a retry that goes backward. */
  Label retry(int number) {
    return labelFor(number, current().retries);
  }

  private static Label labelFor(int number, Map<Integer, Label> labels) {
    Label label = labels.get(number);
    if (label == null) {
      label = new Label();
      labels.put(number, label);
    }
    return label;
  }

  boolean isHere(int id) {
    return partOf[id] == current;
  }

  /** A label in the current method that leads to one in the method of a step. */
  Label reach(int id, Label target) {
    return isHere(id) ? target : detour(caseFor(id, target));
  }
}
