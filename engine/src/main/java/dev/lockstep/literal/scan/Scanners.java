package dev.lockstep.literal.scan;

import dev.lockstep.literal.scan.SieveScanner.OfBytes;
import dev.lockstep.literal.scan.SieveScanner.OfChars;
import dev.lockstep.literal.sieve.Fingerprint;
import dev.lockstep.literal.sieve.GramSieve;
import dev.lockstep.literal.sieve.GramTable;
import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.literal.sieve.PairSieve;
import dev.lockstep.literal.sieve.Simd;
import dev.lockstep.literal.sieve.Teddy;
import dev.lockstep.literal.trie.AhoCorasick;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks a scanner for some needles, by rough costs in nanoseconds. */
public final class Scanners {
  private static final double WORD_NANOS = 1.0;
  private static final double PAIR_VECTOR_NANOS = 1.0;
  private static final double TEDDY_VECTOR_NANOS = 1.6;
  private static final double CANDIDATE_NANOS = 25;

  private Scanners() {}

  static Scanner best(NeedleHeads window, Verifier verifier, @Nullable Simd simd) {
    Scanner scalar = cheapest(scalar(window, verifier));
    if (simd == null || window.shapes().size() > Teddy.MAX_SHAPES) {
      return scalar;
    }
    Scanner vector = cheapest(vector(window, verifier, simd));
    return vector.cost() < scalar.cost()
        ? new HedgedScanner(vector, scalar, System::nanoTime)
        : scalar;
  }

  private static Scanner cheapest(List<Scanner> scanners) {
    return Collections.min(scanners, Comparator.comparingDouble(Scanner::cost));
  }

  /** Never empty: needles too few for a trie have few grams of one unit. */
  public static List<Scanner> scalar(NeedleHeads window, Verifier verifier) {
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
      scanners.add(new TrieScanner(trie, verifier));
    }
    List<Fingerprint> fingerprints = Fingerprint.covering(window);
    if (!fingerprints.isEmpty()) {
      scanners.add(new BlockScanner(fingerprints, window.utf8(), verifier, cheapest(scanners)));
    }
    return scanners;
  }

  public static List<Scanner> vector(NeedleHeads window, Verifier verifier, Simd simd) {
    int lanes = simd.vectorBytes() / (window.utf8() ? 1 : Character.BYTES);
    Teddy teddy = new Teddy(window, lanes);
    double teddyCost = TEDDY_VECTOR_NANOS / lanes + teddy.rate() * CANDIDATE_NANOS;
    if (!window.utf8()) {
      return List.of(new OfChars(simd.teddyForChars(teddy), verifier, "Teddy", teddyCost));
    }
    PairSieve pair = PairSieve.of(window);
    double pairCost = PAIR_VECTOR_NANOS / lanes + pair.rate() * CANDIDATE_NANOS;
    return List.of(
        new OfBytes(simd.teddyForBytes(teddy), verifier, "Teddy", teddyCost),
        new OfBytes(simd.pair(pair), verifier, "a rare pair of bytes, in vectors", pairCost));
  }
}
