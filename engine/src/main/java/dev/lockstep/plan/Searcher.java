package dev.lockstep.plan;

import dev.lockstep.search.Search;
import java.util.List;

/** One way to answer every request for a pattern. It is immutable; scratch is lent to it. */
interface Searcher {
  boolean search(Search search, Scratch scratch);

  /** Whether a find passes over text without reading it unit by unit. */
  default boolean skips() {
    return true;
  }

  /** Its steps in plain words, in the order in which they run. */
  List<String> describe();
}
