package dev.lockstep.fuzz.internal;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.plan.Optimization;
import dev.lockstep.plan.Tuning;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Settings of the planner that bring every engine, and every change of engine, onto short texts. By
 * default a fresh pattern would only ever meet the interpreted direct form there.
 */
public final class Tunings {
  private static final int MAX_FORCED_BATCH = 4;

  private static final EnumSet<Optimization> ONLY_DIRECT =
      EnumSet.of(
          Optimization.SCREEN,
          Optimization.RENT,
          Optimization.RACE,
          Optimization.DIRECT_GROUPS,
          Optimization.BYTECODE,
          Optimization.BATCHES,
          Optimization.LONG_METHODS);

  /** Every tuning, by name. */
  public static final Map<String, Tuning> ALL = all();

  /** Those that the fuzzer picks from: all, or the list in {@code dev.lockstep.fuzz.tunings}. */
  public static final List<String> NAMES = chosen(System.getProperty("dev.lockstep.fuzz.tunings"));

  private static final Method COMPILE = hook();

  private Tunings() {}

  /** Compiles a pattern under the tuning of this name. */
  public static Pattern compile(String regex, int flags, Options options, String tuning) {
    try {
      return (Pattern)
          COMPILE.invoke(null, regex, flags, options, Objects.requireNonNull(ALL.get(tuning)));
    } catch (ReflectiveOperationException failure) {
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failure);
    }
  }

  private static List<String> chosen(@Nullable String list) {
    List<String> names = list == null ? List.copyOf(ALL.keySet()) : List.of(list.split(",", -1));
    if (!ALL.keySet().containsAll(names)) {
      throw new IllegalArgumentException("The tunings are " + ALL.keySet() + ", not " + names);
    }
    return names;
  }

  /** The method is hidden from users, and reflection reaches it only on the class path. */
  private static Method hook() {
    try {
      Method compile =
          Pattern.class.getDeclaredMethod(
              "compile", String.class, int.class, Options.class, Tuning.class);
      compile.setAccessible(true);
      return compile;
    } catch (NoSuchMethodException missing) {
      throw new LinkageError("lockstep and lockstep-fuzz must be of one version", missing);
    }
  }

  private static Map<String, Tuning> all() {
    Tuning noDirect = Tuning.DEFAULT.without(Optimization.DIRECT);
    Tuning automata = noDirect;
    Tuning pike = noDirect.withEnabled(EnumSet.noneOf(Optimization.class));
    Tuning interpreted = Tuning.DEFAULT.without(Optimization.BYTECODE);
    Map<String, Tuning> all = new LinkedHashMap<>();
    all.put("default", Tuning.DEFAULT);
    all.put("interpreted", interpreted.withDirect(1 << 14, 1 << 20, 0));
    all.put("bytecode", Tuning.DEFAULT.withDirect(1 << 14, 1 << 20, 0));
    all.put(
        "split-bytecode", Tuning.DEFAULT.withDirect(9, 0, 0).without(Optimization.LONG_METHODS));
    for (int size = 1; size <= MAX_FORCED_BATCH; size++) {
      all.put("batch-" + size, Tuning.DEFAULT.withDirect(1 << 14, 1 << 20, 0).withBatches(size));
    }
    all.put("warming", Tuning.DEFAULT.withDirect(20, 40, 150));
    all.put("patience-0", interpreted.withDirect(0, 0, 0));
    all.put("patience-1", interpreted.withDirect(1, 0, 0));
    all.put("patience-7", interpreted.withDirect(7, 0, 0));
    all.put("no-race", interpreted.withDirect(1, 0, 0).without(Optimization.RACE));
    all.put("racing", Tuning.DEFAULT.withDirect(1, 1 << 10, 0).without(Optimization.RENT));
    all.put("no-room", interpreted.withCacheBytes(0));
    all.put("automata", automata);
    all.put("counting", automata.withLargeCount(1));
    all.put("tiny-cache", automata.withDfaBytes(2_000));
    all.put("no-cache", automata.withCacheBytes(0));
    all.put("small-cache", automata.withDfaBytes(20_000));
    all.put("full-cache", automata.withCacheBytes(14_000));
    all.put("tiny-buffers", automata.withBuffers(2, 4));
    all.put("reread-0", automata.withRereadFactor(0).withBuffers(2, 4));
    all.put("reread-1", automata.withRereadFactor(1).withBuffers(3, 8));
    for (Optimization off : EnumSet.complementOf(ONLY_DIRECT)) {
      String name = "no-" + off.name().toLowerCase(Locale.ROOT).replace('_', '-');
      all.put(name, noDirect.without(off));
    }
    all.put("no-screen", interpreted.without(Optimization.SCREEN).without(Optimization.BOUNDS));
    all.put("pike", pike);
    all.put("pike-reread-0", pike.withRereadFactor(0).withBuffers(2, 4));
    all.put("pike-reread-1", pike.withRereadFactor(1).withBuffers(3, 8));
    return Collections.unmodifiableMap(all);
  }
}
