package dev.lockstep.literal;

import dev.lockstep.literal.SieveScanner.Rated;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the scanners that can search for some needles. Nanoseconds here are measured, roughly. */
final class Scanners {
  private static final double WORD_NANOS = 0.06;
  private static final double PAIR_VECTOR_NANOS = 0.8;
  private static final double TEDDY_VECTOR_NANOS = 1.4;
  private static final double COPY_NANOS = 0.03;

  private Scanners() {}

  /** Never empty: needles too few for a trie have few grams of one unit. */
  static List<Scanner> all(Window window, Verifier verifier, @Nullable Simd simd) {
    List<Scanner> scanners = new ArrayList<>();
    GramScanner grams = GramScanner.of(window, verifier);
    if (grams != null) {
      scanners.add(grams);
    }
    AhoCorasick trie = verifier.trie();
    if (trie != null) {
      scanners.add(new TrieScanner(trie, verifier));
    }
    if (window.shapes().size() > Teddy.MAX_SHAPES) {
      return scanners;
    }
    if (window.utf8()) {
      for (Rated<byte[]> sieve : byteSieves(window, simd)) {
        scanners.add(new SieveScanner.OfBytes(sieve, verifier));
      }
    } else if (simd != null) {
      int lanes = simd.vectorBytes() / Character.BYTES;
      Teddy teddy = new Teddy(window, lanes);
      double nanos = COPY_NANOS + TEDDY_VECTOR_NANOS / lanes;
      Rated<char[]> sieve = new Rated<>(simd.teddyForChars(teddy), "Teddy", nanos, teddy.rate());
      scanners.add(new SieveScanner.OfChars(sieve, verifier, window.length()));
    }
    return scanners;
  }

  private static List<Rated<byte[]>> byteSieves(Window window, @Nullable Simd simd) {
    Pair pair = Pair.of(window);
    if (simd == null) {
      return List.of(new Rated<>(pair, "a rare pair, a word at a time", WORD_NANOS, pair.rate()));
    }
    int lanes = simd.vectorBytes();
    Teddy teddy = new Teddy(window, lanes);
    return List.of(
        new Rated<>(simd.pair(pair), "a rare pair, in vectors", PAIR_VECTOR_NANOS / lanes, pair.rate()),
        new Rated<>(simd.teddyForBytes(teddy), "Teddy", TEDDY_VECTOR_NANOS / lanes, teddy.rate()));
  }
}
