package dev.lockstep;

import dev.lockstep.find.Rules;
import dev.lockstep.plan.Optimization;
import dev.lockstep.plan.Tuning;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.text.Budget;
import java.time.Duration;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * How a pattern is read, and the limits on compiling and running it. Options are immutable: each
 * {@code with} method returns a changed copy in constant time, and throws {@link
 * IllegalArgumentException} for a value out of its range.
 *
 * <p>A pattern over a compile limit is refused with a {@link PatternSyntaxException}. A match limit
 * covers one whole operation, such as a {@code find}, a {@code replaceAll}, a {@code split} or a
 * stream of results, and stops it with a {@link MatchLimitException}. The largest value of its type
 * lifts a match limit.
 */
@SuppressWarnings("EnumOrdinal") // Settings index an array, and a test pins the order of Syntax.
public final class Options {
  /** Keeps every array of a program, a few ints for each state, well within an int index. */
  private static final int LARGEST_PROGRAM = 1 << 26;

  private static final Options DEFAULTS = new Options(defaultValues(), false);

  private final long[] values;
  private final boolean isSyntaxChosen;
  private final ParseOptions parseOptions;
  private final Rules rules;
  private final Tuning tuning;

  private Options(long[] values, boolean isSyntaxChosen) {
    this.values = values;
    this.isSyntaxChosen = isSyntaxChosen;
    this.parseOptions =
        new ParseOptions(
            Dialect.values()[(int) get(Setting.SYNTAX)],
            maxRepeat(),
            maxPatternLength(),
            maxNesting(),
            Math.min(maxProgramSize(), LARGEST_PROGRAM),
            maxGroups(),
            backtracking(),
            ungreedy(),
            lazyPossessiveSuffix(),
            legacyWordBoundary());
    this.rules = new ApiRules(this);
    Tuning sized = Tuning.DEFAULT.withCacheBytes(maxCacheBytes());
    this.tuning = bytecode() ? sized : sized.without(Optimization.BYTECODE);
  }

  private static long[] defaultValues() {
    Setting[] settings = Setting.values();
    long[] values = new long[settings.length];
    for (Setting setting : settings) {
      values[setting.ordinal()] = setting.defaultValue();
    }
    return values;
  }

  /**
   * Returns the options of {@link Pattern#compile(String)}: Java's syntax, compile limits above
   * what real patterns need, and no limit on steps, time or output.
   */
  public static Options defaults() {
    return DEFAULTS;
  }

  /**
   * Returns options for patterns and texts from strangers: tight compile limits and every match
   * limit, so that no call takes much over a second.
   */
  public static Options untrusted() {
    return Untrusted.OPTIONS;
  }

  private static final class Untrusted {
    static final Options OPTIONS =
        DEFAULTS
            .withMaxRepeat(1_000)
            .withMaxPatternLength(10_000)
            .withMaxNesting(100)
            .withMaxProgramSize(20_000)
            .withMaxGroups(250)
            .withMaxSteps(100_000_000)
            .withTimeout(Duration.ofSeconds(1))
            .withInterruptible(true)
            .withMaxOutputLength(1 << 24)
            .withMaxCacheBytes(2L << 20)
            .withMaxMatchMemory(32L << 20);
  }

  /** Sets the dialect of the pattern. The default is {@link Syntax#JAVA}. */
  public Options withSyntax(Syntax syntax) {
    return new Options(with(Setting.SYNTAX, syntax.ordinal()).values, true);
  }

  /**
   * Accepts recursion, conditionals, backtracking verbs, and the backreferences that cannot be
   * matched in linear time, as in {@code (a+)\1}, which are refused by default. A pattern that uses
   * them is not {@linkplain Pattern#isLinear linear}, and always runs under a step limit. Other
   * patterns are not affected.
   */
  public Options withBacktracking(boolean backtracking) {
    return with(Setting.BACKTRACKING, backtracking ? 1 : 0);
  }

  /**
   * Makes {@code a*} lazy and {@code a*?} greedy, and likewise every quantifier. Off by default.
   */
  public Options withUngreedy(boolean ungreedy) {
    return with(Setting.UNGREEDY, ungreedy ? 1 : 0);
  }

  /**
   * Reads U+1F4A9 after a quantifier as "lazy, and never giving back", the same as {@code
   * (?>X{n,m}?)}. Off by default, when that character is a literal.
   */
  public Options withLazyPossessiveSuffix(boolean lazyPossessiveSuffix) {
    return with(Setting.LAZY_POSSESSIVE_SUFFIX, lazyPossessiveSuffix ? 1 : 0);
  }

