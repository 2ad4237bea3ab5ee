package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.stream.Source;
import dev.lockstep.stream.StreamCursor;
import dev.lockstep.text.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Pattern} or a {@link PatternSet} over a stream of any length. Its matches are those
 * of the whole text, however that is cut into reads. One thread may use it at a time.
 *
 * <pre>{@code
 * for (StreamMatcher m = pattern.streamMatcher(reader); m.find(); ) {
 *   System.out.println(m.start() + ": " + m.group());
 * }
 * }</pre>
 *
 * <p>Positions count from the start of the stream: in chars for a {@code Reader}, and in bytes for
 * an {@code InputStream}. Methods that describe the current match throw as those of {@link Matcher}
 * do.
 *
 * <p>It holds only the text that is undecided, up to {@link Options#maxMatchMemory}. The limits on
 * steps and time start anew with each read and each match, so they never count the wait for input;
 * a {@link Quota} bounds the stream as a whole. After an exception nothing is lost, and the call
 * can be repeated.
 *
 * <p>A pattern cannot stream if it is not {@linkplain Pattern#isLinear linear} or holds {@code \C},
 * or if a lookbehind has no greatest length, or holds {@code \G} or a lookahead that has none.
 */
public final class StreamMatcher {
  private final StreamCursor cursor;

  /** Null if a replacing writer moves the cursor. */
  private final @Nullable Source source;

  StreamMatcher(StreamCursor cursor, @Nullable Source source) {
    this.cursor = cursor;
    this.source = source;
  }

  /**
   * Moves to the next match, or returns false at the end of the stream. It reads only while what it
   * has does not decide the match, so an open pipe does not hold one back.
   *
   * @throws IOException if reading fails
   */
  public boolean find() throws IOException {
    return cursor.find(source());
  }

  /**
   * Moves to the match that starts just where the last one ended, as {@link SetMatcher#next} does.
   *
   * @throws IOException if reading fails
   */
  public boolean next() throws IOException {
    return cursor.next(source());
  }

  private Source source() {
    if (source == null) {
      throw new IllegalStateException("A replacer may read its match, but not search");
    }
    return source;
  }

  /** Returns the index in its set of the pattern that matched; 0 if there is no set. */
  public int index() {
    return cursor.rule();
  }

  /** Returns the position at which the current match starts. */
  public long start() {
    return cursor.start();
  }

  /** Returns the position at which a group starts, or -1 if it took no part in the match. */
  public long start(int group) {
    return position(slot(group, 0));
  }

  /** Returns the position at which a named group starts, or -1 if it took no part in the match. */
  public long start(String name) {
    return start(number(name));
  }

  /** Returns the position just after the current match. */
  public long end() {
    return cursor.end();
  }

  /** Returns the position just after a group, or -1 if it took no part in the match. */
  public long end(int group) {
    return position(slot(group, 1));
  }

  /** Returns the position just after a named group, or -1 if it took no part in the match. */
  public long end(String name) {
    return end(number(name));
  }

  /** Returns a copy of the current match's text, decoded if the stream is UTF-8. */
  public String group() {
    Cursor match = cursor.match();
    return text(match.start(), match.end());
  }

  /** Returns a copy of a group's text, or null if it took no part in the match. */
  public @Nullable String group(int group) {
    int start = slot(group, 0);
    return start < 0 ? null : text(start, slot(group, 1));
  }

  /** Returns a copy of a named group's text, or null if it took no part in the match. */
  public @Nullable String group(String name) {
    return group(number(name));
  }

  /** Returns the number of capturing groups in the pattern that matched, not counting group 0. */
  public int groupCount() {
    return cursor.groupCount();
  }

  /** Charges all later searches to a quota, in place of any earlier one. */
  public StreamMatcher useQuota(Quota quota) {
    cursor.setRules(ApiRules.charging(cursor.rules(), quota.account));
    return this;
  }

  private int slot(int group, int side) {
    try {
      return GroupReader.slot(cursor.match(), group, side);
    } catch (MatchLimitException stop) {
      throw cursor.rules().blame(stop, index(), index());
    }
  }

  private int number(String name) {
    return GroupReader.number(cursor.match(), name);
  }

  private long position(int slot) {
    return slot < 0 ? -1 : cursor.base() + slot;
  }

  private String text(int start, int end) {
    Text text = cursor.match().search().text();
    byte[] bytes = text.bytes();
    return bytes != null
        ? new String(bytes, text.offset() + start, end - start, UTF_8)
        : text.chars().subSequence(start, end).toString();
  }
}
