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

/**
 * Settings of the planner that bring every engine, and every change of engine, onto short texts. By
 * default a fresh pattern would only ever meet the backtracker there.
 */
public final class Tunings {
  /** Every tuning, by name. */
  public static final Map<String, Tuning> ALL = all();

  public static final List<String> NAMES = List.copyOf(ALL.keySet());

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
    Tuning hot = Tuning.DEFAULT.withColdSteps(0);
    Tuning automata =
        without(hot, Optimization.BACKTRACKER, Optimization.CLASS_RUN, Optimization.FIRST_PATH);
    Tuning pike = hot.withEnabled(EnumSet.noneOf(Optimization.class));
    Map<String, Tuning> all = new LinkedHashMap<>();
    all.put("default", Tuning.DEFAULT);
    all.put("warming", Tuning.DEFAULT.withColdSteps(40));
    all.put("hot", hot);
    all.put("automata", automata);
    all.put("tiny-cache", automata.withDfaBytes(2_000));
    all.put("no-cache", automata.withCacheBytes(0));
    all.put("small-cache", automata.withDfaBytes(20_000));
    all.put("tiny-buffers", automata.withBuffers(2, 4));
    all.put("reread-0", automata.withRereadFactor(0).withBuffers(2, 4));
    all.put("reread-1", automata.withRereadFactor(1).withBuffers(3, 8));
    for (Optimization off : Optimization.values()) {
      all.put("no-" + off.name().toLowerCase(Locale.ROOT).replace('_', '-'), without(hot, off));
    }
    all.put("pike", pike);
    all.put("pike-reread-0", pike.withRereadFactor(0).withBuffers(2, 4));
    all.put("pike-reread-1", pike.withRereadFactor(1).withBuffers(3, 8));
    return Collections.unmodifiableMap(all);
  }

  private static Tuning without(Tuning tuning, Optimization off, Optimization... alsoOff) {
    return tuning.withEnabled(EnumSet.complementOf(EnumSet.of(off, alsoOff)));
  }
}
