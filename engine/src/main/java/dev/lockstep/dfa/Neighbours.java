package dev.lockstep.dfa;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.Settled;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * What the columns on either side of a position settle about each condition of a program.
 *
 * <p>A DFA knows one side from the character it is about to read, and keeps the other in its state
 * as a <em>context</em>: the first column seen that settles every condition alike. A column is
 * studied when it is first met, in O(m), and shared by all threads.
 */
final class Neighbours {
  /** What one column settles as the character before a position, and as the one after. */
  private static final class Column {
    final Settled[] verdicts;
    final BitSet hopeless;
    final int contextBefore;
    final int contextAfter;

    Column(Settled[] verdicts, BitSet hopeless, int contextBefore, int contextAfter) {
      this.verdicts = verdicts;
      this.hopeless = hopeless;
      this.contextBefore = contextBefore;
      this.contextAfter = contextAfter;
    }
  }

  private final Program program;
  private final Alphabet alphabet;
  private final Prospects blind;
  private final int[] conditions;
  private final int[] conditionIndex;
  private final Set<Anchor> anchors = EnumSet.noneOf(Anchor.class);
  private final BitSet looksBack = new BitSet();
  private final BitSet endsRoutine = new BitSet();
  private final AtomicReferenceArray<Column> columns;
  private final AtomicLong bytes = new AtomicLong();
  private final Map<List<Object>, Integer> contextsBefore = new ConcurrentHashMap<>();
  private final Map<List<Object>, Integer> contextsAfter = new ConcurrentHashMap<>();

  Neighbours(Program program, Alphabet alphabet) {
    this.program = program;
    this.alphabet = alphabet;
    this.blind = Prospects.blind(program);
    this.conditions = IntStream.range(0, program.size()).filter(program::isCondition).toArray();
    this.conditionIndex = new int[conditions.length == 0 ? 0 : program.size()];
    this.columns = new AtomicReferenceArray<>(alphabet.columnCount());
    for (int i = 0; i < conditions.length; i++) {
      conditionIndex[conditions[i]] = i;
      if (program.op(conditions[i]) == Op.ASSERT) {
        anchors.add(program.anchor(conditions[i]));
      }
    }
    Graph graph = program.graph();
    for (int routine = 0; routine < graph.routineCount(); routine++) {
      for (int state : graph.order(routine)) {
        looksBack.set(state, asksAboutBefore(state) || leadsTo(looksBack, state));
        endsRoutine.set(state, program.op(state) == Op.MATCH || leadsTo(endsRoutine, state));
      }
    }
    // The prospects take two bytes a state and an entry an atomic group, and the sets two bits.
    bytes.set(
        16 * Heap.OBJECT
            + Heap.array(program.size(), 3)
            + blind.commitBytes()
            + Heap.ints(conditions.length + (long) conditionIndex.length)
            + Heap.references(columns.length()));
  }

  /** The memory that it holds, which grows with each column studied. */
  long bytes() {
    return bytes.get();
  }

  private boolean asksAboutBefore(int state) {
    return program.op(state) == Op.ASSERT || isLookbehind(state);
  }

  private boolean isLookbehind(int state) {
    return program.op(state) == Op.LOOK && program.look(state).behind();
  }

  private boolean leadsTo(BitSet marked, int state) {
    byte op = program.op(state);
    return op != Op.CHAR
        && op != Op.CHAR_BEFORE
        && op != Op.MATCH
        && (marked.get(program.next(state)) || (op == Op.SPLIT && marked.get(program.alt(state))));
  }

  int conditionCount() {
    return conditions.length;
  }

  /** Whether the empty moves from a state can depend on the character before it. */
  boolean looksBack(int state) {
    return looksBack.get(state);
  }

  boolean surelyMatches(int state) {
    return blind.surelyMatches(state);
  }

  int contextBefore(int column, Budget budget) {
    return column(column, budget).contextBefore;
  }

  int contextAfter(int column, Budget budget) {
    return column(column, budget).contextAfter;
  }

  Settled verdict(int state, int before, int after, Budget budget) {
    if (program.op(state) != Op.ASSERT) {
      return column(isLookbehind(state) ? before : after, budget).verdicts[conditionIndex[state]];
    }
    Anchor anchor = program.anchor(state);
    return before == alphabet.cut() || after == alphabet.cut()
        ? Settled.OPEN
        : Anchors.verdict(anchor, kind(anchor, before), kind(anchor, after));
  }

  /** Whether what follows an anchor or lookaround fails on this column, so none need ask. */
  boolean isHopeless(int state, int after, Budget budget) {
    return column(after, budget).hopeless.get(conditionIndex[state]);
  }

  private int kind(Anchor anchor, int column) {
    return alphabet.isCharacter(column)
        ? Anchors.kind(anchor, alphabet.example(column))
        : column == alphabet.edge() ? Anchors.EDGE : -1;
  }

  private Column column(int column, Budget budget) {
    Column known = columns.get(column);
    if (known == null) {
      known = study(column);
      columns.set(column, known);
      // Last, so that a call that this stops does not leave the same work to the next.
      budget.spend(conditions.length == 0 ? 0 : program.size());
    }
    return known;
  }

  private Column study(int column) {
    int c = alphabet.isCharacter(column) ? alphabet.example(column) : Prospects.NO_CHARACTER;
    boolean unknown = column == alphabet.cut();
    Prospects ahead = unknown || conditions.length == 0 ? blind : blind.before(c);
    Settled[] verdicts = new Settled[conditions.length];
    BitSet hopeless = new BitSet();
    List<Object> before = new ArrayList<>();
    anchors.forEach(anchor -> before.add(kind(anchor, column)));
    List<Object> after = new ArrayList<>(before);
    for (int i = 0; i < conditions.length; i++) {
      int state = conditions[i];
      if (isLookbehind(state)) {
        Settled ends = unknown ? Settled.OPEN : endsWith(program.alt(state), c);
        verdicts[i] = ends.negatedIf(program.look(state).negated());
      } else {
        verdicts[i] = ahead.condition(state);
      }
      (isLookbehind(state) ? before : after).add(verdicts[i]);
      hopeless.set(i, ahead.succeeds(program.next(state)) == Settled.NO);
    }
    bytes.addAndGet(3 * Heap.OBJECT + Heap.array(conditions.length, Heap.REFERENCE + 1));
    return new Column(
        verdicts,
        hopeless,
        context(contextsBefore, before, column),
        context(contextsAfter, after, column));
  }

  /** The first column that was met with a signature. */
  private int context(Map<List<Object>, Integer> contexts, List<Object> signature, int column) {
    Integer known = contexts.putIfAbsent(List.copyOf(signature), column);
    if (known == null) {
      bytes.addAndGet(3 * Heap.OBJECT + Heap.references(signature.size()));
    }
    return known == null ? column : known;
  }

  /** Whether a lookbehind's body has a match that ends with a character. */
  private Settled endsWith(int body, int c) {
    if (program.isLastCharacter(body)) {
      return Settled.of(c != Prospects.NO_CHARACTER && program.set(body).contains(c));
    } else if (endsRoutine.get(body)) {
      return Settled.OPEN;
    } else if (c == Prospects.NO_CHARACTER) {
      return Settled.NO;
    }
    for (int state : program.graph().order(program.graph().routine(body))) {
      boolean mayBeLast =
          program.op(state) == Op.CHAR_BEFORE
              || (program.op(state) == Op.CHAR && endsRoutine.get(program.next(state)));
      if (mayBeLast && program.set(state).contains(c)) {
        return Settled.OPEN;
      }
    }
    return Settled.NO;
  }
}
