package dev.lockstep.perf.duel;

import java.util.Arrays;

/** Times two ways to the same answer in alternating slices, so that the host's noise cancels. */
final class Duel {
  private static final long SLICE_NANOS = 30_000_000;
  private static final int WARM_UP_SLICES = 16;
  private static final int SLICES = 7;

  /** One pass over a text, which returns a sum of what it has read. */
  interface Pass {
    long run() throws Exception;
  }

  private Duel() {}

  /** How many times as fast as each rival the first is: the median over the slices. */
  static double[] speedsOf(Pass first, Pass... rivals) throws Exception {
    long answer = first.run();
    double[][] ratios = new double[rivals.length][WARM_UP_SLICES + SLICES];
    for (int slice = 0; slice < WARM_UP_SLICES + SLICES; slice++) {
      double nanos = nanosAPass(first, answer);
      for (int rival = 0; rival < rivals.length; rival++) {
        ratios[rival][slice] = nanosAPass(rivals[rival], answer) / nanos;
      }
    }
    return Arrays.stream(ratios).mapToDouble(Duel::medianAfterWarmUp).toArray();
  }

  private static double medianAfterWarmUp(double[] ratios) {
    Arrays.sort(ratios, WARM_UP_SLICES, ratios.length);
    return ratios[WARM_UP_SLICES + SLICES / 2];
  }

  private static double nanosAPass(Pass pass, long answer) throws Exception {
    long began = System.nanoTime();
    int passes = 0;
    for (; passes == 0 || System.nanoTime() - began < SLICE_NANOS; passes++) {
      if (pass.run() != answer) {
        throw new IllegalStateException("Two ways have given different answers");
      }
    }
    return (double) (System.nanoTime() - began) / passes;
  }
}
