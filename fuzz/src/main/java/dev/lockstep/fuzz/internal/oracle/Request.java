package dev.lockstep.fuzz.internal.oracle;

import dev.lockstep.search.Search;

/**
 * One search, for the oracle to answer.
 *
 * @param previousEnd where {@code \G} holds
 */
public record Request(
    String text,
    int regionStart,
    int regionEnd,
    boolean transparentBounds,
    boolean anchoringBounds,
    Search.Mode mode,
    int from,
    int previousEnd) {

  /** The first match at or after a position, with the whole text as the region. */
  public static Request find(String text, int from) {
    return new Request(text, 0, text.length(), false, true, Search.Mode.FIND, from, from);
  }

  /** The current request of a search over UTF-16. */
  public static Request of(Search search) {
    return new Request(
        search.text().chars().toString(),
        search.regionStart(),
        search.regionEnd(),
        search.hasTransparentBounds(),
        search.hasAnchoringBounds(),
        search.mode(),
        search.from(),
        search.previousEnd());
  }

  /** The same search once more input has come, for a region that ends with the text. */
  public Request extendedBy(String more) {
    int end = regionEnd + more.length();
    return new Request(
        text + more, regionStart, end, transparentBounds, anchoringBounds, mode, from, previousEnd);
  }

  /** The same search from another position. */
  public Request movedTo(int from, int previousEnd) {
    return new Request(
        text, regionStart, regionEnd, transparentBounds, anchoringBounds, mode, from, previousEnd);
  }

  /** Whether a position lies between the halves of a surrogate pair. */
  public boolean splitsPair(int at) {
    return at > 0
        && at < text.length()
        && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at));
  }
}
