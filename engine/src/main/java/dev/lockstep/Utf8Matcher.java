package dev.lockstep;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.find.Rules;
import dev.lockstep.find.Splitter;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.text.CutCharacter;
import dev.lockstep.text.Text;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Pattern} over UTF-8 bytes, without decoding or copying them. It has the state
 * rules, exceptions and costs of {@link Matcher}, with n and all positions counted in bytes from
 * the start of the slice. One thread may use it at a time. After changing the bytes, reset it.
 *
 * <p>Each malformed byte counts as one U+FFFD, and is returned or copied as it is. A match never
 * starts or ends inside a character, unless the pattern takes one apart with {@code \C}.
 */
public final class Utf8Matcher {
  private final Pattern pattern;
  private final Cursor cursor;

  Utf8Matcher(Pattern pattern, Cursor cursor) {
    this.pattern = pattern;
    this.cursor = cursor;
  }

  /** Tests whether the pattern matches the whole region, in O(m·n) time. */
  public boolean matches() {
    cursor.begin();
    return cursor.match(Mode.WHOLE);
  }

  /** Tests whether a match starts at the start of the region, in O(m·n) time. */
  public boolean lookingAt() {
    cursor.begin();
    return cursor.match(Mode.PREFIX);
  }

  /**
   * Moves to the next match, if there is one. The search starts where the last match ended, or one
   * character later if that was empty. A whole loop of calls takes O(m·n) time.
   */
  public boolean find() {
    return cursor.findAlone();
  }

  /**
   * Moves to the first match at or after an offset, whatever was found before and whatever the
   * region was, in O(m·n) time. An offset inside a character stands for that character's end.
   *
   * @throws IndexOutOfBoundsException if the offset is negative or beyond the slice's length
   */
  public boolean find(int start) {
    if (start < 0 || start > text().length()) {
      throw new IndexOutOfBoundsException("Illegal start index");
    }
    cursor.resetTo(characterEnd(start));
    return find();
  }

  private int characterEnd(int offset) {
    int end = offset;
    while (text().splitsCharacter(end)) {
      end++;
    }
    return end;
  }

  /**
   * Returns the matches that {@link #find()} has yet to find, as {@link Matcher#results} does.
   * Their positions are byte offsets, and their groups are decoded.
   */
  public Stream<MatchResult> results() {
    return Snapshot.stream(cursor);
  }

  /**
   * Returns false only if more bytes could not have changed the result of the last search, at the
   * cost of {@link Matcher#hitEnd}. It is true whenever the slice ends inside a character.
   */
  public boolean hitEnd() {
    return (cursor.regionEnd() == text().length() && CutCharacter.lengthAtEnd(text()) > 0)
        || cursor.touchedEnd(false);
  }

  /** Returns the offset at which the current match starts. */
  public int start() {
    return GroupReader.edge(cursor, 0);
  }

  /** Returns the offset at which a group starts, or -1 if it took no part in the match. */
  public int start(int group) {
    return GroupReader.slot(cursor, group, 0);
  }

  /** Returns the offset at which a named group starts, or -1 if it took no part in the match. */
  public int start(String name) {
    return start(GroupReader.number(cursor, name));
  }

  /** Returns the offset just after the current match. */
  public int end() {
    return GroupReader.edge(cursor, 1);
  }

  /** Returns the offset just after a group, or -1 if it took no part in the match. */
  public int end(int group) {
    return GroupReader.slot(cursor, group, 1);
  }

  /** Returns the offset just after a named group, or -1 if it took no part in the match. */
  public int end(String name) {
    return end(GroupReader.number(cursor, name));
  }

  /** Returns a copy of the current match's bytes. */
  public byte[] group() {
    return text().slice(start(), end());
  }

  /** Returns a copy of a group's bytes, or null if it took no part in the match. */
  public byte @Nullable [] group(int group) {
    int start = start(group);
    return start < 0 ? null : text().slice(start, end(group));
  }

  /** Returns a copy of a named group's bytes, or null if it took no part in the match. */
  public byte @Nullable [] group(String name) {
    return group(GroupReader.number(cursor, name));
  }

