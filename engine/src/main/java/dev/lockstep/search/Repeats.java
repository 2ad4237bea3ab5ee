package dev.lockstep.search;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;

/**
 * Decides whether a character repeats the one at a distance before it. Tests come at neighbouring
 * positions, so it moves the last pair of positions along and does not count back each time.
 */
final class Repeats {
  // The last position that was asked about, and the one so many characters before it.
  private int later;
  private int earlier;
  private int distance;

  boolean holds(Node.Backreference reference, Search search, int at) {
    Text text = search.text();
    if (at == text.length() || text.splitsCharacter(at)) {
      return at == text.length();
    }
    moveTo(search, at, reference.distance());
    // A search that starts inside a pair takes its second half for a character.
    int from = search.from();
    int source = earlier == from - 1 && text.splitsCharacter(from) ? from : earlier;
    return reference
        .folding()
        .equates(Text.codePoint(text.decode(source)), Text.codePoint(text.decode(at)));
  }

  /** Near the start of the text the distance falls short, where no path asks. */
  private void moveTo(Search search, int at, int wanted) {
    Text text = search.text();
    if (Math.abs(at - later) > wanted || at < earlier) {
      later = at;
      earlier = at;
      distance = 0;
    }
    int moves = 0;
    for (; later < at; distance++, moves++) {
      later += Text.width(text.decode(later));
    }
    for (; later > at; distance--, moves++) {
      later -= Text.width(text.decodeBefore(later, 0));
    }
    for (; distance > wanted; distance--, moves++) {
      earlier += Text.width(text.decode(earlier));
    }
    for (; distance < wanted && earlier > 0; distance++, moves++) {
      earlier -= Text.width(text.decodeBefore(earlier, 0));
    }
    search.budget().spend(moves);
  }
}
