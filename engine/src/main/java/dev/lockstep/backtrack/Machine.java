package dev.lockstep.backtrack;

import static dev.lockstep.nfa.Program.NONE;
import static java.util.Objects.requireNonNull;

import dev.lockstep.nfa.FirstUnits;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program from one start: follows the preferred branch of each SPLIT, and on failure goes
 * back to the newest frame that has something left to try.
 *
 * <p>A failure is remembered when its frame is popped. The frames that a commit or a verb drops are
 * not, so a remembered pair fails without committing, and skipping it is exact at any depth.
 */
final class Machine {
  /** The result of an attempt that found no match. */
  static final int FAILED = -1;

  /** In place of the position where a match must end. */
  static final int ANY_END = -1;

  private final Program program;
  private final RunBudget budget;
  private final ReadHead head = new ReadHead();
  private final FirstUnits firstUnits;
  private final ChoiceStack frames;
  private final Registers registers;
  private final EndWatch ends;
  private final Lookarounds lookarounds;
  private final @Nullable Irregular irregular;
  private final Failures failures;
  private int requiredEnd;

  Machine(Program program, RunBudget budget, boolean eagerMemo) {
    this.program = program;
    this.budget = budget;
    this.firstUnits = program.firstUnits();
    this.frames = new ChoiceStack(budget);
    this.registers = new Registers(program, budget);
    this.failures = new Failures(program, budget, head, frames, registers, eagerMemo);
    this.ends = new EndWatch(program, head, registers, budget);
    this.lookarounds = new Lookarounds(program, head, frames, registers, ends, budget);
    this.irregular =
        program.facts().has(Facts.IRREGULAR)
            ? new Irregular(program, head, frames, registers, lookarounds, ends, budget)
            : null;
  }

  /** Prepares for attempts at rising starts, which consume nothing across {@code limit}. */
  void begin(Search search, int limit, int requiredEnd, boolean watchEnd) {
    this.requiredEnd = requiredEnd;
    failures.beginRun(search.from());
    head.begin(search, limit);
    ends.begin(watchEnd);
    if (irregular != null) {
      irregular.begin();
    }
  }

  /** Forgets the run, however it ended, and drops the buffers that it made large. */
  void end() {
    head.end();
    frames.clear();
    frames.trim();
    registers.trim();
    failures.endRun();
  }

  Registers registers() {
    return registers;
  }

  EndWatch ends() {
    return ends;
  }

  /** Whether a match can start with this unit. */
  boolean mayStartWith(int unit) {
    return firstUnits.allows(program.entry(), FirstUnits.key(unit));
  }

  /** The verbs have ruled out every start before this. */
  int earliestStart() {
    return irregular == null ? 0 : irregular.earliestStart();
  }

  /** Returns the end of the match that starts here, or {@link #FAILED}. */
  int attempt(int start) {
    return attempt(program.entry(), start);
  }

  /**
   * Whether a state of a regular program reaches the end of its innermost atomic group, or else of
   * its routine; or only gets past {@code lastLook}, if that is a state.
   */
  boolean probe(int state, int at, int lastLook) {
    head.scope = program.scope(state);
    head.lastLook = lastLook;
    return attempt(state, at) != FAILED;
  }

  private int attempt(int first, int start) {
    failures.beginAttempt(start);
    Text text = head.text();
    int state = first;
    int at = start;
    while (true) {
      budget.spend(1);
      switch (program.op(state)) {
        case Op.CHAR -> {
          int width = widthOfMember(state, text, at);
          at += width;
          state = width == 0 ? NONE : program.next(state);
        }
        case Op.SPLIT -> {
          if (hasFailed(state, at)) {
            state = NONE;
          } else if (isRun(state)) {
            at = run(state, text, at);
            state = program.alt(state);
          } else {
            state = choose(state, text, at);
          }
        }
        case Op.SAVE -> {
          registers.save(state, at);
          state = program.next(state);
        }
        default -> {
          if (program.op(state) == Op.MATCH && head.look == ChoiceStack.NONE) {
            if (requiredEnd == ANY_END || at == requiredEnd) {
              return at;
            }
            state = NONE;
          } else {
            head.at = at;
            state = runRare(state);
            at = head.at;
          }
        }
      }
      if (state == NONE) {
        state = backtrack(text, at);
        if (state == NONE) {
          return FAILED;
        }
        at = head.at;
      }
    }
  }

