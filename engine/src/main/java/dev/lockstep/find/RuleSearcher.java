package dev.lockstep.find;

import dev.lockstep.direct.Batch;
import dev.lockstep.plan.Plan;
import dev.lockstep.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches one text after another for one pattern or for a set of rules, on behalf of a caller that
 * keeps its own place. On one text, no request may start before the last. Each is an operation.
 */
public interface RuleSearcher {
  List<Plan> plans();

  void open(Text text);

  /** Changes the limits from the next request on. */
  void setRules(Rules rules);

  /** Finds the leftmost match, and on a tie that of the lowest rule. */
  boolean find(int from, int previousEnd);

  /** Finds the longest of the rules' matches at a position, where {@code \G} holds. */
  boolean longestAt(int at);

  /** See {@link Cursor#lendBatch}. The rules of a set have no batch in common. */
  default @Nullable Batch lendBatch() {
    return null;
  }

  /** The rule of the last match. */
  int rule();

  /** The cursor that stands on the last match. */
  Cursor cursor();
}
