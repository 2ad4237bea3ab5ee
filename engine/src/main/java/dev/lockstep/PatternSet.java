package dev.lockstep;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.Rules;
import dev.lockstep.plan.SetPlan;
import dev.lockstep.plan.Tuning;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.ParseBatch;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Many patterns, searched for together. A set gives the answers of {@link Matcher#find()} on each
 * of its patterns in turn. It is immutable and safe to share between threads.
 *
 * <pre>{@code
 * PatternSet browsers = PatternSet.compile(List.of("Edg/(\\d+)", "Chrome/(\\d+)"));
 * browsers.first(userAgent).ifPresent(m -> count(m.index(), m.matcher().group(1)));
 * }</pre>
 *
 * <p>A search reads the text once for the literals that the patterns require, and then runs only
 * the patterns whose literals it saw and those that require none. For a text of length n it takes
 * O(m·n) time at worst, where m is the sum of the patterns' {@linkplain Pattern#cost() costs}.
 *
 * <p>The limits of the {@link Options} apply to the set as a whole: to the sums of the patterns'
 * lengths, costs and groups, to all their caches together, and to all the work of one call.
 */
public final class PatternSet {
  /**
   * The pattern that {@code first} found.
   *
   * @param <M> {@link Matcher} or {@link Utf8Matcher}
   */
  public static final class Match<M> {
    private final int index;
    private final M matcher;

    private Match(int index, M matcher) {
      this.index = index;
      this.matcher = matcher;
    }

    /** The position of the pattern in the list that the set was compiled from. */
    public int index() {
      return index;
    }

    /**
     * A matcher of that pattern, positioned on its first match. It belongs to the caller, and
     * {@code find()} goes on to the next match.
     */
    public M matcher() {
      return matcher;
    }
  }

  private final List<Pattern> patterns;
  private final SetPlan plan;
  private final Rules rules;

  private PatternSet(List<Pattern> patterns, SetPlan plan, Rules rules) {
    this.patterns = patterns;
    this.plan = plan;
    this.rules = rules;
  }

  /**
   * Compiles patterns with no flags and the default options.
   *
   * @throws PatternSyntaxException if a pattern is refused; the description names its index
   */
  public static PatternSet compile(List<String> regexes) {
    return compile(regexes, 0);
  }

  /**
   * Compiles patterns with the default options.
   *
   * @param flags the constants of {@link Pattern}, for all of the patterns
   * @throws PatternSyntaxException if a pattern is refused; the description names its index
   * @throws IllegalArgumentException if a flag is unknown
   */
  public static PatternSet compile(List<String> regexes, int flags) {
    return compile(regexes, flags, Options.defaults());
  }

  /**
   * Compiles patterns, in time and memory about proportional to the sum of their costs. The list
   * may be empty, and may hold a pattern twice.
   *
   * @param flags the constants of {@link Pattern}, for all of the patterns
   * @throws PatternSyntaxException if a pattern is refused, or takes the set over a limit; the
   *     description names its index
   * @throws IllegalArgumentException if a flag is unknown
   */
  public static PatternSet compile(List<String> regexes, int flags, Options options) {
    return compile(regexes, flags, options, options.tuning());
  }

  private static PatternSet compile(
      List<String> regexes, int flags, Options options, Tuning tuning) {
    Pattern.checkFlags(flags);
    List<String> sources = List.copyOf(regexes);
    int[] lengths = sources.stream().mapToInt(String::length).toArray();
    SetPlan plan = new SetPlan(parse(sources, flags, options), lengths, tuning);
    List<Pattern> patterns =
        IntStream.range(0, sources.size())
            .mapToObj(i -> new Pattern(sources.get(i), flags, options, plan.plan(i)))
            .toList();
    return new PatternSet(patterns, plan, options.rules());
  }

  private static List<Tree> parse(List<String> regexes, int flags, Options options) {
    List<Tree> trees = new ArrayList<>();
    ParseBatch parser = new ParseBatch();
    long length = 0;
    long cost = 0;
    long groups = 0;
    for (String regex : regexes) {
      try {
        length += regex.length();
        check(
            length,
            options.maxPatternLength(),
            Reason.PATTERN_TOO_LONG,
            "characters",
            "withMaxPatternLength");
        Tree tree = parser.parse(regex, flags, options.parseOptions());
        cost += tree.cost();
        check(
            cost,
            options.maxProgramSize(),
            Reason.PROGRAM_TOO_LARGE,
            "states",
            "withMaxProgramSize");
        groups += tree.groupCount();
        check(groups, options.maxGroups(), Reason.TOO_MANY_GROUPS, "groups", "withMaxGroups");
        trees.add(tree);
      } catch (Refusal refusal) {
        throw PatternSyntaxException.of(refusal, regex).inPattern(trees.size());
      }
    }
    return trees;
  }

  private static void check(long sum, int limit, Reason reason, String unit, String option) {
    if (sum > limit) {
      throw new Refusal(
              reason,
              -1,
              "The patterns up to this one have more than "
                  + limit
                  + " "
                  + unit
                  + " in all; split the set")
          .withOptionAdvice(" or raise Options." + option);
    }
  }

  /** The number of patterns. */
  public int size() {
    return patterns.size();
  }

  /**
   * The pattern at an index. It shares its cache with the set.
   *
   * @throws IndexOutOfBoundsException if the set has no such pattern
   */
  public Pattern pattern(int index) {
    return patterns.get(index);
  }

  /**
   * The indexes of the patterns that are found in a text, as a new set.
   *
   * @throws MatchLimitException if the call as a whole passes a limit
   */
  public BitSet matching(CharSequence input) {
    return matching(Text.of(input));
  }

  /**
   * The indexes of the patterns that are found in a slice of UTF-8, as a new set.
   *
   * @throws IndexOutOfBoundsException if the slice is not within the array
   * @throws MatchLimitException if the call as a whole passes a limit
   */
  public BitSet matching(byte[] bytes, int offset, int length) {
    return matching(text(bytes, offset, length));
  }

  /**
   * The indexes of the patterns that are found in the UTF-8 between a buffer's position and limit,
   * as a new set. The buffer is left as it is.
   *
   * @throws MatchLimitException if the call as a whole passes a limit
   */
  public BitSet matching(ByteBuffer buffer) {
    return matching(text(buffer));
  }

  private BitSet matching(Text text) {
    Budget budget = new Budget(rules.limits);
    BitSet found = candidates(text, budget);
    for (int i = found.nextSetBit(0); i >= 0; i = found.nextSetBit(i + 1)) {
      found.set(i, find(i, text, budget) != null);
    }
    return found;
  }

  /**
   * The lowest-numbered pattern that is found in a text, wherever in the text the others match.
   * Patterns after it are not run.
   *
   * @throws MatchLimitException if the call as a whole passes a limit
   */
  public Optional<Match<Matcher>> first(CharSequence input) {
    return first(Text.of(input), Matcher::new);
  }

  /**
   * The lowest-numbered pattern that is found in a slice of UTF-8. Its matcher's offsets count from
   * the start of the slice.
   *
   * @throws IndexOutOfBoundsException if the slice is not within the array
   * @throws MatchLimitException if the call as a whole passes a limit
   */
  public Optional<Match<Utf8Matcher>> first(byte[] bytes, int offset, int length) {
    return first(text(bytes, offset, length), Utf8Matcher::new);
  }

  /**
   * The lowest-numbered pattern that is found in the UTF-8 between a buffer's position and limit.
   * Its matcher's offsets count from that position. The buffer is left as it is.
   *
   * @throws MatchLimitException if the call as a whole passes a limit
   */
  public Optional<Match<Utf8Matcher>> first(ByteBuffer buffer) {
    return first(text(buffer), Utf8Matcher::new);
  }

  private <M> Optional<Match<M>> first(Text text, BiFunction<Pattern, Cursor, M> matcher) {
    Budget budget = new Budget(rules.limits);
    BitSet candidates = candidates(text, budget);
    for (int i = candidates.nextSetBit(0); i >= 0; i = candidates.nextSetBit(i + 1)) {
      Cursor cursor = find(i, text, budget);
      if (cursor != null) {
        return Optional.of(new Match<>(i, matcher.apply(patterns.get(i), cursor)));
      }
    }
    return Optional.empty();
  }

  /** A cursor on the first match of one pattern, or null. */
  private @Nullable Cursor find(int index, Text text, Budget budget) {
    Cursor cursor = patterns.get(index).cursor(text, new Search(text, budget));
    boolean found = cursor.find();
    try {
      cursor.search().checkLimits();
    } catch (Budget.Exhausted e) {
      throw MatchLimitException.of(e);
    }
    return found ? cursor : null;
  }

  private BitSet candidates(Text text, Budget budget) {
    rules.checkInterrupt();
    try {
      return plan.candidates(text, budget);
    } catch (Budget.Exhausted e) {
      throw MatchLimitException.of(e);
    }
  }

  private static Text text(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    return Text.of(bytes, offset, length);
  }

  private static Text text(ByteBuffer buffer) {
    Text text = new Text();
    text.set(buffer);
    return text;
  }
}
