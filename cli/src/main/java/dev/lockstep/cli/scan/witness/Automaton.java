package dev.lockstep.cli.scan.witness;

import dev.lockstep.cli.scan.witness.Guards.Side;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A pattern's positions as an automaton without empty moves or anchors. A state is entered by
 * reading one of its letters. Where anchors ask about the last character, a position has a state
 * for each answer.
 */
final class Automaton {
  static final int START = 0;

  /** A move that goes round a repeat. */
  record Turn(int from, int to, Node.Repeat repeat) {}

  private static final class State {
    final BitSet letters;
    final Side side;
    final boolean skips;
    final Set<Integer> successors = new LinkedHashSet<>();
    final List<Integer> predecessors = new ArrayList<>();
    int accepts = Guards.NEVER;

    State(BitSet letters, Side side, boolean skips) {
      this.letters = letters;
      this.side = side;
      this.skips = skips;
    }
  }

  final Alphabet alphabet;
  final List<Turn> turns = new ArrayList<>();

  private final List<State> states = new ArrayList<>();
  private final Side[] sides;
  private final int[][] successors;
  private final int[][] predecessors;

  Automaton(Positions positions, Effort effort) {
    boolean words = positions.guards.stream().anyMatch(g -> Guards.notices(g, Side.WORD));
    boolean lines = positions.guards.stream().anyMatch(g -> Guards.notices(g, Side.LINE_END));
    CodePointSet word = words ? Guards.WORD : CodePointSet.EMPTY;
    CodePointSet lineEnds = lines ? Guards.LINE_ENDS : CodePointSet.EMPTY;
    Set<CodePointSet> sets = new LinkedHashSet<>(positions.sets);
    sets.add(word);
    sets.add(lineEnds);
    alphabet = new Alphabet(sets, effort);
    sides = new Side[alphabet.size()];
    for (int letter = 0; letter < sides.length; letter++) {
      int c = alphabet.codePoint(letter);
      sides[letter] =
          word.contains(c) ? Side.WORD : lineEnds.contains(c) ? Side.LINE_END : Side.OTHER;
    }

    int[] firstState = addStates(positions);
    positions.moves.forEach(move -> addMoves(move, firstState));
    for (Positions.Edge end : positions.accepting) {
      for (int s = firstState[end.position()]; s < firstState[end.position() + 1]; s++) {
        states.get(s).accepts |= end.guard();
      }
    }
    successors = states.stream().map(state -> toArray(state.successors)).toArray(int[][]::new);
    predecessors = states.stream().map(state -> toArray(state.predecessors)).toArray(int[][]::new);
  }

  /** Returns the first state of each position, and then the number of states. */
  private int[] addStates(Positions positions) {
    int[] firstState = new int[positions.sets.size() + 1];
    states.add(new State(new BitSet(), Side.NOTHING, false));
    for (int position = Positions.START + 1; position < positions.sets.size(); position++) {
      firstState[position] = states.size();
      BitSet all = alphabet.lettersOf(positions.sets.get(position));
      for (Side side : List.of(Side.WORD, Side.OTHER, Side.LINE_END)) {
        BitSet letters = new BitSet();
        all.stream().filter(letter -> sides[letter] == side).forEach(letters::set);
        if (!letters.isEmpty()) {
          states.add(new State(letters, side, position == positions.skipping));
        }
      }
    }
    firstState[positions.sets.size()] = states.size();
    return firstState;
  }

  private void addMoves(Positions.Move move, int[] firstState) {
    for (int from = firstState[move.from()]; from < firstState[move.from() + 1]; from++) {
      for (int to = firstState[move.to()]; to < firstState[move.to() + 1]; to++) {
        if (Guards.allows(move.guard(), states.get(from).side, states.get(to).side)) {
          if (states.get(from).successors.add(to)) {
            states.get(to).predecessors.add(from);
          }
          Node.Repeat loop = move.loop();
          if (loop != null) {
            turns.add(new Turn(from, to, loop));
          }
        }
      }
    }
  }

  private static int[] toArray(Collection<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  int size() {
    return states.size();
  }

  int[] successors(int state) {
    return successors[state];
  }

  int[] predecessors(int state) {
    return predecessors[state];
  }

  BitSet letters(int state) {
    return states.get(state).letters;
  }

  /** Whether a state belongs to the loop in which a find moves on to the next start. */
  boolean skips(int state) {
    return states.get(state).skips;
  }

  static BitSet only(int state) {
    BitSet set = new BitSet();
    set.set(state);
    return set;
  }

  BitSet step(BitSet from, int letter, Effort effort) {
    BitSet reached = new BitSet();
    for (int s = from.nextSetBit(0); s >= 0; s = from.nextSetBit(s + 1)) {
      effort.spend(1 + successors[s].length);
      for (int next : successors[s]) {
        if (letters(next).get(letter)) {
          reached.set(next);
        }
      }
    }
    return reached;
  }

  BitSet read(BitSet from, String text, Effort effort) {
    BitSet live = from;
    for (int codePoint : text.codePoints().toArray()) {
      live = step(live, alphabet.letter(codePoint), effort);
    }
    return live;
  }

  boolean acceptsAtEnd(BitSet live) {
    return accepts(live, Side.NOTHING);
  }

  boolean acceptsBefore(BitSet live, int letter) {
    return accepts(live, sides[letter]);
  }

  private boolean accepts(BitSet live, Side next) {
    for (int s = live.nextSetBit(0); s >= 0; s = live.nextSetBit(s + 1)) {
      if (Guards.allows(states.get(s).accepts, states.get(s).side, next)) {
        return true;
      }
    }
    return false;
  }
}
