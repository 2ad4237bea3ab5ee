package dev.lockstep.plan;

import dev.lockstep.firstpath.FirstPath;
import dev.lockstep.literal.ClassRun;
import dev.lockstep.nfa.FirstUnits;
import dev.lockstep.nfa.Result;
import dev.lockstep.nfa.Search;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a hot pattern tries before it borrows scratch, which takes as long as a short search. */
final class Shortcuts {
  /** The shortcuts that only a request with one start can use. */
  private record Anchored(@Nullable FirstUnits units, int entry, @Nullable FirstPath path) {}

  private final Parts parts;
  private final @Nullable ClassRun classRun;
  // Its fields are final, so threads that race only make it twice.
  private @Nullable Anchored anchored;

  Shortcuts(Parts parts) {
    this.parts = parts;
    this.classRun =
        parts.tuning.allows(Optimization.CLASS_RUN) ? ClassRun.of(parts.tree.root()) : null;
  }

  /** For a request with one start. This is how most validations fail. */
  boolean failsAtFirstUnit(Search search) {
    Anchored known = anchored();
    FirstUnits units = known.units;
    return units != null
        && search.from() < search.regionEnd()
        && !units.allows(known.entry, FirstUnits.key(search.text().unit(search.from())));
  }

  Result search(Search search, boolean isAnchored) {
    if (classRun != null) {
      return classRun.search(search);
    }
    // Once a search has read far past its match, the next ones must not do that again.
    FirstPath path = isAnchored && search.overshoot() == 0 ? anchored().path : null;
    return path == null ? Result.GAVE_UP : path.search(search);
  }

  private Anchored anchored() {
    Anchored known = anchored;
    if (known == null) {
      boolean checksFirst = parts.tuning.allows(Optimization.FIRST_UNIT);
      known =
          new Anchored(
              checksFirst ? parts.program().firstUnits() : null,
              parts.program().entry(),
              followsFirstPath() ? new FirstPath(parts.program()) : null);
      anchored = known;
      parts.addBytes(known.path == null ? 0 : known.path.bytes());
    }
    return known;
  }

  private boolean followsFirstPath() {
    return classRun == null
        && parts.tuning.allows(Optimization.FIRST_PATH)
        && FirstPath.canRun(parts.tree);
  }

  /** How a find starts, in plain words. */
  List<String> describe() {
    if (classRun != null) {
      return List.of("shortcut: a loop over one class, while matches are near");
    }
    return parts.bounds.firstStartOnly() && followsFirstPath()
        ? List.of("shortcut: the first path alone, while that settles most searches")
        : List.of();
  }
}