  /**
   * Makes {@code \b} and {@code \B} in Java's syntax take the letters and digits of every script as
   * word characters, as they do before JDK 19. It leaves {@code \w} as it is. Off by default.
   */
  public Options withLegacyWordBoundary(boolean legacyWordBoundary) {
    return with(Setting.LEGACY_WORD_BOUNDARY, legacyWordBoundary ? 1 : 0);
  }

  /**
   * Sets the highest count in a quantifier, from 1 to 99,999; the default is 10,000. Whatever is
   * set, PCRE's syntax stops at 65,535 and Perl's at 65,534.
   */
  public Options withMaxRepeat(int maxRepeat) {
    return with(Setting.MAX_REPEAT, maxRepeat);
  }

  /** Sets the most chars in a pattern. The default is 2,000,000. */
  public Options withMaxPatternLength(int maxPatternLength) {
    return with(Setting.MAX_PATTERN_LENGTH, maxPatternLength);
  }

  /** Sets how deeply groups and classes may nest. The default is 1,000. */
  public Options withMaxNesting(int maxNesting) {
    return with(Setting.MAX_NESTING, maxNesting);
  }

  /**
   * Sets the highest {@link Pattern#cost}. The default is 1,500,000. Whatever is set, a cost over
   * 2<sup>26</sup> is refused.
   */
  public Options withMaxProgramSize(int maxProgramSize) {
    return with(Setting.MAX_PROGRAM_SIZE, maxProgramSize);
  }

  /** Sets the most capturing groups in a pattern. The default is 10,000. */
  public Options withMaxGroups(int maxGroups) {
    return with(Setting.MAX_GROUPS, maxGroups);
  }

  /**
   * Sets the most steps in one operation; by default there is no limit. A step is about one
   * character scanned or one state visited. What other calls have left in the caches can double the
   * count for a given input, so leave that margin.
   */
  public Options withMaxSteps(long maxSteps) {
    return with(Setting.MAX_STEPS, maxSteps);
  }

