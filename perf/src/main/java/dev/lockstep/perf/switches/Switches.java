package dev.lockstep.perf.switches;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.find.Rules;
import dev.lockstep.find.Splitter;
import dev.lockstep.plan.Optimization;
import dev.lockstep.plan.Plan;
import dev.lockstep.plan.Tuning;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * Shows what each optimization earns, by timing its {@link Showcase} with it and without it in
 * alternating slices. The arguments name the optimizations; without any it runs all.
 */
public final class Switches {
  private static final long SLICE_NANOS = 50_000_000;
  private static final int WARM_UP_SLICES = 15;
  private static final int SLICES = 9;
  private static final Rules NO_LIMITS = new Rules(Budget.Limits.NONE, Integer.MAX_VALUE, false);

  private Switches() {}

  public static void main(String[] arguments) {
    List<Optimization> chosen =
        arguments.length == 0
            ? List.of(Optimization.values())
            : Arrays.stream(arguments).map(Optimization::valueOf).toList();
    System.out.println("| switch | times as fast with it |\n|---|--:|");
    for (Optimization optimization : chosen) {
      System.out.printf(Locale.ROOT, "| `%s` | %.2f |%n", optimization, gain(optimization));
    }
  }

  private static double gain(Optimization optimization) {
    Showcase showcase = Showcase.of(optimization);
    LongSupplier with = pass(showcase, Tuning.DEFAULT);
    LongSupplier without = pass(showcase, Tuning.DEFAULT.without(optimization));
    long answer = with.getAsLong();
    double[] ratios = new double[WARM_UP_SLICES + SLICES];
    Arrays.setAll(ratios, slice -> nanosAPass(without, answer) / nanosAPass(with, answer));
    Arrays.sort(ratios, WARM_UP_SLICES, ratios.length);
    return ratios[WARM_UP_SLICES + SLICES / 2];
  }

  private static double nanosAPass(LongSupplier pass, long answer) {
    long began = System.nanoTime();
    int passes = 0;
    for (; passes == 0 || System.nanoTime() - began < SLICE_NANOS; passes++) {
      if (pass.getAsLong() != answer) {
        throw new IllegalStateException("A switch has changed an answer");
      }
    }
    return (double) (System.nanoTime() - began) / passes;
  }

  /** One pass over the texts, which sums what it reads of each match. */
  static LongSupplier pass(Showcase showcase, Tuning tuning) {
    Tree tree = Parser.parse(showcase.regex(), 0, ParseOptions.DEFAULTS);
    Showcase.Use use = showcase.use();
    Plan kept = Plan.of(tree, tuning);
    return () -> {
      long sum = 0;
      for (String text : showcase.texts()) {
        Plan plan = use == Showcase.Use.COMPILE_EACH_TIME ? Plan.of(tree, tuning) : kept;
        Cursor cursor =
            new Cursor(plan, NO_LIMITS, new Search(text, text.length(), NO_LIMITS.limits));
        if (use == Showcase.Use.SPLIT) {
          sum += Splitter.split(cursor, 0, false).length;
          continue;
        }
        while (cursor.findAlone()) {
          sum +=
              use == Showcase.Use.READ_GROUPS
                  ? GroupReader.slotInOperation(cursor, 1, 1)
                  : cursor.end();
          sum += use == Showcase.Use.ASK_HIT_END && cursor.touchedEnd(false) ? 1 : 0;
        }
      }
      return sum;
    };
  }
}
