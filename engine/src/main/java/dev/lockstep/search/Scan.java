package dev.lockstep.search;

/** What a scan returns in place of a position. */
public final class Scan {
  public static final int NO_MATCH = -1;

  /** The engine cannot go on at a fair price; this says nothing about the text. */
  public static final int GAVE_UP = -2;

  /** No thread is alive, and no match starts before where the scan stopped. */
  public static final int PAUSED = -3;

  /** As the position after which a scan may pause: none. */
  public static final int NEVER = Integer.MAX_VALUE;

  private Scan() {}
}