  /** The width of the character at a position if a CHAR state takes it, else 0. */
  private int widthOfMember(int state, Text text, int at) {
    if (ends.isOn()) {
      ends.read(at, program.set(state));
    }
    int room = head.limit - at;
    if (room <= 0) {
      return 0;
    }
    int decoded = text.decode(at);
    if (Text.width(decoded) > room) {
      decoded = text.decodeUpTo(at, head.search().ceiling(head.scope));
    }
    int width = Text.width(decoded);
    return width <= room && program.accepts(state, Text.codePoint(decoded)) ? width : 0;
  }

  private int runRare(int state) {
    return switch (program.op(state)) {
      case Op.UNIT -> consumeUnit() ? program.next(state) : NONE;
      case Op.CHAR_BEFORE -> consumeBefore(state) ? program.next(state) : NONE;
      case Op.CLEAR -> {
        registers.clear(program.slot(state));
        yield program.next(state);
      }
      case Op.ASSERT -> holds(state) ? program.next(state) : NONE;
      case Op.LOOK -> lookarounds.open(state);
      case Op.MATCH -> lookarounds.bodyEnded();
      case Op.ENTER -> {
        frames.push(ChoiceStack.ATOMIC, state, head.at, registers.height(), ends.touches());
        yield program.next(state);
      }
      case Op.COMMIT -> commit(state);
      default -> requireNonNull(irregular).run(state);
    };
  }

  private boolean consumeUnit() {
    if (head.at < head.limit) {
      head.at++;
      return true;
    } else if (ends.isOn()) {
      ends.touch();
    }
    return false;
  }

  private boolean consumeBefore(int state) {
    int c = head.takeBefore(ends);
    return c >= 0 && program.set(state).contains(c);
  }

  private boolean holds(int state) {
    boolean holds = Anchors.holds(program.assertion(state), head.scope, head.search(), head.at);
    if (ends.isOn()) {
      ends.tested(program.anchor(state), holds, head.at);
    }
    return holds;
  }

  /** The frame of the innermost open atomic group; negative if a probe began inside that. */
  private int atomicFrame() {
    int frame = frames.top();
    while (frame >= 0 && frames.kind(frame) != ChoiceStack.ATOMIC) {
      frame = ChoiceStack.below(frame);
    }
    return frame;
  }

  /**
   * A choice whose other branch commits is the last that its group can come back to. So a
   * possessive loop needs no memory for its earlier iterations.
   */
  private void dropChoicesInGroup() {
    int frame = program.facts().has(Facts.IRREGULAR) ? atomicFrame() : ChoiceStack.NONE;
    if (frame >= 0 && !program.facts().has(Facts.NEEDS_STACK)) {
      frames.dropAbove(frame);
      registers.compactAbove(frames.trail(frame));
    }
  }

  private int commit(int state) {
    int frame = atomicFrame();
    if (frame < 0) {
      // A probe began inside this group, and has its answer.
      return program.graph().exitFrom(state);
    }
    frames.drop(frame);
    if (ends.isOn()) {
      ends.committed(state, frames.extra(frame));
    }
    return program.next(state);
  }

