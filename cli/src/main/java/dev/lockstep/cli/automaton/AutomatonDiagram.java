package dev.lockstep.cli.automaton;

import dev.lockstep.cli.diagram.Diagram;
import dev.lockstep.cli.diagram.Diagram.Arrow;
import dev.lockstep.cli.diagram.Diagram.Box;
import dev.lockstep.cli.diagram.Diagram.Line;
import dev.lockstep.cli.diagram.Diagram.Shape;
import dev.lockstep.cli.diagram.Folding;
import dev.lockstep.cli.diagram.Svg;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.Wording;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A program as a diagram, with its states in the order in which the pattern reads. */
public final class AutomatonDiagram {
  private final Program program;
  private final int[] orderOfState;
  private final Folding folding;
  private final Diagram diagram;

  public AutomatonDiagram(String regex, Program program, Function<CodePointSet, String> setNames) {
    this.program = program;
    List<Integer> states = readingOrder();
    orderOfState = new int[program.size()];
    for (int i = 0; i < states.size(); i++) {
      orderOfState[states.get(i)] = i;
    }
    List<Box> boxes = new ArrayList<>();
    List<Object> keys = new ArrayList<>();
    Map<Object, String> labels = new HashMap<>();
    for (int state : states) {
      // Two long sets can have one short label, so a set is its own key.
      Object key =
          program.op(state) == Op.CHAR ? program.set(state) : Notation.of(program, state, setNames);
      boxes.add(
          box(state, labels.computeIfAbsent(key, unused -> Notation.of(program, state, setNames))));
      keys.add(key);
    }
    folding = new Folding(boxes, keys);
    diagram = new Diagram(Wording.excerpt(regex), folding.boxes());
  }

  public Diagram diagram() {
    return diagram;
  }

  public String svg() {
    return Svg.of(diagram, Escapes::columns);
  }

  /** The index of the box that a state is drawn in. */
  public int boxOf(int state) {
    return folding.boxOf(orderOfState[state]);
  }

  /** The moves of a state, each with a state as its target, and into a repeat before past it. */
  private List<Arrow> moves(int state) {
    int next = program.next(state);
    int alt = program.alt(state);
    Arrow onward = new Arrow(next, Line.PLAIN);
    return switch (program.op(state)) {
      case Op.MATCH, Op.RETURN -> List.of();
      case Op.SPLIT, Op.IF -> {
        Arrow first = new Arrow(next, program.op(state) == Op.IF ? Line.PLAIN : Line.FIRST);
        Arrow second = new Arrow(alt, Line.SECOND);
        boolean lazy =
            program.node(state) instanceof Node.Repeat repeat && repeat.greed() == Node.Greed.LAZY;
        yield lazy ? List.of(second, first) : List.of(first, second);
      }
      case Op.LOOK -> List.of(onward, new Arrow(alt, Line.BODY));
      case Op.CALL, Op.BACKREFERENCE -> {
        List<Arrow> moves = new ArrayList<>(List.of(onward));
        if (alt != next) {
          moves.add(new Arrow(alt, Line.SECOND));
        }
        if (program.node(state) instanceof Node.Call call) {
          moves.add(new Arrow(program.calleeEntry(call.group()), Line.BODY));
        }
        yield moves;
      }
      default -> List.of(onward);
    };
  }

  private Box box(int state, String label) {
    Shape shape =
        switch (program.op(state)) {
          case Op.CHAR, Op.CHAR_BEFORE, Op.UNIT, Op.BACKREFERENCE -> Shape.CHARACTER;
          case Op.SPLIT -> Shape.CHOICE;
          case Op.COMMIT -> Shape.COMMIT;
          case Op.MATCH -> program.scope(state) == 0 ? Shape.MATCH : Shape.STEP;
          default -> Shape.STEP;
        };
    boolean atomic = program.depth(state) > 0 || program.op(state) == Op.ENTER;
    List<Arrow> arrows =
        moves(state).stream()
            .map(move -> new Arrow(orderOfState[move.target()], move.line()))
            .toList();
    return new Box(Integer.toString(state), shape, label, atomic, arrows);
  }

  /** Reverse postorder, in which only a move that closes a loop goes backwards. */
  private List<Integer> readingOrder() {
    List<Integer> finished = new ArrayList<>();
    BitSet seen = new BitSet();
    // A state to visit, or the complement of one whose successors have all been visited.
    Deque<Integer> pending = new ArrayDeque<>(List.of(program.entry()));
    while (!pending.isEmpty()) {
      int state = pending.pop();
      if (state < 0) {
        finished.add(~state);
      } else if (!seen.get(state)) {
        seen.set(state);
        pending.push(~state);
        // What is pushed first is read first: a lookaround's body, before what follows it.
        List<Arrow> moves = new ArrayList<>(moves(state));
        if (program.op(state) == Op.LOOK) {
          Collections.reverse(moves);
        }
        moves.forEach(move -> pending.push(move.target()));
      }
    }
    Collections.reverse(finished);
    return finished;
  }
}
