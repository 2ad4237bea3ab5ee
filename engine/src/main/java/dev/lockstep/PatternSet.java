package dev.lockstep;

import dev.lockstep.find.BusiestRule;
import dev.lockstep.find.Cursor;
import dev.lockstep.find.RuleSearcher;
import dev.lockstep.find.Rules;
import dev.lockstep.find.SetCursor;
import dev.lockstep.find.SetSearcher;
import dev.lockstep.plan.SetPlan;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Many patterns, searched for together. A set says which of them are found in a text, and its
 * {@link #matcher} says where. It is immutable and safe to share between threads.
 *
 * <pre>{@code
 * PatternSet browsers = PatternSet.compile(List.of("Edg/(\\d+)", "Chrome/(\\d+)"));
 * browsers.first(userAgent).ifPresent(m -> count(m.index(), m.matcher().group(1)));
 * }</pre>
 *
 * <p>{@code matching} and {@code first} read the text once for the literals that the patterns
 * require, and then run only the patterns whose literals they saw and those that require none. For
 * a text of length n that takes O(m·n) time at worst, where m is the sum of the patterns'
 * {@linkplain Pattern#cost() costs}.
 *
 * <p>The limits on matching apply to all the work of one call. With {@code compile}, the other
 * {@link Options} also apply to the set as a whole: to the sums of the patterns' lengths, costs and
 * groups, and to all their caches together.
 */
public final class PatternSet extends Streamable {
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

  private PatternSet(List<Pattern> patterns, Rules rules) {
    this.patterns = patterns;
    this.plan =
        new SetPlan(
            patterns.stream().map(Pattern::plan).toList(),
            patterns.stream().mapToInt(pattern -> pattern.pattern().length()).toArray());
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
    return new PatternSet(
        SetCompiler.compile(regexes, flags, options), ApiRules.ofSet(List.of(options)));
  }

  /**
   * Makes a set of patterns that are compiled already, so that each has its own flags, syntax,
   * compile limits and cache. Of each limit on matching, the set has the strictest among them.
   */
  public static PatternSet of(List<Pattern> patterns) {
    List<Pattern> copy = List.copyOf(patterns);
    return new PatternSet(copy, ApiRules.ofSet(copy.stream().map(Pattern::options).toList()));
  }

  /** The number of patterns. */
  public int size() {
    return patterns.size();
  }

  /**
   * The pattern at an index.
   *
   * @throws IndexOutOfBoundsException if the set has no such pattern
   */
  public Pattern pattern(int index) {
    return patterns.get(index);
  }

  /** Returns a matcher that says which pattern matches where in the input, which is not copied. */
  public SetMatcher matcher(CharSequence input) {
    return new SetMatcher(new SetCursor(plan, rules, input));
  }

  @Override
  Rules rules() {
    return rules;
  }

  @Override
  RuleSearcher searcher(boolean utf8) {
    return new SetSearcher(plan, rules, Text.of(""));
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
    BusiestRule busiest = new BusiestRule();
    BitSet found = candidates(text, budget);
    for (int i = found.nextSetBit(0); i >= 0; i = found.nextSetBit(i + 1)) {
      found.set(i, find(i, text, budget, busiest) != null);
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
    BusiestRule busiest = new BusiestRule();
    BitSet candidates = candidates(text, budget);
    for (int i = candidates.nextSetBit(0); i >= 0; i = candidates.nextSetBit(i + 1)) {
      Cursor cursor = find(i, text, budget, busiest);
      if (cursor != null) {
        return Optional.of(new Match<>(i, matcher.apply(patterns.get(i), cursor)));
      }
    }
    return Optional.empty();
  }

  /** A cursor on the first match of one pattern, or null. */
  private @Nullable Cursor find(int index, Text text, Budget budget, BusiestRule busiest) {
    Cursor cursor = patterns.get(index).cursor(text, new Search(text, budget));
    long before = budget.steps();
    try {
      boolean found = cursor.find();
      cursor.search().checkLimits();
      busiest.add(index, budget.steps() - before);
      return found ? cursor : null;
    } catch (RuntimeException e) {
      busiest.add(index, budget.steps() - before);
      throw rules.blame(rules.translate(e), index, busiest.rule());
    }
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
