package dev.lockstep.backtrack;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;

/**
 * Opens and closes lookarounds, those that are the test of a conditional included. Each method
 * moves the head and returns the state to go on at, or {@link Program#NONE} to backtrack.
 */
final class Lookarounds {
  private final Program program;
  private final ReadHead head;
  private final ChoiceStack frames;
  private final Registers registers;
  private final EndWatch ends;
  private final RunBudget budget;

  Lookarounds(
      Program program,
      ReadHead head,
      ChoiceStack frames,
      Registers registers,
      EndWatch ends,
      RunBudget budget) {
    this.program = program;
    this.head = head;
    this.frames = frames;
    this.registers = registers;
    this.ends = ends;
    this.budget = budget;
  }

  /** Goes into the body of a LOOK, or of the LOOK that an IF tests. */
  int open(int owner) {
    int state = lookOf(owner);
    Node.Look look = program.look(state);
    frames.push(ChoiceStack.OUTSIDE, head.scope, head.limit, 0, head.look);
    head.look = frames.push(ChoiceStack.LOOK, owner, head.at, registers.height(), ends.touches());
    head.scope |= look.behind() ? Program.IN_LOOKBEHIND : Program.IN_LOOKAHEAD;
    head.limit = head.search().ceiling(head.scope);
    return runsUpToHere(look) ? startBehind(state, look.body().facts()) : program.alt(state);
  }

  private static boolean runsUpToHere(Node.Look look) {
    return look.behind() && !look.backward();
  }

  private int startBehind(int state, Facts body) {
    // A path that reads past the end fails, but inside an atomic group it takes others with it.
    if (!body.has(Facts.HAS_ATOMIC | Facts.IRREGULAR) && !ends.isOn()) {
      head.limit = Math.min(head.limit, head.at);
    }
    int shortest = body.has(Facts.HAS_CODE_UNIT) ? 0 : body.minLength();
    for (int length = 0; length < shortest; length++) {
      if (!stepBack()) {
        return Program.NONE;
      }
    }
    if (body.maxLength() > shortest) {
      frames.push(
          ChoiceStack.BEHIND, state, head.at, registers.height(), body.maxLength() - shortest);
    }
    return program.alt(state);
  }

  /** Starts the body of a lookbehind again, one character further back. */
  int retryBehind(int frame) {
    head.at = frames.at(frame);
    if (frames.extra(frame) == 0 || !stepBack()) {
      frames.drop(frame);
      return Program.NONE;
    }
    frames.setAt(frame, head.at);
    frames.setExtra(frame, frames.extra(frame) - 1);
    return program.alt(frames.state(frame));
  }

  private boolean stepBack() {
    int floor = head.search().floor(head.scope);
    if (head.at <= floor) {
      return false;
    }
    budget.spend(1);
    head.at -= Text.width(head.text().decodeBefore(head.at, floor));
    return true;
  }

  /** The body of the innermost lookaround has reached its MATCH. */
  int bodyEnded() {
    int frame = head.look;
    boolean behind = runsUpToHere(program.look(lookOf(frames.state(frame))));
    return behind && head.at != frames.at(frame) ? Program.NONE : close(frame, true);
  }

  /** Drops a LOOK frame with the choices of its body, and acts on the outcome. */
  int close(int frame, boolean matched) {
    int owner = frames.state(frame);
    int state = lookOf(owner);
    leave(frame);
    head.at = frames.at(frame);
    if (ends.isOn()) {
      ends.looked(matched, frames.extra(frame));
    }
    if (matched != program.look(state).negated()) {
      return state == head.lastLook ? program.graph().exitFrom(state) : program.next(state);
    }
    return owner == state ? Program.NONE : program.alt(owner);
  }

  /** Drops a LOOK frame and all above it, without an outcome. */
  void leave(int frame) {
    int outside = ChoiceStack.below(frame);
    head.scope = frames.state(outside);
    head.limit = frames.at(outside);
    head.look = frames.extra(outside);
    frames.drop(outside);
  }

  /** Whether a verb in the body only fails the body, as in a negative lookaround or a test. */
  boolean confinesVerbs(int frame) {
    int owner = frames.state(frame);
    return program.op(owner) == Op.IF || program.look(owner).negated();
  }

  private int lookOf(int owner) {
    return program.op(owner) == Op.IF ? program.next(owner) : owner;
  }
}
