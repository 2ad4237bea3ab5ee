package dev.lockstep.perf.library;

import dev.lockstep.perf.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;

/** A workload made ready for one library: patterns compiled and texts encoded. */
public final class Job<P, M, T> {
  private final Library<P, M, T> library;
  private final Workload workload;
  private final boolean checking;
  private final T text;
  private final List<T> lines;
  private long serial;

  /**
   * When checking, lengths are converted to UTF-16 units, as in the workload's answer. When timing
   * they stay in the library's own units, since converting would be charged to it.
   */
  public Job(Library<P, M, T> library, Workload workload, boolean checking) {
    this.library = library;
    this.workload = workload;
    this.checking = checking;
    String whole = workload.text();
    text = library.encode(whole);
    lines = whole.lines().map(library::encode).toList();
  }

  /** One pass over the workload, giving its answer. */
  public LongSupplier pass() {
    List<P> patterns =
        workload.patterns().stream()
            .map(regex -> library.compile(regex, workload.flags()))
            .toList();
    P pattern = patterns.get(0);
    return switch (workload.model()) {
      case COUNT -> () -> count(pattern, text);
      case SPANS -> () -> spans(pattern, text);
      case CAPTURES -> () -> captures(pattern, text);
      case GREP -> overLines(line -> library.find(library.matcher(pattern, line)) ? 1 : 0);
      case GREP_REUSE -> {
        M matcher = library.matcher(pattern, text);
        yield overLines(line -> library.find(library.reset(matcher, line)) ? 1 : 0);
      }
      case GREP_CAPTURES -> overLines(line -> captures(pattern, line));
      case VALIDATE -> overLines(line -> library.matches(library.matcher(pattern, line)) ? 1 : 0);
      case FIRST_OF -> overLines(line -> firstOf(patterns, line));
      case EACH_OF -> overLines(line -> sum(patterns, each -> spans(each, line)));
      case MASK -> overLines(line -> maskedLength(pattern, line));
      case SPLIT -> overLines(line -> library.split(pattern, line));
      case COMPILE ->
          () -> sum(workload.patterns(), regex -> count(compileNew(regex), firstLine()));
      case REPLAY -> throw new IllegalArgumentException("calls are made by a Replay");
    };
  }

  /** Compiles this many distinct patterns, going round the workload's, and uses each once. */
  public List<P> compileAndUse(int count) {
    List<P> patterns = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      P pattern = compileNew(workload.patterns().get(i % workload.patterns().size()));
      library.find(library.matcher(pattern, firstLine()));
      patterns.add(pattern);
    }
    return patterns;
  }

  public static <E> long sum(List<E> items, ToLongFunction<E> measure) {
    long total = 0;
    for (int i = 0; i < items.size(); i++) {
      total += measure.applyAsLong(items.get(i));
    }
    return total;
  }

  /** An optional tail that is never the same twice, so that no cache of patterns can answer. */
  private P compileNew(String regex) {
    return library.compile(regex + "(?:~" + serial++ + ")?", workload.flags());
  }

  private T firstLine() {
    return lines.isEmpty() ? text : lines.get(0);
  }

  private LongSupplier overLines(ToLongFunction<T> measure) {
    return () -> sum(lines, measure);
  }

  private long count(P pattern, T input) {
    long total = 0;
    M matcher = library.matcher(pattern, input);
    while (library.find(matcher)) {
      total++;
    }
    return total;
  }

  private long spans(P pattern, T input) {
    long total = 0;
    M matcher = library.matcher(pattern, input);
    while (library.find(matcher)) {
      total += width(input, library.start(matcher, 0), library.end(matcher, 0));
    }
    return total;
  }

  private long captures(P pattern, T input) {
    long total = 0;
    M matcher = library.matcher(pattern, input);
    while (library.find(matcher)) {
      total += groupsSet(matcher);
    }
    return total;
  }

  private long firstOf(List<P> patterns, T line) {
    for (int i = 0; i < patterns.size(); i++) {
      M matcher = library.matcher(patterns.get(i), line);
      if (library.find(matcher)) {
        return i + groupsSet(matcher);
      }
    }
    return 0;
  }

  private long maskedLength(P pattern, T line) {
    T masked = library.replaceAll(library.matcher(pattern, line), "<$0>");
    return width(masked, 0, library.length(masked));
  }

  private long groupsSet(M matcher) {
    long set = 0;
    for (int group = library.groupCount(matcher); group >= 0; group--) {
      set += library.start(matcher, group) >= 0 ? 1 : 0;
    }
    return set;
  }

  private int width(T input, int from, int to) {
    return checking ? library.chars(input, from, to) : to - from;
  }
}