  /**
   * Sets the longest time that one operation may take; by default there is no limit. The matching
   * thread itself reads the clock, every 16,384 steps or more, so a short operation is never
   * stopped. The time must be positive, and 292 years or more lifts the limit.
   */
  public Options withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("timeout must be positive, but is " + timeout);
    }
    boolean finite = timeout.compareTo(Duration.ofNanos(Long.MAX_VALUE)) < 0;
    return with(Setting.TIMEOUT, finite ? timeout.toNanos() : Long.MAX_VALUE);
  }

  /**
   * Stops an operation if its thread is interrupted, before or while it runs, and leaves the
   * interrupt flag set. Off by default.
   */
  public Options withInterruptible(boolean interruptible) {
    return with(Setting.INTERRUPTIBLE, interruptible ? 1 : 0);
  }

  /**
   * Sets the most chars, or bytes, that a replacement may produce; by default there is no limit.
   * Input without a match is returned whatever its length.
   */
  public Options withMaxOutputLength(int maxOutputLength) {
    return with(Setting.MAX_OUTPUT_LENGTH, maxOutputLength);
  }

  /**
   * Sets the most memory that a pattern keeps beyond its compiled form, for all threads together.
   * The default is 16 MiB. All patterns together keep at most an eighth of the heap. A small cache
   * makes matching slower, and never stops it.
   */
  public Options withMaxCacheBytes(long maxCacheBytes) {
    return with(Setting.MAX_CACHE_BYTES, maxCacheBytes);
  }

  /**
   * Sets the most working memory of one operation, in bytes. The default, which 512 MiB stands for,
   * is that or a quarter of the heap if less. A lower limit also covers the pieces that a split
   * returns.
   */
  public Options withMaxMatchMemory(long maxMatchMemory) {
    return with(Setting.MAX_MATCH_MEMORY, maxMatchMemory);
  }

  /**
   * Sets whether a pattern in heavy use may be compiled to JVM bytecode, which changes its speed
   * and nothing else. On by default. The system property {@code dev.lockstep.bytecode=false} turns
   * it off for every pattern.
   */
  public Options withBytecode(boolean bytecode) {
    return with(Setting.BYTECODE, bytecode ? 1 : 0);
  }

  /** Returns the dialect of the pattern. */
  public Syntax syntax() {
    return Syntax.values()[(int) get(Setting.SYNTAX)];
  }

  /**
   * Returns false if the syntax is Java's only because none was set, so that code with a default of
   * its own can tell. It has no part in {@link #equals}, and is not serialized.
   */
  public boolean isSyntaxChosen() {
    return isSyntaxChosen || syntax() != Syntax.JAVA;
  }

  /** Returns whether constructs that need backtracking are accepted. */
  public boolean backtracking() {
    return get(Setting.BACKTRACKING) != 0;
  }

  /** Returns whether greedy and lazy quantifiers trade places. */
  public boolean ungreedy() {
    return get(Setting.UNGREEDY) != 0;
  }

  /** Returns whether U+1F4A9 is a quantifier's suffix. */
  public boolean lazyPossessiveSuffix() {
    return get(Setting.LAZY_POSSESSIVE_SUFFIX) != 0;
  }

  /** Returns whether {@code \b} follows the JDKs before 19. */
  public boolean legacyWordBoundary() {
    return get(Setting.LEGACY_WORD_BOUNDARY) != 0;
  }

  /** Returns the highest count in a quantifier. */
  public int maxRepeat() {
    return (int) get(Setting.MAX_REPEAT);
  }

  /** Returns the most chars in a pattern. */
  public int maxPatternLength() {
    return (int) get(Setting.MAX_PATTERN_LENGTH);
  }

  /** Returns how deeply groups and classes may nest. */
  public int maxNesting() {
    return (int) get(Setting.MAX_NESTING);
  }

  /** Returns the highest {@link Pattern#cost}. */
  public int maxProgramSize() {
    return (int) get(Setting.MAX_PROGRAM_SIZE);
  }

  /** Returns the most capturing groups in a pattern. */
  public int maxGroups() {
    return (int) get(Setting.MAX_GROUPS);
  }

  /** Returns the most steps in one operation, or {@link Long#MAX_VALUE} for no limit. */
  public long maxSteps() {
    return get(Setting.MAX_STEPS);
  }

  /** Returns the time for one operation, or {@link Long#MAX_VALUE} nanoseconds for no limit. */
  public Duration timeout() {
    return Duration.ofNanos(get(Setting.TIMEOUT));
  }

  /** Returns whether an interrupt stops an operation. */
  public boolean interruptible() {
    return get(Setting.INTERRUPTIBLE) != 0;
  }

  /** Returns the longest result of a replacement, or {@link Integer#MAX_VALUE} for no limit. */
  public int maxOutputLength() {
    return (int) get(Setting.MAX_OUTPUT_LENGTH);
  }

  /** Returns the most memory that a pattern keeps to speed up its searches. */
  public long maxCacheBytes() {
    return get(Setting.MAX_CACHE_BYTES);
  }

  /** Returns the most working memory of one operation, in bytes. */
  public long maxMatchMemory() {
    long set = get(Setting.MAX_MATCH_MEMORY);
    return set == Setting.MAX_MATCH_MEMORY.defaultValue() ? Budget.Limits.USUAL_MEMORY : set;
  }

  /** Returns whether these options let a pattern in heavy use be compiled to JVM bytecode. */
  public boolean bytecode() {
    return get(Setting.BYTECODE) != 0;
  }

  /** Options from {@link #values}; those that an earlier release lacked have their defaults. */
  static Options of(long[] values) {
    Options options = DEFAULTS;
    Setting[] settings = Setting.values();
    if (values.length > settings.length) {
      throw new IllegalStateException("The pattern has options that this release lacks");
    }
    for (int i = 0; i < values.length; i++) {
      options = options.with(settings[i], values[i]);
    }
    return options;
  }

  /** The value of each {@link Setting}, in order. Do not modify. */
  long[] values() {
    return values;
  }

  long get(Setting setting) {
    return values[setting.ordinal()];
  }

  Options with(Setting setting, long value) {
    long[] changed = values.clone();
    changed[setting.ordinal()] = setting.checked(value);
    return new Options(changed, isSyntaxChosen);
  }

  ParseOptions parseOptions() {
    return parseOptions;
  }

  Rules rules() {
    return rules;
  }

  Tuning tuning() {
    return tuning;
  }

  /** Returns whether the other object is options with all the same values. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options && Arrays.equals(values, options.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  /** Lists the values that differ from the defaults, for people to read. */
  @Override
  public String toString() {
    StringJoiner changes = new StringJoiner(", ", "Options[", "]");
    for (Setting setting : Setting.values()) {
      if (get(setting) != setting.defaultValue()) {
        changes.add(setting.key() + "=" + readable(setting));
      }
    }
    return changes.toString();
  }

  private Object readable(Setting setting) {
    return switch (setting) {
      case SYNTAX -> syntax();
      case TIMEOUT -> timeout();
      default -> setting.isSwitch() ? (Object) (get(setting) != 0) : (Object) get(setting);
    };
  }
}
