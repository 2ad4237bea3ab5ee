package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.fuzz.internal.jdk.WatchedText;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openjdk.jol.util.ObjectUtils;
import org.openjdk.jol.vm.VM;

/** Weighs the real heap, and makes calls overlap. */
public final class Weights {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  private static final ClassValue<List<Field>> REFERENCES =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
              .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
              .filter(
                  field ->
                      !field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers()))
              .toList();
        }
      };

  static {
    // As it starts, JOL prints that it has no agent, which sizes do not need.
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    try {
      VM.current();
    } finally {
      System.setOut(out);
    }
  }

  private Weights() {}

  /** The bytes of all that these objects keep alive, which leaves out what they hold weakly. */
  public static long of(Object... roots) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> open = new ArrayDeque<>();
    Consumer<Object> reach =
        object -> {
          if (object != null && seen.add(object)) {
            open.push(object);
          }
        };
    Arrays.stream(roots).forEach(reach);
    long bytes = 0;
    for (Object object = open.poll(); object != null; object = open.poll()) {
      bytes += VM.current().sizeOf(object);
      if (object instanceof Object[] elements) {
        Arrays.stream(elements).forEach(reach);
      } else if (!(object instanceof WeakReference<?>)) {
        for (Field field : REFERENCES.get(object.getClass())) {
          reach.accept(ObjectUtils.value(object, field));
        }
      }
    }
    return bytes;
  }

  /** Makes a call on each of some threads, which wait for each other near the end of the text. */
  static void overlap(int threads, String text, Consumer<CharSequence> call) {
    CountDownLatch all = new CountDownLatch(threads);
    List<Callable<Void>> calls = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      Meeting meeting = new Meeting(all, text.length() * 0.9);
      calls.add(
          () -> {
            try {
              call.accept(new WatchedText(text, meeting::read));
            } finally {
              meeting.arrive();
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

  private static final class Meeting {
    private final CountDownLatch all;
    private final double place;
    private boolean arrived;

    Meeting(CountDownLatch all, double place) {
      this.all = all;
      this.place = place;
    }

    void arrive() {
      if (!arrived) {
        arrived = true;
        all.countDown();
      }
    }

    void read(int index) {
      if (!arrived && index > place) {
        arrive();
        try {
          if (!all.await(60, SECONDS)) {
            throw new AssertionError("one call waits for another");
          }
        } catch (InterruptedException e) {
          throw new AssertionError(e);
        }
      }
    }
  }
}
