package dev.lockstep.backtrack;

import static java.util.Objects.requireNonNull;

import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts the steps of one run and the memory of its buffers, and reports both to the search. */
final class RunBudget {
  /** The most ints that a buffer keeps between runs. */
  private static final int KEPT_LENGTH = 1 << 12;

  static final int[] NO_INTS = {};

  private static final int FIRST_LENGTH = 32;
  private static final int MAX_LENGTH = 1 << 30;

  private @Nullable Search search;
  private long maxSteps;
  private long steps;
  private long reported;
  private long nextReport;
  private long bytes;

  void begin(Search search, long maxSteps) {
    this.search = search;
    this.maxSteps = maxSteps;
    steps = 0;
    reported = 0;
    nextReport = Math.min(Budget.STRIDE, maxSteps);
  }

  /** Lets go of the search. */
  void end() {
    search = null;
  }

  /** The memory of all buffers. */
  long bytes() {
    return bytes;
  }

  long steps() {
    return steps;
  }

  void spend(int count) {
    steps += count;
    if (steps > nextReport) {
      report();
      if (steps > maxSteps) {
        throw new GiveUp();
      }
      nextReport = Math.min(steps + Budget.STRIDE, maxSteps);
    }
  }

  /** Passes the steps taken so far on to the search, which may stop the operation. */
  void report() {
    long count = steps - reported;
    reported = steps;
    search().spendOnStates(count);
  }

  /** Doubles a buffer, or stops the operation if it may not have that much memory. */
  int[] grow(int[] buffer) {
    if (buffer.length == MAX_LENGTH) {
      throw new Budget.Exhausted(Budget.Cause.MEMORY, bytes);
    }
    int length = Math.max(FIRST_LENGTH, 2 * buffer.length);
    search().requireMemory(bytesWith(buffer, length));
    return resize(buffer, length);
  }

  /** Whether a buffer that is only nice to have may take this length. It leaves half for others. */
  boolean canSpare(int[] buffer, long length) {
    long free = search().budget().limits().maxMemory() - search().bytes();
    return length <= MAX_LENGTH && bytesWith(buffer, length) <= free / 2;
  }

  /** Keeps a small buffer for the next run, and drops a large one. */
  int[] trim(int[] buffer) {
    return buffer.length > KEPT_LENGTH ? resize(buffer, 0) : buffer;
  }

  int[] resize(int[] buffer, int length) {
    int[] resized = Arrays.copyOf(buffer, length);
    bytes = bytesWith(buffer, length);
    return resized;
  }

  private long bytesWith(int[] buffer, long length) {
    return bytes + Integer.BYTES * (length - buffer.length);
  }

  private Search search() {
    return requireNonNull(search);
  }
}
