package dev.lockstep;

import dev.lockstep.plan.Tuning;
import dev.lockstep.syntax.source.ParseOptions;

/**
 * Every option as a number, with its default and its range. The keys and the numbers are written
 * into serialized patterns, so neither may change its meaning, and no range may shrink. Kryo copies
 * the values in this order, so new constants go at the end.
 */
enum Setting {
  /** The ordinal of a {@link Syntax}, to which constants are only ever appended. */
  SYNTAX("syntax", 0, 0, Syntax.values().length - 1),
  BACKTRACKING("backtracking", 0, 0, 1),
  UNGREEDY("ungreedy", 0, 0, 1),
  LAZY_POSSESSIVE_SUFFIX("lazyPossessiveSuffix", 0, 0, 1),
  MAX_REPEAT("maxRepeat", ParseOptions.DEFAULTS.maxRepeat(), 1, 99_999),
  MAX_PATTERN_LENGTH(
      "maxPatternLength", ParseOptions.DEFAULTS.maxPatternLength(), 0, Integer.MAX_VALUE),
  MAX_NESTING("maxNesting", ParseOptions.DEFAULTS.maxNesting(), 0, Integer.MAX_VALUE),
  MAX_PROGRAM_SIZE("maxProgramSize", ParseOptions.DEFAULTS.maxProgramSize(), 1, Integer.MAX_VALUE),
  MAX_GROUPS("maxGroups", ParseOptions.DEFAULTS.maxGroups(), 0, Integer.MAX_VALUE),
  MAX_STEPS("maxSteps", Long.MAX_VALUE, 1, Long.MAX_VALUE),
  /** In nanoseconds. */
  TIMEOUT("timeout", Long.MAX_VALUE, 1, Long.MAX_VALUE),
  INTERRUPTIBLE("interruptible", 0, 0, 1),
  MAX_OUTPUT_LENGTH("maxOutputLength", Integer.MAX_VALUE, 0, Integer.MAX_VALUE),
  MAX_CACHE_BYTES("maxCacheBytes", Tuning.DEFAULT.cacheBytes(), 0, Long.MAX_VALUE),
  MAX_MATCH_MEMORY("maxMatchMemory", 512L << 20, 1, Long.MAX_VALUE),
  BYTECODE("bytecode", 1, 0, 1),
  LEGACY_WORD_BOUNDARY("legacyWordBoundary", 0, 0, 1);

  private final String key;
  private final long defaultValue;
  private final long min;
  private final long max;

  Setting(String key, long defaultValue, long min, long max) {
    this.key = key;
    this.defaultValue = defaultValue;
    this.min = min;
    this.max = max;
  }

  String key() {
    return key;
  }

  boolean isSwitch() {
    return max == 1;
  }

  long defaultValue() {
    return defaultValue;
  }

  /**
   * The first release's settings are always stored, so that a change of default leaves stored
   * patterns as they were. Later ones are stored only when set, so that it can read the rest.
   */
  boolean isStored(long value) {
    return value != defaultValue || compareTo(MAX_MATCH_MEMORY) <= 0;
  }

  long checked(long value) {
    if (value < min || value > max) {
      String range = max < Integer.MAX_VALUE || value > max ? " and at most " + max : "";
      throw new IllegalArgumentException(
          key + " must be at least " + min + range + ", but is " + value);
    }
    return value;
  }
}
