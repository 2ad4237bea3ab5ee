package dev.lockstep.find;

import dev.lockstep.search.Search;

/** Where a cursor stands: the region and bounds of its next search, and its current match. */
public abstract sealed class Position permits Cursor {
  // How the last search ended. Bytes, since storing an enum costs a GC barrier on every search.
  static final byte NOT_SEARCHED = 0;
  static final byte FOUND = 1;
  static final byte FAILED = 2;
  static final byte UNKNOWN = 3;

  byte outcome = NOT_SEARCHED;

  int regionStart;
  int regionEnd;
  boolean transparentBounds;
  boolean anchoringBounds;

  // Negative when there is no current match. The end outlives its match: searches resume there.
  int start = -1;
  int end;

  // The JDK can have a match whose groups, 0 included, are all unset.
  boolean groupsDropped;

  // Long, since it passes the end after an empty match there.
  long nextFrom;

  // Negative until the first search after a reset, whose own start then stands for \G.
  int previousEnd = -1;

  /** Changes whenever the cursor moves. */
  int modifications;

  Position(Search search) {
    this.regionStart = search.regionStart();
    this.regionEnd = search.regionEnd();
    this.transparentBounds = search.hasTransparentBounds();
    this.anchoringBounds = search.hasAnchoringBounds();
  }

  public int regionStart() {
    return regionStart;
  }

  public int regionEnd() {
    return regionEnd;
  }

  public boolean hasTransparentBounds() {
    return transparentBounds;
  }

  public boolean hasAnchoringBounds() {
    return anchoringBounds;
  }

  public boolean hasMatch() {
    return start >= 0;
  }

  /** The start of the current match, or -1. */
  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  void moveToStartOf(int from, int to) {
    regionStart = from;
    regionEnd = to;
    start = -1;
    end = 0;
    nextFrom = 0;
    previousEnd = -1;
    modifications++;
  }

  /** After an empty match it goes one char on, even into a pair, as the JDK does. */
  void advance(Search search, int matchStart) {
    start = matchStart;
    end = search.end();
    previousEnd = end;
    nextFrom = end > search.start() ? end : (long) end + search.widthToSkipAt(end);
  }

  void applyTo(Search search) {
    search.frame(regionStart, regionEnd, transparentBounds, anchoringBounds);
  }
}