  /** Takes a branch of a SPLIT, leaving a choice only if the next unit allows both. */
  private int choose(int split, Text text, int at) {
    int key = key(text, at);
    boolean first = firstUnits.allows(program.next(split), key);
    boolean second = firstUnits.allows(program.alt(split), key);
    if (first && second) {
      if (program.op(program.alt(split)) == Op.COMMIT) {
        dropChoicesInGroup();
      }
      frames.pushChoice(split, at, registers.height());
    } else if (!first && !second) {
      return NONE;
    } else if (failures.isOn()) {
      frames.push(ChoiceStack.LAST_CHOICE, split, at, registers.height(), 0);
    }
    return first ? program.next(split) : program.alt(split);
  }

  /** A skipped path could have touched the end, so nothing is skipped while that is watched. */
  private int key(Text text, int at) {
    return at >= head.limit || ends.isOn() ? FirstUnits.ANY : FirstUnits.key(text.unit(at));
  }

  /** Whether a SPLIT is a greedy loop over one set. */
  private boolean isRun(int split) {
    int body = program.next(split);
    return program.next(body) == split && program.op(body) == Op.CHAR;
  }

  /** Consumes all that such a loop can, and leaves one frame for all that it can give back. */
  private int run(int split, Text text, int from) {
    int member = program.next(split);
    int at = from;
    // The frame comes first, since it depends on whatever a remembered failure did.
    frames.push(ChoiceStack.RUN, split, at, registers.height(), from);
    while (true) {
      int width = widthOfMember(member, text, at);
      if (width == 0 || hasFailed(split, at + width)) {
        break;
      }
      budget.spend(1);
      at += width;
    }
    if (at > from || failures.isOn()) {
      frames.setAt(frames.top(), at);
    } else {
      frames.drop(frames.top());
    }
    return at;
  }

  /** Returns the state to try next and moves the head there, or NONE if nothing is left. */
  private int backtrack(Text text, int failedAt) {
    if (!failures.isOn()) {
      failures.consider(failedAt);
    }
    for (int frame = frames.top(); frame >= 0; frame = frames.top()) {
      registers.undo(frames.trail(frame));
      int kind = frames.kind(frame);
      int state =
          kind == ChoiceStack.CHOICE
              ? takeSecondBranch(frame)
              : kind == ChoiceStack.RUN ? giveBack(frame, text) : unwind(frame);
      if (state != NONE) {
        return state;
      }
    }
    registers.undo(0);
    return NONE;
  }

  private int takeSecondBranch(int frame) {
    if (!failures.isOn()) {
      frames.drop(frame);
    } else {
      frames.setKind(frame, ChoiceStack.LAST_CHOICE);
    }
    head.at = frames.at(frame);
    return program.alt(frames.state(frame));
  }

  /** Shortens a run to the next position where what follows it may match. */
  private int giveBack(int frame, Text text) {
    int exit = program.alt(frames.state(frame));
    int from = frames.extra(frame);
    int at = frames.at(frame);
    do {
      failures.add(frame, at);
      if (at <= from) {
        frames.drop(frame);
        return NONE;
      }
      budget.spend(1);
      at -= Text.width(text.decodeBefore(at, from));
    } while (!firstUnits.allows(exit, key(text, at)));
    frames.setAt(frame, at);
    head.at = at;
    return exit;
  }

  private int unwind(int frame) {
    switch (frames.kind(frame)) {
      case ChoiceStack.SERIES -> {
        return takeSecondBranch(frames.takeFromSeries());
      }
      case ChoiceStack.LOOK -> {
        return lookarounds.close(frame, false);
      }
      case ChoiceStack.BEHIND -> {
        return lookarounds.retryBehind(frame);
      }
      case ChoiceStack.VERB -> requireNonNull(irregular).triggerVerb(frame);
      case ChoiceStack.LAST_CHOICE -> {
        failures.add(frame, frames.at(frame));
        frames.drop(frame);
      }
      default -> frames.drop(frame);
    }
    return NONE;
  }

  private boolean hasFailed(int split, int at) {
    boolean hasFailed = failures.has(split, at);
    if (hasFailed) {
      ends.skipped();
    }
    return hasFailed;
  }
}
