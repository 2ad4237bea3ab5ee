package dev.lockstep.literal;

/** The start and end of a needle in the text, in one long. */
final class Hit {
  /** No needle; its start is -1. */
  static final long NONE = -1;

  private Hit() {}

  static long of(int start, int end) {
    return (long) start << 32 | end;
  }

  static int start(long hit) {
    return (int) (hit >> 32);
  }

  static int end(long hit) {
    return (int) hit;
  }
}
