package dev.lockstep.agent.jdk;

import static dev.lockstep.agent.jdk.LockstepRoute.FIND;
import static dev.lockstep.agent.jdk.LockstepRoute.MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.NO_MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.UNANSWERED;

import java.lang.ref.WeakReference;
import java.nio.CharBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs the JDK's own engine so that it can be watched and stopped. For the length of one search it
 * takes the place of a matcher's text, and counts each read as a step.
 */
public abstract class LockstepMeter implements CharSequence {
  /** The search runs to its end, exactly as it does without the agent. */
  public static final int WATCHED = 0;

  /** The search can be stopped, even in a loop that reads nothing. */
  public static final int LIMITED = 1;

  /** The same, and a stack overflow stops it too, since another engine can answer. */
  public static final int TRIAL = 2;

  private static final int MAX_NORMALIZED_LENGTH = 1 << 10;

  private static final char[] NO_CHARS = {};

  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  private CharSequence text = "";
  private @Nullable String string;

  // Reading a scanner's buffer directly makes up for the counting.
  private char[] chars = NO_CHARS;
  private int charCount;

  private int fuel;
  private boolean isTrial;
  private boolean isLimited;
  private boolean isLong;

  /** The last text that was found to have no long run of marks, which spares a loop the check. */
  private @Nullable WeakReference<String> safeToNormalize;

  protected LockstepMeter() {}

  /** A search begins. It returns the steps until the first call of {@link #refuel}. */
  protected abstract int begin(
      LockstepRoute route, int terms, int request, int from, int regionEnd);

  /** The steps last granted are spent. It grants more, or returns -1 to stop the search. */
  protected abstract int refuel();

  /** A limited search has come to work that nothing could interrupt. True stops it before that. */
  protected boolean stopsAhead() {
    return false;
  }

  /** The search is over, however it ended, and this many granted steps are left. */
  protected abstract void end(int unspent);

  /** Lets the JDK answer a request on a matcher. If it is stopped the matcher has no match. */
  final int run(Matcher matcher, LockstepRoute route, int terms, int request, int from) {
    Pattern own = matcher.parentPattern;
    int regionStart = matcher.from;
    int last = matcher.last;
    int previousEnd = matcher.oldLast;
    read(matcher.text);
    isTrial = terms == TRIAL;
    isLimited = terms == LIMITED;
    isLong = false;
    fuel = begin(route, terms, request, from, matcher.to);
    try {
      matcher.parentPattern = terms == WATCHED ? own : route.withCheckpoints();
      matcher.text = this;
      boolean found = request == FIND ? matcher.search(from) : matcher.match(from, request);
      return found ? MATCH : NO_MATCH;
    } catch (Stop | StackOverflowError stop) {
      if (stop instanceof StackOverflowError && !isTrial) {
        throw stop;
      }
      matcher.first = -1;
      matcher.from = regionStart;
      matcher.last = last;
      matcher.oldLast = previousEnd;
      return UNANSWERED;
    } finally {
      matcher.text = text;
      matcher.parentPattern = own;
      if (isLong) {
        // The JDK would clear its sets, at whatever size they have reached, before each later find.
        Arrays.fill(matcher.localsPos, 0, own.localTCNCount, null);
      }
      end(Math.max(fuel, 0));
      text = "";
      string = null;
      chars = NO_CHARS;
    }
  }

  private void read(CharSequence input) {
    text = input;
    charCount = 0;
    if (input instanceof String plain) {
      string = plain;
    } else if (input instanceof CharBuffer buffer
        && buffer.hasArray()
        && buffer.arrayOffset() + buffer.position() == 0) {
      chars = buffer.array();
      charCount = buffer.limit();
    }
  }

  final void step() {
    if (--fuel < 0) {
      isLong = true;
      fuel = refuel();
      if (fuel < 0) {
        throw new Stop();
      }
    }
  }

  @Override
  public final char charAt(int index) {
    step();
    if (index >= 0 && index < charCount) {
      return chars[index];
    }
    String plain = string;
    return plain != null ? plain.charAt(index) : text.charAt(index);
  }

  @Override
  public final int length() {
    return charCount > 0 ? charCount : text.length();
  }

  @Override
  public final CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  /**
   * Under {@code CANON_EQ} the JDK asks for this to normalize a cluster, which it does without a
   * counted read, and in time that is quadratic in the cluster's length.
   */
  @Override
  public final String toString() {
    if (isTrial && length() > MAX_NORMALIZED_LENGTH) {
      throw new Stop();
    }
    fuel -= Math.min(fuel, length());
    String whole = text.toString();
    if (isLimited && (safeToNormalize == null || !safeToNormalize.refersTo(whole))) {
      if (!hasLongRunOfMarks(whole)) {
        safeToNormalize = new WeakReference<>(whole);
      } else if (stopsAhead()) {
        throw new Stop();
      }
    }
    return whole;
  }

  private static boolean hasLongRunOfMarks(String whole) {
    int run = 0;
    for (int at = 0; at < whole.length() && run <= MAX_NORMALIZED_LENGTH; ) {
      int codePoint = whole.codePointAt(at);
      int type = Character.getType(codePoint);
      boolean isMark =
          type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
      run = isMark ? run + 1 : 0;
      at += Character.charCount(codePoint);
    }
    return run > MAX_NORMALIZED_LENGTH;
  }
}
