package dev.lockstep.bytecode;

import dev.lockstep.direct.Form;
import dev.lockstep.direct.Step;
import org.objectweb.asm.Label;

/**
 * The two ways into each step: for code that has peeked at the next unit, and code that has not.
 */
final class Entries {
  private final ClassCode code;
  private final Methods methods;
  private final Label[] blind;
  private final Label[] peeked;
  private final boolean[] hasBlindEdge;
  private final boolean[] hasPeekedEdge;

  Entries(ClassCode code, Form form, Methods methods) {
    int count = form.steps.length;
    this.code = code;
    this.methods = methods;
    this.blind = new Label[count];
    this.peeked = new Label[count];
    this.hasBlindEdge = new boolean[count];
    this.hasPeekedEdge = new boolean[count];
    for (Step step : form.steps) {
      blind[step.id] = new Label();
      peeked[step.id] = new Label();
    }
    // These edges are written after the steps that they lead to.
    for (Step step : form.steps) {
      if (step.op == Step.AGAIN || (step.op == Step.BRANCH && step.retries)) {
        hasBlindEdge[(step.op == Step.AGAIN ? step.next : step.alt).id] = true;
      }
    }
  }

  /** The case of the switch that leads to a step. */
  int caseFor(Step step) {
    hasBlindEdge[step.id] = true;
    return methods.caseFor(step.id, blind[step.id]);
  }

  Label of(Step step, boolean hasPeeked) {
    if (!methods.isHere(step.id) && step.op == Step.MATCH) {
      methods.current().reachesMatch = true;
      return methods.current().match;
    } else if (!methods.isHere(step.id)) {
      return methods.detour(caseFor(step));
    }
    (hasPeeked ? hasPeekedEdge : hasBlindEdge)[step.id] = true;
    return (hasPeeked ? peeked : blind)[step.id];
  }

  void goTo(Step step, boolean hasPeeked) {
    code.jump(of(step, hasPeeked));
  }

  boolean mayHavePeeked(Step step) {
    return hasPeekedEdge[step.id];
  }

  /** Begins a step, peeking if it asks for that, and says whether every way in has peeked. */
  boolean begin(Step step, boolean needsUnit) {
    if (hasBlindEdge[step.id]) {
      code.bind(blind[step.id]);
      if (needsUnit) {
        code.peek();
      }
    }
    code.bind(peeked[step.id]);
    code.increment(ClassCode.FUEL, -step.toll);
    return needsUnit || !hasBlindEdge[step.id];
  }
}
