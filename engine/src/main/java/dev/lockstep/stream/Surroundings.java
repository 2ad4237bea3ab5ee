package dev.lockstep.stream;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.RereadLimit;
import dev.lockstep.search.Search;
import dev.lockstep.search.Settled;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * What the anchors and lookbehinds of a program say at one position of a stream: yes, no, or that
 * it depends on text that has not arrived. The ordinary engines' own code answers them.
 */
final class Surroundings {
  /** In place of a {@link #key}: there are too many conditions for one. */
  static final int NO_KEY = -1;

  static final int KEY_BITS = 22;

  /** One of each kind that an anchor tells apart, with a mark last. */
  private static final int[] NEXT_CHARACTERS = {'\n', '\r', 'a', ' ', Anchors.FIRST_MARK};

  private static final int MAX_UNITS_PER_CHARACTER = 4;

  // A lookbehind's table covers a frame of the text, which doubles as a sweep goes on.
  private static final int FIRST_FRAME = 4;
  private static final int MAX_FRAME = 1 << 13;

  private final Program program;
  private final Sight sight;
  private final StreamBuffer buffer;
  private final Conditions lookbehinds;

  // One state for each distinct condition, and the number of the condition that each state asks.
  private final int[] states;
  private final int[] numbers;
  private final Settled[] verdicts;
  private final int ahead;
  private int key;

  private final Text text = new Text();
  private final Text frameText = new Text();
  private Search whole;
  private Search framed;
  private long base = -1;
  private int frameStart;
  private int frameLength;

  /** An index of the buffer, less that of the same character in the frame's text. */
  private int frameShift;

  // The last run of marks that a frame began in: where its bearer is, and its last known mark.
  private int bearer;
  private int lastMark;

  Surroundings(Program program, Sight sight, int[] order, StreamBuffer buffer, Budget budget) {
    this.program = program;
    this.sight = sight;
    this.buffer = buffer;
    this.lookbehinds = new Conditions(program, new RereadLimit(0), MAX_FRAME);
    this.numbers =
        new int[program.facts().has(Facts.HAS_ANCHOR | Facts.HAS_LOOK) ? program.size() : 0];
    IntArrayList distinct = new IntArrayList();
    Map<Object, Integer> known = new HashMap<>();
    long furthest = 0;
    for (int state : order) {
      byte op = program.op(state);
      if (op == Op.ASSERT || (op == Op.LOOK && program.look(state).behind())) {
        numbers[state] = known.computeIfAbsent(identity(state), unused -> known.size());
        if (numbers[state] == distinct.size()) {
          distinct.add(state);
          furthest = Math.max(furthest, sight.ahead(state));
        }
      }
    }
    this.states = distinct.toIntArray();
    this.verdicts = new Settled[states.length];
    this.ahead = (int) furthest;
    this.whole = new Search(text, budget);
    this.framed = whole;
  }

  /** What is equal for two states that ask the same. */
  private Object identity(int state) {
    if (program.op(state) == Op.LOOK) {
      return program.alt(state);
    }
    var reference = program.assertion(state).reference();
    return reference == null
        ? program.anchor(state)
        : Map.entry(reference.distance(), reference.folding());
  }

  boolean isEmpty() {
    return states.length == 0;
  }

  /** Every condition is sure at a position that so many characters follow. */
  int ahead() {
    return ahead;
  }

  /** Prepares for a sweep from the end of the buffer, whose first start is at an index. */
  @SuppressWarnings("ReferenceEquality") // A new quota comes with a new budget.
  void begin(Budget budget, int from) {
    if (isEmpty()) {
      return;
    }
    buffer.point(text);
    // While the text only grows, a search remembers the run of marks that it has looked through.
    if (base != buffer.base() || whole.budget() != budget) {
      base = buffer.base();
      whole = new Search(text, budget);
      buffer.point(frameText);
      framed = new Search(frameText, budget);
      lastMark = -1;
      framed.setByUnit(program.tree().matchesUnits());
      whole.setByUnit(program.tree().matchesUnits());
      whole.frame(0, text.length(), true, false);
    }
    whole.requestNext(from, -1);
    frameStart = Integer.MAX_VALUE;
    frameLength = FIRST_FRAME;
  }

