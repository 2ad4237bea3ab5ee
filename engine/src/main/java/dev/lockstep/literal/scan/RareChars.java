package dev.lockstep.literal.scan;

import dev.lockstep.literal.needle.Rarity;
import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.search.Search;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one character of the needles with {@link String#indexOf(int, int)}, the only SIMD that
 * reads a String in place. Nothing is faster while that character is rare.
 *
 * <p>The text elects it. Each probe in turn runs until it has missed a few times, and the one that
 * got furthest serves a longer term. If even that one is too common, a {@link Scanner} serves.
 */
final class RareChars {
  private static final int MAX_PROBES = 6;
  private static final int TRIAL_MISSES = 16;
  private static final int TERM_MISSES = 1 << 11;
  private static final int TERM_UNITS = 1 << 21;

  private static final double SCAN_NANOS = 0.018;
  private static final double MISS_NANOS = 16;

  // JDK 17 cannot tell indexOf where to stop. So it may not run far past a region, nor for more
  // than a fraction of a millisecond between two looks at the budget.
  private static final int MAX_OVERRUN = 1 << 10;
  private static final int MAX_RUN = 1 << 24;

  // Each is an offset in the window, above the character there; likely rarest first.
  private final int[] probes;
  private final Verifier verifier;
  private final Scanner scanner;
  private final long breakEvenDistance;

  private RareChars(int[] probes, Verifier verifier, Scanner scanner) {
    this.probes = probes;
    this.verifier = verifier;
    this.scanner = scanner;
    this.breakEvenDistance =
        (long) (TRIAL_MISSES * MISS_NANOS / Math.max(scanner.cost() - SCAN_NANOS, SCAN_NANOS));
  }

  /** Null unless the needles agree on the character at some offset. */
  static @Nullable RareChars of(NeedleHeads window, Verifier verifier, Scanner scanner) {
    int[] probes =
        IntStream.range(0, window.length())
            .filter(offset -> window.onlyUnit(offset) >= 0)
            .mapToObj(offset -> offset << Character.SIZE | window.onlyUnit(offset))
            .sorted(Comparator.comparingDouble(probe -> Rarity.ofUnit(probe & 0xFFFF, false)))
            .limit(MAX_PROBES)
            .mapToInt(Integer::intValue)
            .toArray();
    return probes.length == 0 ? null : new RareChars(probes, verifier, scanner);
  }

  static boolean canSearch(Search s, String text, int from) {
    return text.length() - s.regionEnd() <= MAX_OVERRUN && text.length() - from <= MAX_RUN;
  }

  /** The first {@link Hit} that starts from {@code from} to {@code last}, the last that fits. */
  long find(Search s, String text, int from, int last, ScanBuffer state) {
    state.electFor(s.profile());
    for (int at = from; at <= last; ) {
      if (state.rest > 0) {
        int to = at + Math.min(last - at, state.rest);
        long hit = scanner.scan(s, at, to, state);
        state.rest -= (hit == Hit.NONE ? to : Hit.start(hit)) + 1 - at;
        if (hit != Hit.NONE) {
          return hit;
        }
        at = to + 1;
        continue;
      }
      int probe = probes[Math.min(state.probe, probes.length - 1)];
      int offset = probe >>> Character.SIZE;
      int found = text.indexOf(probe & 0xFFFF, at + offset) - offset;
      int start = found < 0 || found > last ? last + 1 : found;
      state.distance += start - at;
      s.budget().spend(start - at);
      if (start > last) {
        break;
      }
      int end = verifier.endAt(s, start);
      if (end >= 0) {
        return Hit.of(start, end);
      }
      if (++state.misses >= TRIAL_MISSES || hasDisappointed(state)) {
        elect(state);
      }
      at = start + 1;
    }
    return Hit.NONE;
  }

  /** Whether the elected probe has missed much more often in its term than pays. */
  private boolean hasDisappointed(ScanBuffer state) {
    int trials = (state.misses + TERM_MISSES) / TRIAL_MISSES;
    return state.misses < 0 && state.distance < (trials - 2) * breakEvenDistance;
  }

  /** Ends a trial or a term, and starts the next. */
  private void elect(ScanBuffer state) {
    if (state.trial >= probes.length) {
      state.trial = 0;
      state.bestDistance = 0;
    } else {
      if (state.distance >= state.bestDistance) {
        state.bestDistance = state.distance;
        state.bestProbe = state.probe;
      }
      state.trial++;
    }
    state.probe = state.trial;
    state.distance = 0;
    state.misses = 0;
    if (state.trial == probes.length) {
      state.probe = state.bestProbe;
      if (state.bestDistance >= breakEvenDistance) {
        state.misses = -TERM_MISSES;
      } else {
        state.rest = TERM_UNITS;
      }
    }
  }
}
