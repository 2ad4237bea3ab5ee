package dev.lockstep.literal;

import dev.lockstep.literal.SieveScanner.Rated;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the scanners that can search for some needles. Nanoseconds here are measured, roughly. */
final class Scanners {
  private static final double WORD_NANOS = 1.0;
  private static final double PAIR_VECTOR_NANOS = 1.0;
  private static final double TEDDY_VECTOR_NANOS = 1.6;
  private static final double COPY_NANOS = 0.03;
  private static final double CANDIDATE_NANOS = 25;

  private Scanners() {}

  /** Never empty: needles too few for a trie have few grams of one unit. */
  static List<Scanner> all(Window window, Verifier verifier, @Nullable Simd simd) {
    List<Scanner> scanners = new ArrayList<>();
    if (window.utf8()) {
      for (Rated<byte[]> sieve : byteSieves(window, simd)) {
        scanners.add(new SieveScanner.OfBytes(sieve, verifier));
      }
    } else {
      for (Rated<char[]> sieve : charSieves(window, simd)) {
        scanners.add(new SieveScanner.OfChars(sieve, verifier));
      }
    }
    AhoCorasick trie = verifier.trie();
    if (trie != null) {
      scanners.add(new TrieScanner(trie, verifier));
    }
    return scanners;
  }

  private static List<Rated<byte[]>> byteSieves(Window window, @Nullable Simd simd) {
    List<Rated<byte[]>> sieves = new ArrayList<>();
    GramTable grams = GramTable.best(window);
    if (grams != null) {
      sieves.add(new Rated<>(new GramSieve.OfBytes(grams), grams.describe(), grams.cost()));
    }
    Pair pair = Pair.of(window);
    double pairMisses = pair.rate() * CANDIDATE_NANOS;
    sieves.add(new Rated<>(pair, "a rare pair of bytes", WORD_NANOS / Long.BYTES + pairMisses));
    if (simd != null && window.shapes().size() <= Teddy.MAX_SHAPES) {
      int lanes = simd.vectorBytes();
      double pairCost = PAIR_VECTOR_NANOS / lanes + pairMisses;
      sieves.add(new Rated<>(simd.pair(pair), "a rare pair of bytes, in vectors", pairCost));
      Teddy teddy = new Teddy(window, lanes);
      sieves.add(new Rated<>(simd.teddyForBytes(teddy), "Teddy", cost(teddy, lanes)));
    }
    return sieves;
  }

  private static List<Rated<char[]>> charSieves(Window window, @Nullable Simd simd) {
    List<Rated<char[]>> sieves = new ArrayList<>();
    GramTable grams = GramTable.best(window);
    if (grams != null) {
      sieves.add(new Rated<>(new GramSieve.OfChars(grams), grams.describe(), COPY_NANOS + grams.cost()));
    }
    if (simd != null && window.shapes().size() <= Teddy.MAX_SHAPES) {
      int lanes = simd.vectorBytes() / Character.BYTES;
      Teddy teddy = new Teddy(window, lanes);
      sieves.add(new Rated<>(simd.teddyForChars(teddy), "Teddy", COPY_NANOS + cost(teddy, lanes)));
    }
    return sieves;
  }

  private static double cost(Teddy teddy, int lanes) {
    return TEDDY_VECTOR_NANOS / lanes + teddy.rate() * CANDIDATE_NANOS;
  }
}
