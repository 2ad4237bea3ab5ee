package dev.lockstep.cli.scan.proof;

import dev.lockstep.cli.scan.witness.Witness;

/** What counts as harm to the JDK, and the sizes at which it is shown. */
public final class Harm {
  public static final int MAX_CHARS = 40_000;
  public static final long READS = 20_000_000;
  public static final long STACK_BYTES = 1 << 20;

  private static final int FEWEST_REPEATS = 16;
  private static final int MAX_STRETCH = 7;

  /** One text of a witness's family. */
  public record Text(Witness witness, int repeats) {
    public int length() {
      return witness.length(repeats);
    }

    @Override
    public String toString() {
      return witness.text(repeats);
    }
  }

  private Harm() {}

  /**
   * The first text with at least so many repeats, or else the longest that is allowed. Counts start
   * at 16 and grow by half, so a witness can be checked without being told its count. Where the
   * next count is too long, writing the repeated pieces several times fills the gap.
   */
  static Text textWith(int repeats, Witness witness) {
    Text longest = new Text(witness, Math.min(FEWEST_REPEATS, witness.repeatsWithin(MAX_CHARS)));
    for (int stretch = 1; stretch <= MAX_STRETCH; stretch++) {
      Witness stretched = witness.stretched(stretch);
      int most = stretched.repeatsWithin(MAX_CHARS);
      for (int count = FEWEST_REPEATS; count <= most; count += count / 2) {
        Text text = new Text(stretched, count);
        if (count * stretch >= repeats) {
          return text;
        } else if (text.length() > longest.length()) {
          longest = text;
        }
      }
    }
    return longest;
  }
}
