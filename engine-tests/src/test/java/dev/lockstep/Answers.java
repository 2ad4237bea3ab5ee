package dev.lockstep;

import dev.lockstep.fuzz.internal.Tunings;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first match as text, for tables of examples. */
final class Answers {
  private Answers() {}

  /** What all tunings answer, which should be one thing: each group as start-end or -, or none. */
  static Set<String> ofEveryEngine(Options options, String regex, String text) {
    return Tunings.NAMES.stream()
        .map(tuning -> of(Tunings.compile(regex, 0, options, tuning).matcher(text)))
        .collect(Collectors.toSet());
  }

  static String of(Matcher m) {
    return !m.find()
        ? "none"
        : IntStream.rangeClosed(0, m.groupCount())
            .mapToObj(group -> m.start(group) < 0 ? "-" : m.start(group) + "-" + m.end(group))
            .collect(Collectors.joining(" "));
  }
}
