package dev.lockstep.cli.scan;

import dev.lockstep.cli.scan.finding.Examiner;
import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.usage.Usage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Examines usages on several cores. */
final class Examinations {
  /** Each may need a hundred megabytes of heap for a huge pattern. */
  private static final int MAX_THREADS = 8;

  private Examinations() {}

  /** The outcomes, in the order of the usages. */
  static List<Outcome> of(Collection<Usage> usages, ProgressLine progress) {
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<Outcome>> pending =
          usages.stream()
              .map(usage -> CompletableFuture.supplyAsync(() -> Examiner.examine(usage), pool))
              .toList();
      List<Outcome> outcomes = new ArrayList<>();
      int found = 0;
      for (CompletableFuture<Outcome> next : pending) {
        progress.show(
            "trying pattern "
                + (outcomes.size() + 1)
                + " of "
                + usages.size()
                + ", "
                + found
                + " found");
        Outcome outcome = next.join();
        outcomes.add(outcome);
        found += outcome instanceof Outcome.Finding ? 1 : 0;
      }
      return outcomes;
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof OutOfMemoryError outOfMemory) {
        throw outOfMemory;
      }
      throw failed;
    } finally {
      pool.shutdownNow();
    }
  }
}
