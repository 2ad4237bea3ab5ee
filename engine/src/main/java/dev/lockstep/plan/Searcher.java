package dev.lockstep.plan;

import dev.lockstep.search.Search;
import java.util.List;

/** One way to answer every request for a pattern. It is immutable; scratch is lent to it. */
interface Searcher {
  boolean search(Search search, Scratch scratch);

  /** Its steps in plain words, in the order in which they run. */
  List<String> describe();
}
