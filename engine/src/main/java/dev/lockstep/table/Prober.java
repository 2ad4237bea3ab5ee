package dev.lockstep.table;

import dev.lockstep.search.Result;
import dev.lockstep.search.Search;

/** Answers a question about the text by reading from the position in question. It may decline. */
public interface Prober {
  /** Whether a state reaches the end of its innermost atomic group, or else of its routine. */
  Result ahead(Search search, int state, int at);

  /** Whether the lookbehind of a LOOK state holds at a position. */
  Result behind(Search search, int look, int at);
}
