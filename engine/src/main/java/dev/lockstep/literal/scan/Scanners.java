package dev.lockstep.literal.scan;

import dev.lockstep.literal.scan.SieveScanner.OfBytes;
import dev.lockstep.literal.scan.SieveScanner.OfChars;
import dev.lockstep.literal.sieve.Fingerprint;
import dev.lockstep.literal.sieve.GramSieve;
import dev.lockstep.literal.sieve.GramTable;
import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.literal.sieve.PairSieve;
import dev.lockstep.literal.trie.AhoCorasick;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Picks a scanner for some needles, by rough costs in nanoseconds. */
public final class Scanners {
  private static final double WORD_NANOS = 1.0;
  private static final double CANDIDATE_NANOS = 25;

  private Scanners() {}

  static Scanner best(NeedleHeads window, Verifier verifier) {
    return cheapest(all(window, verifier));
  }

  private static Scanner cheapest(List<Scanner> scanners) {
    return Collections.min(scanners, Comparator.comparingDouble(Scanner::cost));
  }

  /** Never empty: needles too few for a trie have few grams of one unit. */
  public static List<Scanner> all(NeedleHeads window, Verifier verifier) {
    List<Scanner> scanners = new ArrayList<>();
    GramTable grams = GramTable.best(window);
    if (grams != null) {
      scanners.add(
          window.utf8()
              ? new OfBytes(GramSieve.forBytes(grams), verifier, grams.describe(), grams.cost())
              : new OfChars(GramSieve.forChars(grams), verifier, grams.describe(), grams.cost()));
    }
    if (window.utf8()) {
      PairSieve pair = PairSieve.of(window);
      double cost = WORD_NANOS / Long.BYTES + pair.rate() * CANDIDATE_NANOS;
      scanners.add(new OfBytes(pair, verifier, "a rare pair of bytes", cost));
    }
    AhoCorasick trie = verifier.trie();
    if (trie != null) {
      scanners.add(new TrieScanner(trie, verifier::trueEndAt));
    }
    List<Fingerprint> fingerprints = Fingerprint.covering(window);
    if (!fingerprints.isEmpty()) {
      scanners.add(new BlockScanner(fingerprints, window.utf8(), verifier, cheapest(scanners)));
    }
    return scanners;
  }
}
