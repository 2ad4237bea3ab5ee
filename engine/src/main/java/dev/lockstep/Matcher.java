package dev.lockstep;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.Rules;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.Template;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Pattern} over a {@link CharSequence}, with the members and state rules of {@code
 * java.util.regex.Matcher}. One thread may use it at a time. After changing the input, reset it.
 *
 * <p>Where a method states its cost, m is the {@linkplain Pattern#cost pattern's cost} and n is the
 * length of the input; a method that states none takes constant time. Groups other than 0 are
 * worked out when one is first asked for, in O(m) time for each char of the match and of what its
 * lookarounds read. So a method that reads them, like one that searches, may throw {@link
 * MatchLimitException}.
 *
 * <p>Methods that describe the current match throw {@link IllegalStateException} if there is none.
 * They throw {@link IndexOutOfBoundsException} for a group number, and {@link
 * IllegalArgumentException} for a group name, that the pattern lacks.
 */
public final class Matcher extends LazyMatcher implements MatchResult, NamedMatchResult {
  Matcher(Pattern pattern, CharSequence input) {
    super(pattern, input);
  }

  Matcher(Pattern pattern, Cursor cursor) {
    super(pattern, cursor);
  }

  /** Tests whether the pattern matches the whole region, in O(m·n) time. */
  public boolean matches() {
    return request(Mode.WHOLE);
  }

  /** Tests whether a match starts at the start of the region, in O(m·n) time. */
  public boolean lookingAt() {
    return request(Mode.PREFIX);
  }

  /**
   * Moves to the next match in the region, if there is one. The search starts where the last match
   * ended, or one char later if that was empty. A whole loop of calls takes O(m·n) time.
   */
  public boolean find() {
    return findNext();
  }

  /**
   * {@linkplain #reset() Resets}, and moves to the first match at or after an index, in O(m·n)
   * time.
   *
   * @throws IndexOutOfBoundsException if the index is negative or beyond the input's length
   */
  public boolean find(int start) {
    if (start < 0 || start > input().length()) {
      throw new IndexOutOfBoundsException("Illegal start index");
    }
    cursor().resetTo(start);
    return find();
  }

  /**
   * Returns the matches that {@link #find()} has yet to find, each as by {@link #toMatchResult}.
   * The whole stream is one operation of O(m·n) time. It throws {@link
   * java.util.ConcurrentModificationException} if other code moves this matcher while it runs.
   */
  public Stream<MatchResult> results() {
    return Snapshot.stream(lendCursor());
  }

  /** Returns whether there is a current match. */
  @Override
  public boolean hasMatch() {
    return cursor().hasMatch();
  }

  /** Returns the index at which the current match starts. */
  @Override
  public int start() {
    return edge(0);
  }

  /** Returns the index at which a group starts, or -1 if it took no part in the match. */
  @Override
  public int start(int group) {
    return slot(group, 0);
  }

  /** Returns the index at which a named group starts, or -1 if it took no part in the match. */
  @Override
  public int start(String name) {
    return start(number(name));
  }

  /** Returns the index just after the current match. */
  @Override
  public int end() {
    return edge(1);
  }

  /** Returns the index just after a group, or -1 if it took no part in the match. */
  @Override
  public int end(int group) {
    return slot(group, 1);
  }

  /** Returns the index just after a named group, or -1 if it took no part in the match. */
  @Override
  public int end(String name) {
    return end(number(name));
  }

  /** Returns a copy of the current match's text. */
  @Override
  @SuppressWarnings("NullAway") // Null only once the match is spent; see usePattern.
  public String group() {
    return group(0);
  }

  /** Returns a copy of a group's text, or null if it took no part in the match. */
  @Override
  public @Nullable String group(int group) {
    int start = start(group);
    return start < 0 ? null : input().subSequence(start, end(group)).toString();
  }

  /** Returns a copy of a named group's text, or null if it took no part in the match. */
  @Override
  public @Nullable String group(String name) {
    return group(number(name));
  }

  /** Returns the number of capturing groups in the pattern, not counting group 0. */
  @Override
  public int groupCount() {
    return countGroups();
  }

  /** Returns {@link Pattern#namedGroups}, in time linear in their count. */
  @Override
  public Map<String, Integer> namedGroups() {
    return pattern().namedGroups();
  }

  /**
   * Returns the current match, or the lack of one, as an immutable value. It works out the groups
   * and copies the text that they span.
   */
  public MatchResult toMatchResult() {
    cursor().beginOnDemand();
    return new Snapshot(cursor());
  }

  /**
   * Returns false only if more input could not have changed the result of the last search. Each
   * call repeats the attempts that may have met the end, in O(m·n) time; a matcher that is never
   * asked pays nothing. If the search was stopped, or its input has been replaced, the answer is
   * true.
   */
  public boolean hitEnd() {
    return cursor().touchedEnd(false);
  }

  /**
   * After a match, returns false only if more input could not have turned it into no match. It
   * costs what {@link #hitEnd} costs.
   */
  public boolean requireEnd() {
    return cursor().touchedEnd(true);
  }

  /**
   * {@linkplain #reset() Resets}, and returns the input with every match replaced, in O(m·n) time
   * plus the time to write the result.
   *
   * <p>In the replacement, {@code $1} and <code>${name}</code> stand for a group's text, and a
   * backslash makes the next char literal. It is checked at the first match, so not at all if there
   * is none.
   *
   * @throws IllegalArgumentException if the replacement is malformed or names an unknown group
   * @throws IndexOutOfBoundsException if the replacement numbers a group that the pattern lacks
   */
  public String replaceAll(String replacement) {
    return findFirst() ? cursor().replacer().replace(replacement, true) : input().toString();
  }

  /**
   * Replaces as {@link #replaceAll(String)} does, with the replacement that a function returns for
   * each match. The function's argument is valid only during that call.
   *
   * @throws java.util.ConcurrentModificationException if the function moves this matcher
   */
  public String replaceAll(Function<MatchResult, String> replacer) {
    return replace(replacer, true);
  }

  /** Replaces as {@link #replaceAll(String)} does, at the same cost, but the first match only. */
  public String replaceFirst(String replacement) {
    Objects.requireNonNull(replacement, "replacement");
    return findFirst() ? cursor().replacer().replace(replacement, false) : input().toString();
  }

  /** Replaces as {@link #replaceAll(Function)} does, at the same cost, but the first match only. */
  public String replaceFirst(Function<MatchResult, String> replacer) {
    return replace(replacer, false);
  }

  private String replace(Function<MatchResult, String> function, boolean all) {
    Objects.requireNonNull(function, "replacer");
    return findFirst()
        ? lendCursor().replacer().replace(() -> function.apply(this), all)
        : input().toString();
  }

  /**
   * Appends the input from the last match that was appended up to the current one, and then a
   * replacement as in {@link #replaceAll(String)}, in time linear in both. If it throws, it appends
   * nothing. The output limit covers all that this matcher appends between two resets.
   */
  public Matcher appendReplacement(StringBuilder builder, String replacement) {
    cursor().replacer().appendReplacement(builder, replacement);
    return this;
  }

  /** Appends as {@link #appendReplacement(StringBuilder, String)} does, at the same cost. */
  public Matcher appendReplacement(StringBuffer buffer, String replacement) {
    StringBuilder builder = new StringBuilder();
    appendReplacement(builder, replacement);
    buffer.append(builder);
    return this;
  }

  /** Appends the input after the last match that was appended, in time linear in its length. */
  public StringBuilder appendTail(StringBuilder builder) {
    cursor().replacer().appendTail(builder);
    return builder;
  }

  /** Appends as {@link #appendTail(StringBuilder)} does, at the same cost. */
  public StringBuffer appendTail(StringBuffer buffer) {
    return buffer.append(appendTail(new StringBuilder()));
  }

  /** Returns a replacement that stands for exactly this text, in time linear in its length. */
  public static String quoteReplacement(String text) {
    return Template.quote(text);
  }

  /**
   * Drops the current match and the append position, and makes the whole input the region. The two
   * kinds of bounds stay as they were set.
   */
  public Matcher reset() {
    cursor().reset();
    return this;
  }

  /** {@linkplain #reset() Resets} onto another input, lets go of the old, and allocates nothing. */
  public Matcher reset(CharSequence input) {
    cursor().search().text().set(Objects.requireNonNull(input, "input"));
    cursor().textChanged();
    return this;
  }

  /**
   * {@linkplain #reset() Resets}, and confines matches to a part of the input, which is not copied.
   *
   * @throws IndexOutOfBoundsException unless 0 ≤ start ≤ end ≤ the input's length
   */
  public Matcher region(int start, int end) {
    Objects.checkFromToIndex(start, end, input().length());
    cursor().reset();
    cursor().setRegion(start, end);
    return this;
  }

  /** Returns the index at which the region starts. */
  public int regionStart() {
    return cursor().regionStart();
  }

  /** Returns the index just after the region. */
  public int regionEnd() {
    return cursor().regionEnd();
  }

  /** Sets whether lookarounds and word boundaries see beyond the region. At first they do not. */
  public Matcher useTransparentBounds(boolean transparent) {
    cursor().setBounds(transparent, cursor().hasAnchoringBounds());
    return this;
  }

  /** Returns whether lookarounds and word boundaries see beyond the region. */
  public boolean hasTransparentBounds() {
    return cursor().hasTransparentBounds();
  }

  /** Sets whether anchors take the region's ends for the input's. At first they do. */
  public Matcher useAnchoringBounds(boolean anchoring) {
    cursor().setBounds(cursor().hasTransparentBounds(), anchoring);
    return this;
  }

  /** Returns whether anchors take the region's ends for the input's. */
  public boolean hasAnchoringBounds() {
    return cursor().hasAnchoringBounds();
  }

  /** Returns the pattern in use. */
  public Pattern pattern() {
    return pattern;
  }

  /**
   * Carries on from the same place with another pattern, under that pattern's limits. The current
   * match keeps {@link #start()} and {@link #end()}, and all its groups, 0 included, become unset.
   *
   * @throws IllegalArgumentException if the pattern is null
   */
  public Matcher usePattern(Pattern newPattern) {
    if (newPattern == null) {
      throw new IllegalArgumentException("Pattern cannot be null");
    }
    Rules rules = ApiRules.charging(newPattern.rules(), cursor().rules().limits.account());
    cursor().setPattern(newPattern.plan(), rules);
    pattern = newPattern;
    return this;
  }

  /**
   * Charges all later searches to a quota, in place of any earlier one. The matcher keeps its
   * place, and keeps the quota through {@link #reset} and {@link #usePattern}.
   */
  public Matcher useQuota(Quota quota) {
    cursor().setRules(ApiRules.charging(cursor().rules(), quota.account));
    return this;
  }

  /** Shows the pattern, the region and the current match, in time linear in what it shows. */
  @Override
  public String toString() {
    String match = hasMatch() ? Objects.toString(group(0), "") : "";
    String region = regionStart() + "," + regionEnd();
    return "dev.lockstep.Matcher[pattern=%s region=%s lastmatch=%s]"
        .formatted(pattern(), region, match);
  }
}
