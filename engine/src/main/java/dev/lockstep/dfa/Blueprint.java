package dev.lockstep.dfa;

import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/** What all the DFAs of one program share. It is safe to share between threads. */
public final class Blueprint {
  // Bounds the verdicts kept, one for each condition and column.
  private static final int MAX_VERDICTS = 1 << 19;

  final Program program;
  final Alphabet alphabet;
  final Neighbours neighbours;

  private Blueprint(Program program, Alphabet alphabet, Neighbours neighbours) {
    this.program = program;
    this.alphabet = alphabet;
    this.neighbours = neighbours;
  }

  /** Returns null for a regular program that no DFA can run, or that is too varied for one. */
  public static @Nullable Blueprint of(Program program, Budget budget) {
    Alphabet alphabet =
        program.facts().has(Facts.HAS_CODE_UNIT) ? null : Alphabet.of(program, budget);
    if (alphabet == null) {
      return null;
    }
    Neighbours neighbours = new Neighbours(program, alphabet);
    return (long) neighbours.conditionCount() * alphabet.columnCount() > MAX_VERDICTS
        ? null
        : new Blueprint(program, alphabet, neighbours);
  }

  /** Whether a DFA can read a search's region: it cannot if an end lies inside a character. */
  public static boolean canRead(Search search) {
    Text text = search.text();
    return !text.splitsCharacter(search.regionStart()) && !text.splitsCharacter(search.regionEnd());
  }

  /** The number of classes of characters. */
  public int classCount() {
    return alphabet.edge();
  }

  /** The memory that it holds beyond its program. It grows as new characters are met. */
  public long bytes() {
    return Heap.OBJECT + alphabet.bytes() + neighbours.bytes();
  }
}
