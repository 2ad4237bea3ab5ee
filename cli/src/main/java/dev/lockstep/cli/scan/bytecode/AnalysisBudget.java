package dev.lockstep.cli.scan.bytecode;

/**
 * Bounds the work of following values through methods by the bytes that have been read. A method of
 * a few bytes can declare 65,535 variables, so no limit on a single method would do.
 */
final class AnalysisBudget {
  /** Compilers' code needs less than one unit for each byte. */
  private static final int WORK_PER_BYTE = 20;

  /** The analysis keeps a value for each variable at each instruction, so this bounds memory. */
  private static final long MAX_AT_ONCE = 20_000_000;

  private long left = 10 * MAX_AT_ONCE;

  void earn(int bytes) {
    left += (long) WORK_PER_BYTE * bytes;
  }

  /** Returns false, and spends nothing, if the work is not allowed. */
  boolean spend(long work) {
    boolean allowed = work <= Math.min(left, MAX_AT_ONCE);
    left -= allowed ? work : 0;
    return allowed;
  }
}