  /** Moves to an index that at least so many characters follow. */
  void moveTo(int at, int following, boolean isPreviousEnd) {
    key = 0;
    for (int i = 0; i < states.length; i++) {
      int state = states[i];
      Settled verdict =
          program.op(state) == Op.LOOK
              ? lookbehind(state, at, following)
              : anchor(state, at, isPreviousEnd);
      verdicts[i] = verdict;
      key = key << 2 | (verdict == Settled.OPEN ? 2 : verdict == Settled.YES ? 1 : 0);
    }
  }

  /** All the verdicts at the position in {@link #KEY_BITS} bits, or {@link #NO_KEY}. */
  int key() {
    return 2 * states.length <= KEY_BITS ? key : NO_KEY;
  }

  Settled verdict(int state) {
    return verdicts[numbers[state]];
  }

  private Settled anchor(int state, int at, boolean isPreviousEnd) {
    Anchor anchor = program.anchor(state);
    if (anchor == Anchor.PREVIOUS_END) {
      return Settled.of(isPreviousEnd);
    } else if (at == text.length()) {
      return atEnd(anchor);
    }
    boolean holds = Anchors.holds(program.assertion(state), 0, whole, at);
    boolean needsEnd = anchor == Anchor.FINAL_LINE_END || anchor == Anchor.FINAL_LINE_END_UNIX;
    return holds && needsEnd ? Settled.OPEN : Settled.of(holds);
  }

  /** An anchor is sure at the end if it says the same whatever comes next. */
  private Settled atEnd(Anchor anchor) {
    int end = text.length();
    int before =
        end == 0 ? Anchors.EDGE : Anchors.kind(anchor, Text.codePoint(text.decodeBefore(end, 0)));
    Settled verdict = Anchors.verdict(anchor, before, Anchors.EDGE);
    for (int i = 0; verdict != Settled.OPEN && i < NEXT_CHARACTERS.length; i++) {
      Settled other = Anchors.verdict(anchor, before, Anchors.kind(anchor, NEXT_CHARACTERS[i]));
      verdict = other == verdict ? verdict : Settled.OPEN;
    }
    return verdict;
  }

  private Settled lookbehind(int state, int at, int following) {
    if (following < sight.ahead(state)) {
      return Settled.OPEN;
    } else if (at < frameStart) {
      frameUpTo(at);
    }
    return Settled.of(lookbehinds.holds(framed, state, at - frameShift));
  }

  private void frameUpTo(int at) {
    frameStart = at - Math.max(frameLength, sight.back());
    frameLength = Math.min(2 * frameLength, MAX_FRAME);
    long low = frameStart - (long) MAX_UNITS_PER_CHARACTER * sight.back();
    long high = at + MAX_UNITS_PER_CHARACTER * (ahead + 1L);
    int start = text.characterStart((int) Math.max(0, low));
    int end = text.characterStart((int) Math.min(high, text.length()));
    if (start > 0
        && program.facts().has(Facts.HAS_ANCHOR)
        && StreamBuffer.isMark(text.decode(start))) {
      // A word boundary needs the bearer of the marks, but not the many that may lie between.
      int first = bearerOf(start);
      int width = Text.width(text.decode(first));
      buffer.pointAtCopy(frameText, first, width, start, end);
      frameShift = start - width;
      framed.frame(0, end - frameShift, false, false);
    } else {
      buffer.point(frameText);
      frameShift = 0;
      framed.frame(start, end, false, false);
    }
    framed.requestNext(Math.max(0, whole.from() - frameShift), -1);
  }

  /** The last character before a mark that is no mark, or else the first that is held. */
  private int bearerOf(int mark) {
    int at = mark;
    while (at > 0 && StreamBuffer.isMark(text.decode(at))) {
      if (at > bearer && at <= lastMark) {
        lastMark = Math.max(lastMark, mark);
        return bearer;
      }
      at -= Text.width(text.decodeBefore(at, 0));
      framed.budget().spend(1);
    }
    bearer = at;
    lastMark = mark;
    return at;
  }
}
