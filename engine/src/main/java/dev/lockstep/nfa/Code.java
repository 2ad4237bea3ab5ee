package dev.lockstep.nfa;

import java.util.Arrays;

/** The arrays of a {@link Program} while they are being written. */
final class Code {
  byte[] ops;
  int[] nexts;
  int[] alts;
  byte[] depths;
  byte[] scopes;
  Object[] operands;

  Code(int size) {
    ops = new byte[size];
    nexts = new int[size];
    alts = new int[size];
    depths = new byte[size];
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
    scopes = Arrays.copyOf(scopes, size);
    operands = Arrays.copyOf(operands, size);
  }
}
