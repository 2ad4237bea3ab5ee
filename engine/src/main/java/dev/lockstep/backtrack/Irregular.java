package dev.lockstep.backtrack;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.util.List;

/**
 * The instructions that only a backtracker can run. Each moves the head and returns the state to go
 * on at, or {@link Program#NONE} to backtrack.
 */
final class Irregular {
  private static final int UNITS_PER_STEP = 16;

  private final Program program;
  private final ReadHead head;
  private final ChoiceStack frames;
  private final Registers registers;
  private final Lookarounds lookarounds;
  private final EndWatch ends;
  private final RunBudget budget;
  private int earliestStart;

  Irregular(
      Program program,
      ReadHead head,
      ChoiceStack frames,
      Registers registers,
      Lookarounds lookarounds,
      EndWatch ends,
      RunBudget budget) {
    this.program = program;
    this.head = head;
    this.frames = frames;
    this.registers = registers;
    this.lookarounds = lookarounds;
    this.ends = ends;
    this.budget = budget;
  }

  void begin() {
    earliestStart = 0;
  }

  /** The verbs have ruled out every start before this. */
  int earliestStart() {
    return earliestStart;
  }

  int run(int state) {
    return switch (program.op(state)) {
      case Op.BACKREFERENCE -> backreference(state);
      case Op.CALL -> call(state);
      case Op.RETURN -> endCall();
      case Op.IF -> conditional(state);
      case Op.TEST -> holds(program.node(state)) ? program.next(state) : Program.NONE;
      case Op.VERB -> passVerb(state);
      default -> throw new AssertionError(program.op(state));
    };
  }

  private int backreference(int state) {
    Node.Backreference reference = (Node.Backreference) program.node(state);
    int group = firstSet(reference.groups());
    if (group == Registers.UNSET) {
      return reference.matchesUnset() ? program.alt(state) : Program.NONE;
    }
    int start = registers.get(2 * group);
    int end = registers.get(2 * group + 1);
    if (start == end) {
      return program.alt(state);
    } else if (program.isBackward(state)) {
      return consumeBackward(start, end, reference.folding()) ? program.next(state) : Program.NONE;
    }
    boolean utf8 = head.text().isUtf8();
    // Only in UTF-8 can equal characters differ in width.
    if (!utf8 && end - start > head.limit - head.at) {
      if (ends.isOn()) {
        ends.touch();
      }
      return Program.NONE;
    }
    boolean byUnit = !utf8 && reference.folding() == Node.Folding.EXACT;
    boolean same =
        byUnit ? consumeUnits(start, end) : consumeCharacters(start, end, reference.folding());
    return same ? program.next(state) : Program.NONE;
  }

  private boolean consumeUnits(int start, int end) {
    int same = head.text().commonLength(start, head.at, end - start);
    int compared = Math.min(same + 1, end - start);
    head.at += compared;
    // The default limit stands for time, and a comparison takes much less of it than a step.
    budget.spend(head.search().limits().limitsSteps() ? compared : 1 + compared / UNITS_PER_STEP);
    return same == end - start;
  }

  private boolean consumeCharacters(int start, int end, Node.Folding folding) {
    Text text = head.text();
    for (int i = start; i < end; ) {
      budget.spend(1);
      if (ends.isOn()) {
        ends.read(head.at, CodePointSet.ALL);
      }
      if (head.at >= head.limit) {
        return false;
      }
      int expected = text.decode(i);
      int found = text.decode(head.at);
      i += Text.width(expected);
      head.at += Text.width(found);
      if (head.at > head.limit
          || !folding.equates(Text.codePoint(expected), Text.codePoint(found))) {
        return false;
      }
    }
    return true;
  }

  private boolean consumeBackward(int start, int end, Node.Folding folding) {
    for (int i = end; i > start; ) {
      budget.spend(1);
      int expected = head.text().decodeBefore(i, start);
      int found = head.takeBefore(ends);
      if (found < 0 || !folding.equates(Text.codePoint(expected), found)) {
        return false;
      }
      i -= Text.width(expected);
    }
    return true;
  }

  private int firstSet(List<Integer> groups) {
    frames.markDependent();
    for (int i = 0; i < groups.size(); i++) {
      budget.spend(1);
      int group = groups.get(i);
      // Java lets a backreference name a group that does not exist.
      if (group <= program.tree().groupCount() && registers.get(2 * group) != Registers.UNSET) {
        return group;
      }
    }
    return Registers.UNSET;
  }

  private int call(int state) {
    int group = callee(state);
    if (registers.get(registers.callPosition(group)) == head.at) {
      throw new Budget.Exhausted(Budget.Cause.RECURSION, group);
    }
    int frame = frames.push(ChoiceStack.CALL, state, head.at, registers.height(), 0);
    registers.snapshot();
    registers.set(registers.call(), frame);
    registers.set(registers.callPosition(group), head.at);
    return program.calleeEntry(group);
  }

  private int endCall() {
    frames.markDependent();
    int frame = registers.get(registers.call());
    registers.restore(frames.trail(frame));
    int state = frames.state(frame);
    return head.at == frames.at(frame) ? program.alt(state) : program.next(state);
  }

  private int callee(int call) {
    return ((Node.Call) program.node(call)).group();
  }

  private int conditional(int state) {
    int test = program.next(state);
    if (program.op(test) == Op.LOOK) {
      return lookarounds.open(state);
    }
    return holds(program.node(test)) ? program.next(test) : program.alt(state);
  }

  private boolean holds(Node test) {
    if (test instanceof Node.GroupIsSet isSet) {
      return firstSet(isSet.groups()) != Registers.UNSET;
    }
    frames.markDependent();
    List<Integer> groups = ((Node.InCall) test).groups();
    budget.spend(groups.size());
    int frame = registers.get(registers.call());
    return frame != Registers.UNSET
        && (groups.isEmpty() || groups.contains(callee(frames.state(frame))));
  }

  private int passVerb(int state) {
    if (program.node(state) == Node.Verb.FAIL) {
      return Program.NONE;
    }
    frames.push(
        ChoiceStack.VERB, state, head.at, registers.height(), registers.get(registers.call()));
    return program.next(state);
  }

  /**
   * Backtracking has reached a verb. It fails the innermost call, negative lookaround or test
   * around it; outside those it fails this start, and may rule out others.
   */
  void triggerVerb(int verb) {
    int call = frames.extra(verb);
    while (head.look > call) {
      if (lookarounds.confinesVerbs(head.look)) {
        frames.dropAbove(head.look);
        return;
      }
      lookarounds.leave(head.look);
    }
    if (call != Registers.UNSET) {
      frames.drop(call);
      return;
    }
    frames.clear();
    Node node = program.node(frames.state(verb));
    if (node == Node.Verb.COMMIT) {
      earliestStart = Integer.MAX_VALUE;
    } else if (node == Node.Verb.SKIP) {
      earliestStart = frames.at(verb);
    }
  }
}
