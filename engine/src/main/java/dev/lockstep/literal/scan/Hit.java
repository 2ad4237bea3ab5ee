package dev.lockstep.literal.scan;

/** The start and end of a needle in the text, in one long. */
public final class Hit {
  /** No needle; its start is -1. */
  public static final long NONE = -1;

  private Hit() {}

  public static long of(int start, int end) {
    return (long) start << 32 | end;
  }

  public static int start(long hit) {
    return (int) (hit >> 32);
  }

  public static int end(long hit) {
    return (int) hit;
  }
}