  /** Returns the number of capturing groups in the pattern, not counting group 0. */
  public int groupCount() {
    return cursor.plan().groupCount();
  }

  /** Returns the pattern in use. */
  public Pattern pattern() {
    return pattern;
  }

  /**
   * Resets, and returns a new array that holds the slice with every match replaced, in O(m·n) time
   * plus the time to write it. The replacement is read as by {@link Matcher#replaceAll(String)},
   * and written as UTF-8.
   *
   * @throws IllegalArgumentException also if the replacement holds a lone surrogate
   */
  public byte[] replaceAll(String replacement) {
    return replace(replacement, true);
  }

  /** Replaces as {@link #replaceAll(String)} does, at the same cost, but the first match only. */
  public byte[] replaceFirst(String replacement) {
    return replace(replacement, false);
  }

  /**
   * Replaces as {@link #replaceAll(String)} does, with the replacement that a function returns for
   * each match. Its argument is like those of {@link #results}.
   *
   * @throws java.util.ConcurrentModificationException if the function moves this matcher
   */
  public byte[] replaceAll(Function<MatchResult, String> replacer) {
    return replace(replacer, true);
  }

  /** Replaces as {@link #replaceAll(Function)} does, at the same cost, but the first match only. */
  public byte[] replaceFirst(Function<MatchResult, String> replacer) {
    return replace(replacer, false);
  }

  private byte[] replace(Function<MatchResult, String> function, boolean all) {
    Objects.requireNonNull(function, "replacer");
    cursor.reset();
    return find()
        ? cursor.replacer().replaceBytes(() -> function.apply(new Snapshot(cursor)), all)
        : text().slice(0, text().length());
  }

  private byte[] replace(String replacement, boolean all) {
    Objects.requireNonNull(replacement, "replacement");
    cursor.reset();
    if (!find()) {
      return text().slice(0, text().length());
    }
    return cursor.replacer().replaceBytes(replacement, all);
  }

  /** Splits as {@link #split(int)} does with a limit of 0, in O(m·n) time. */
  public List<byte[]> split() {
    return split(0);
  }

  /**
   * Returns an unmodifiable list with a copy of each piece that {@link Pattern#split(CharSequence,
   * int)} would cut the whole slice into, in O(m·n) time. It leaves this matcher where it was.
   */
  public List<byte[]> split(int limit) {
    Rules rules = cursor.rules();
    Cursor own = new Cursor(cursor.plan(), rules, new Search(text(), rules.limits));
    return List.of(Splitter.splitBytes(own, limit));
  }

  /**
   * {@linkplain #reset() Resets}, and confines matches to a part of the slice. Anchors and
   * lookarounds see nothing outside it, and offsets still count from the start of the slice. An
   * offset inside a character stands for that character's end.
   *
   * @throws IndexOutOfBoundsException unless 0 ≤ start ≤ end ≤ the slice's length
   */
  public Utf8Matcher region(int start, int end) {
    Objects.checkFromToIndex(start, end, text().length());
    reset();
    cursor.setRegion(characterEnd(start), characterEnd(end));
    return this;
  }

  /** Charges all later searches to a quota, as {@link Matcher#useQuota} does. */
  public Utf8Matcher useQuota(Quota quota) {
    cursor.setRules(ApiRules.charging(cursor.rules(), quota.account));
    return this;
  }

  /** Drops the current match, the region, and all that earlier searches learned about the bytes. */
  public Utf8Matcher reset() {
    cursor.textChanged();
    return this;
  }

  /**
   * Resets onto another slice, lets go of the old, and allocates nothing.
   *
   * @throws IndexOutOfBoundsException if the slice does not lie in the array
   */
  public Utf8Matcher reset(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    text().set(bytes, offset, length);
    return reset();
  }

  /** Resets onto a buffer, which is read as by {@link Pattern#utf8Matcher(ByteBuffer)}. */
  public Utf8Matcher reset(ByteBuffer buffer) {
    text().set(buffer);
    return reset();
  }

  private Text text() {
    return cursor.search().text();
  }
}
