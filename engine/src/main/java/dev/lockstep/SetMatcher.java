package dev.lockstep;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.find.SetCursor;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link PatternSet} over a text, and says which pattern matched where. One thread may use
 * it at a time, and the text must not change meanwhile.
 *
 * <pre>{@code
 * for (SetMatcher m = tokens.matcher(source); m.next(); ) {
 *   emit(m.index(), m.group());
 * }
 * }</pre>
 *
 * <p>A whole loop of {@link #find} and {@link #next}, in any mix, takes O(m·n) time, where m is the
 * sum of the patterns' costs. Groups are those of the pattern that matched, so every method that
 * describes them throws {@link IllegalStateException} if there is no current match. Whatever
 * searches or reads a group may throw {@link MatchLimitException}.
 */
public final class SetMatcher implements NamedMatchResult {
  private final SetCursor cursor;

  SetMatcher(SetCursor cursor) {
    this.cursor = cursor;
  }

  /**
   * Moves to the leftmost match of any pattern, and on a tie to that of the lowest. The search
   * starts where the last match ended, or one char later if that was empty.
   */
  public boolean find() {
    return cursor.find();
  }

  /**
   * Moves to the longest of the patterns' matches that start just where the last match ended, and
   * on a tie to that of the lowest. Each pattern offers the one match that it prefers there.
   *
   * <p>It returns false if there is none, or if the last match was empty. The matcher then keeps
   * its place, so {@link #find} can skip to the next token.
   */
  public boolean next() {
    return cursor.next();
  }

  /** Returns the index in the set of the pattern that matched. */
  public int index() {
    return cursor.rule();
  }

  @Override
  public boolean hasMatch() {
    return cursor.hasMatch();
  }

  @Override
  public int start() {
    return cursor.match().start();
  }

  @Override
  public int start(int group) {
    return slot(group, 0);
  }

  @Override
  public int start(String name) {
    return start(number(name));
  }

  @Override
  public int end() {
    return cursor.match().end();
  }

  @Override
  public int end(int group) {
    return slot(group, 1);
  }

  @Override
  public int end(String name) {
    return end(number(name));
  }

  @Override
  public String group() {
    return text(start(), end());
  }

  @Override
  public @Nullable String group(int group) {
    int start = start(group);
    return start < 0 ? null : text(start, end(group));
  }

  @Override
  public @Nullable String group(String name) {
    return group(number(name));
  }

  @Override
  public int groupCount() {
    return cursor.match().plan().groupCount();
  }

  @Override
  public Map<String, Integer> namedGroups() {
    return Map.copyOf(cursor.match().plan().tree().groupNumbers());
  }

  /**
   * Returns the whole text with each match of {@link #find} replaced by what a function returns for
   * it, as one operation. In that, {@code $1} and <code>${name}</code> stand for groups of the
   * pattern that matched, as in {@link Matcher#replaceAll(String)}.
   *
   * @throws java.util.ConcurrentModificationException if the function moves this matcher
   */
  public String replaceAll(Function<SetMatcher, String> replacer) {
    Objects.requireNonNull(replacer, "replacer");
    return cursor.replaceAll(() -> replacer.apply(this));
  }

  /** Charges all later searches to a quota, in place of any earlier one. */
  public SetMatcher useQuota(Quota quota) {
    cursor.setRules(ApiRules.charging(cursor.rules(), quota.account));
    return this;
  }

  private int slot(int group, int side) {
    try {
      return GroupReader.slot(cursor.match(), group, side);
    } catch (MatchLimitException stop) {
      throw stop.inPattern(index());
    }
  }

  private int number(String name) {
    try {
      return GroupReader.number(cursor.match(), name);
    } catch (MatchLimitException stop) {
      throw stop.inPattern(index());
    }
  }

  private String text(int start, int end) {
    Cursor match = cursor.match();
    return match.search().input().subSequence(start, end).toString();
  }
}
