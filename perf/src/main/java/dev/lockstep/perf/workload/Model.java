package dev.lockstep.perf.workload;

import java.util.Arrays;
import java.util.Locale;

/** What a workload does with its patterns and its text, and the number that it must arrive at. */
public enum Model {
  /** The number of matches in the text. */
  COUNT,
  /** The total length of the matches. */
  SPANS,
  /** The number of groups set, group 0 included, over all matches. */
  CAPTURES,
  /** The number of lines with a match. */
  GREP,
  /** As {@link #GREP}, resetting one matcher for every line. */
  GREP_REUSE,
  /** As {@link #CAPTURES}, line by line. */
  GREP_CAPTURES,
  /** The number of lines that match as a whole. */
  VALIDATE,
  /** Over all lines, the index of the first pattern found, plus its number of groups set. */
  FIRST_OF,
  /** As {@link #SPANS}, for every pattern on every line. */
  EACH_OF,
  /** The total length of the lines with each match put in angle brackets. */
  MASK,
  /** The number of pieces that the lines split into. */
  SPLIT,
  /** The number of matches in the first line, compiling every pattern afresh. */
  COMPILE,
  /** The sum of the answers to the {@link AppCall}s that the text lists. */
  REPLAY;

  static Model named(String label) {
    return Arrays.stream(values())
        .filter(model -> model.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("unknown model '" + label + "'"));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isLineByLine() {
    return this != COUNT && this != SPANS && this != CAPTURES && this != COMPILE && this != REPLAY;
  }
}
