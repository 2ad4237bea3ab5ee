package dev.lockstep.literal.scan;

import dev.lockstep.literal.sieve.Fingerprint;
import dev.lockstep.literal.sieve.MarkedBlock;
import dev.lockstep.search.Search;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.util.List;

/**
 * Marks the candidates of a whole block of a String or an array at once, and keeps them from one
 * find to the next. Its speed does not depend on the length of the needles, so it suits a few that
 * are short, common or case-folded. Another scanner takes short texts and other kinds of input.
 */
public final class BlockScanner implements Scanner {
  /** For each unit: copying it, and looking through the marks. */
  private static final double BYTE_NANOS = 0.02;

  private static final double CHAR_NANOS = 0.09;

  private final Fingerprint[] fingerprints;
  private final Verifier verifier;
  private final Scanner other;
  private final double cost;

  BlockScanner(List<Fingerprint> fingerprints, boolean utf8, Verifier verifier, Scanner other) {
    this.fingerprints = fingerprints.toArray(new Fingerprint[0]);
    this.verifier = verifier;
    this.other = other;
    double sum = utf8 ? BYTE_NANOS : CHAR_NANOS;
    for (Fingerprint fingerprint : fingerprints) {
      sum += fingerprint.cost();
    }
    this.cost = sum;
  }

  @Override
  public long scan(Search s, int from, int last, ScanBuffer buffer) {
    Text text = s.text();
    if (s.regionEnd() - from < MarkedBlock.MIN_UNITS
        || (text.string() == null && text.bytes() == null)) {
      return other.scan(s, from, last, buffer);
    }
    MarkedBlock block = buffer.block();
    boolean covered = block.covers(s, fingerprints, from);
    boolean fromEarlierFind = covered;
    for (int at = from; at <= last; covered = at < block.end()) {
      if (!covered) {
        block.fill(s, fingerprints, at);
        fromEarlierFind = false;
      }
      int mark = block.nextMark(at);
      if (fromEarlierFind && !block.isCurrent(text, at, mark)) {
        block.fill(s, fingerprints, at);
        fromEarlierFind = false;
        continue;
      }
      s.budget().spend(mark - at);
      at = mark;
      if (mark < block.end() && mark <= last) {
        int end = verifier.endAt(s, mark);
        if (end >= 0) {
          return Hit.of(mark, end);
        }
        at++;
      }
    }
    return Hit.NONE;
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public long bytes() {
    return (2 + 4L * fingerprints.length) * Heap.OBJECT + other.bytes();
  }

  @Override
  public String describe() {
    return "marking blocks in "
        + fingerprints.length
        + (fingerprints.length == 1 ? " pass" : " passes");
  }
}
