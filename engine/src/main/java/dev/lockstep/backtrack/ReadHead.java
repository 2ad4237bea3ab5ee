package dev.lockstep.backtrack;

import static java.util.Objects.requireNonNull;

import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/** Where a run is in the text of its search, and how far it may read. */
final class ReadHead {
  private @Nullable Search search;

  /** The position. The machine's loop keeps its own copy, and updates this around other calls. */
  int at;

  /** No character is consumed across this position. */
  int limit;

  /** The kinds of open lookaround. Inside a call they are not those of the state. */
  int scope;

  /** The frame of the innermost open lookaround. */
  int look;

  /** The LOOK state whose passing ends the run, or {@link Program#NONE}. */
  int lastLook;

  void begin(Search search, int limit) {
    this.search = search;
    this.limit = limit;
    scope = 0;
    look = ChoiceStack.NONE;
    lastLook = Program.NONE;
  }

  /** Lets go of the search and its text. */
  void end() {
    search = null;
  }

  Search search() {
    return requireNonNull(search);
  }

  /** Moves back over a character and returns it, or -1 if none ends here. */
  int takeBefore(EndWatch ends) {
    int floor = search().floor(scope);
    if (at <= floor || text().splitsCharacter(at)) {
      return -1;
    } else if (ends.isOn()) {
      ends.passed(at - 1);
    }
    int decoded = text().decodeBefore(at, floor);
    at -= Text.width(decoded);
    return Text.codePoint(decoded);
  }

  Text text() {
    return search().text();
  }
}
