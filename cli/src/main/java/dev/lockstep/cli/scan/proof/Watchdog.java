package dev.lockstep.cli.scan.proof;

import dev.lockstep.cli.scan.witness.Effort;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs the work on one pattern in threads that can be abandoned. The JDK can loop without reading
 * its text, as on forty copies of {@code (|)}, and then no count of reads stops it.
 */
public final class Watchdog {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final long POLL_MILLIS = 50;

  private final Duration limit;
  private volatile @Nullable Matcher running;
  private volatile boolean abandoned;

  /** The limit is on a thread's processor time, so a busy machine does not reach it sooner. */
  public Watchdog(Duration limit) {
    this.limit = limit;
  }

  /** The processor time of the current thread, or the clock's if the JVM does not tell. */
  public static long nanos() {
    long used = THREADS.isThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
    return used >= 0 ? used : System.nanoTime();
  }

  /** Runs a task on a stack of its own. Throws {@link Effort.Exhausted} if it takes too long. */
  @SuppressWarnings("deprecation") // The successor of Thread.getId came after JDK 17.
  public <T> T run(long stackBytes, Supplier<T> task) {
    FutureTask<T> result = new FutureTask<>(task::get);
    Thread thread = new Thread(null, result, "lockstep-scan-trial", stackBytes);
    thread.setDaemon(true);
    long began = System.nanoTime();
    thread.start();
    try {
      while (true) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          boolean measured = THREADS.isThreadCpuTimeSupported() && THREADS.isThreadCpuTimeEnabled();
          long used =
              measured ? THREADS.getThreadCpuTime(thread.getId()) : System.nanoTime() - began;
          if (used > limit.toNanos()) {
            throw abandon();
          }
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw abandon();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(failed);
    }
  }

  /** Notes the matcher that is about to run, unless the work has been abandoned. */
  void watch(Matcher matcher) {
    running = matcher;
    if (abandoned) {
      throw timedOut();
    }
  }

  private Effort.Exhausted abandon() {
    abandoned = true;
    Matcher matcher = running;
    if (matcher != null) {
      // No thread can be killed. But this takes away the matcher's arrays, so that it fails at its
      // next group instead of keeping a core busy for the rest of the scan.
      matcher.usePattern(Pattern.compile(""));
    }
    return timedOut();
  }

  private static Effort.Exhausted timedOut() {
    return new Effort.Exhausted(
        "the JDK was stopped for its time, having read too little for a proof; it may well hang");
  }
}
