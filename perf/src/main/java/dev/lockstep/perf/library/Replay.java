package dev.lockstep.perf.library;

import dev.lockstep.perf.workload.AppCall;
import dev.lockstep.perf.workload.AppCall.Operation;
import dev.lockstep.perf.workload.AppCall.Reads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An application's calls, made ready for one library. A pass makes each on a new matcher, and
 * compiles a pattern when it is first used. {@code ColdStart} times it, so it uses no lambda, and
 * no switch over an enum, which would load a class.
 */
public final class Replay<P, M, T> implements LongSupplier {
  private final Library<P, M, T> library;
  private final boolean checking;
  private final List<Step<P, T>> steps = new ArrayList<>();

  /** Shared by the calls that have one regex and the same flags. */
  private static final class Compiled<P> {
    @Nullable P pattern;
  }

  private record Step<P, T>(
      AppCall call, Compiled<P> compiled, T text, @Nullable StringBuilder builder) {}

  /** See {@link Job} for what {@code checking} means. */
  public Replay(Library<P, M, T> library, List<AppCall> calls, boolean checking) {
    this.library = library;
    this.checking = checking;
    Map<List<?>, Compiled<P>> patterns = new HashMap<>();
    for (AppCall call : calls) {
      List<?> key = List.of(call.flags(), call.regex());
      Compiled<P> compiled = patterns.get(key);
      if (compiled == null) {
        compiled = new Compiled<>();
        patterns.put(key, compiled);
      }
      StringBuilder builder = call.inBuilder() ? new StringBuilder(call.input()) : null;
      steps.add(new Step<>(call, compiled, library.encode(call.input()), builder));
    }
  }

  @Override
  public long getAsLong() {
    long total = 0;
    for (int i = 0; i < steps.size(); i++) {
      total += answer(steps.get(i));
    }
    return total;
  }

  private long answer(Step<P, T> step) {
    AppCall call = step.call;
    P pattern = step.compiled.pattern;
    if (pattern == null) {
      pattern = library.compile(call.regex(), call.flags());
      step.compiled.pattern = pattern;
    }
    Operation operation = call.operation();
    if (operation == Operation.SPLIT) {
      return library.split(pattern, step.text);
    }
    M matcher =
        step.builder == null
            ? library.matcher(pattern, step.text)
            : library.builderMatcher(pattern, step.builder, step.text);
    if (operation == Operation.REPLACE) {
      T replaced = library.replaceAll(matcher, call.replacement());
      return width(replaced, 0, library.length(replaced));
    } else if (operation == Operation.FIND_ALL) {
      long total = 0;
      while (library.find(matcher)) {
        total += read(matcher, step);
      }
      return total;
    }
    return search(matcher, operation) ? read(matcher, step) : 0;
  }

  private boolean search(M matcher, Operation operation) {
    if (operation == Operation.FIND) {
      return library.find(matcher);
    }
    return operation == Operation.MATCHES ? library.matches(matcher) : library.lookingAt(matcher);
  }

  /** One for the match, and the length of each group that the application reads. */
  private long read(M matcher, Step<P, T> step) {
    Reads reads = step.call.reads();
    if (reads == Reads.NOTHING) {
      return 1;
    }
    long total = 1;
    for (int group = reads == Reads.SPAN ? 0 : library.groupCount(matcher); group >= 0; group--) {
      total += width(step.text, library.start(matcher, group), library.end(matcher, group));
    }
    return total;
  }

  private int width(T text, int from, int to) {
    return checking && from >= 0 ? library.chars(text, from, to) : to - from;
  }
}
