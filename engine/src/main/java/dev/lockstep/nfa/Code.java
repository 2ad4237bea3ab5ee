package dev.lockstep.nfa;

import java.util.Arrays;

/** The arrays of a {@link Program} while they are being written. */
final class Code {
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
  Code(int size, boolean atomic) {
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
