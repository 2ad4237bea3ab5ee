package dev.lockstep.nfa;

import dev.lockstep.unicode.CodePointSet;
import java.util.Arrays;

/** The arrays of a {@link Program} while they are being written. */
final class ProgramBuffer {
  byte[] ops;
  int[] nexts;
  int[] alts;
  byte[] depths;
  int[] groups;
  byte[] scopes;
  Object[] operands;

  /** The lookarounds that were made for this program alone. */
  int hollowLooks;

  /** Only a program with atomic groups pays for {@code groups}. */
  ProgramBuffer(int size, boolean atomic) {
    ops = new byte[size];
    nexts = new int[size];
    alts = new int[size];
    depths = new byte[size];
    groups = new int[atomic ? size : 0];
    scopes = new byte[size];
    operands = new Object[size];
  }

  int size() {
    return ops.length;
  }

  /** Makes room for a state, and gives it all of another but its moves. */
  void copyState(int state, ProgramBuffer from, int old) {
    if (state >= size()) {
      resize(2 * state);
    }
    ops[state] = from.ops[old];
    depths[state] = from.depths[old];
    scopes[state] = from.scopes[old];
    operands[state] = from.operands[old];
    if (groups.length > 0) {
      groups[state] = from.groups[old];
    }
  }

  /** An empty one for a pass that makes copies of these states. */
  ProgramBuffer blank() {
    ProgramBuffer blank = new ProgramBuffer(size(), groups.length > 0);
    blank.hollowLooks = hollowLooks;
    return blank;
  }

  /** Makes a state consume one character of a set, in the direction of its routine. */
  void consume(int state, CodePointSet set, int next) {
    ops[state] = isBackward(state) ? Op.CHAR_BEFORE : Op.CHAR;
    operands[state] = set;
    nexts[state] = next;
    alts[state] = Program.NONE;
  }

  boolean isBackward(int state) {
    return (scopes[state] & Program.BACKWARD) != 0;
  }

  void resize(int size) {
    ops = Arrays.copyOf(ops, size);
    nexts = Arrays.copyOf(nexts, size);
    alts = Arrays.copyOf(alts, size);
    depths = Arrays.copyOf(depths, size);
    groups = Arrays.copyOf(groups, groups.length == 0 ? 0 : size);
    scopes = Arrays.copyOf(scopes, size);
    operands = Arrays.copyOf(operands, size);
  }
}
