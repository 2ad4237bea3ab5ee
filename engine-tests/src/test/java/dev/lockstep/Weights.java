package dev.lockstep;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.openjdk.jol.info.GraphStats;

/** Weighs the real heap, and makes calls overlap. */
final class Weights {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  private Weights() {}

  /** The bytes of all that these objects reach. */
  static long of(Object... roots) {
    return GraphStats.parseInstance(roots).totalSize();
  }

  /** Makes a call on each of some threads, which wait for each other near the end of the text. */
  static void overlap(int threads, String text, Consumer<CharSequence> call) {
    CountDownLatch all = new CountDownLatch(threads);
    List<Callable<Void>> calls = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      Meeting input = new Meeting(text, all);
      calls.add(
          () -> {
            try {
              call.accept(input);
            } finally {
              input.arrive();
            }
            return null;
          });
    }
    try {
      for (Future<Void> done : THREADS.invokeAll(calls)) {
        done.get();
      }
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private static final class Meeting implements CharSequence {
    private final String text;
    private final CountDownLatch all;
    private boolean arrived;

    Meeting(String text, CountDownLatch all) {
      this.text = text;
      this.all = all;
    }

    void arrive() {
      if (!arrived) {
        arrived = true;
        all.countDown();
      }
    }

    @Override
    public char charAt(int index) {
      if (!arrived && index > text.length() * 0.9) {
        arrive();
        try {
          if (!all.await(60, SECONDS)) {
            throw new AssertionError("one call waits for another");
          }
        } catch (InterruptedException e) {
          throw new AssertionError(e);
        }
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
