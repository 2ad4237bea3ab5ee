package dev.lockstep.fuzz.internal.generate;

import java.util.List;
import java.util.SplittableRandom;

/** The seeded choices of the generators. */
public final class Dice {
  private final SplittableRandom random;

  public Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  public long nextSeed() {
    return random.nextLong();
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Both ends are included. */
  public int between(int low, int high) {
    return low + below(high - low + 1);
  }

  public boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
