package dev.lockstep.agent.jdk;

import java.util.BitSet;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * What the agent keeps for a pattern. A loaded class cannot gain a field, so this takes the place
 * of the pattern's root node, and behaves as that node if the JDK runs it.
 *
 * <p>Only {@link #newMatcherState} is needed. The other methods are shortcuts and reports.
 */
public abstract class LockstepRoute extends Pattern.Node {
  // The kinds of request. The first two are the JDK's own numbers.
  public static final int LOOKING_AT = 0;
  public static final int MATCHES = 1;
  public static final int FIND = 2;

  // The outcomes. The patched matcher returns the first two as its booleans.
  public static final int NO_MATCH = 0;
  public static final int MATCH = 1;
  public static final int UNANSWERED = -1;

  public final String source;

  /** Those that the pattern was compiled with. */
  public final int flags;

  /** The first pattern that took this route. Equal ones copy its compiled form. */
  final Pattern original;

  /** Whether {@link #observe} is called. */
  final boolean isObserved;

  private final Pattern.Node jdkRoot;
  private volatile @Nullable Pattern withCheckpoints;
  private @Nullable Boolean hasSeparateParts;

  protected LockstepRoute(Object pattern, int flags, boolean isObserved) {
    this.original = (Pattern) pattern;
    this.source = original.pattern();
    this.flags = flags;
    this.isObserved = isObserved;
    this.jdkRoot = original.root;
  }

  /** A state for a matcher that needs one. It stays with the matcher through other patterns. */
  protected abstract LockstepMatcherState newMatcherState();

  /**
   * Answers a matcher's first request on all of its text, which most often is its only one, without
   * a {@link LockstepMatcherState}. A match is written to the groups.
   */
  protected int searchAll(int request, CharSequence text, int length, int[] groups) {
    return UNANSWERED;
  }

  /** The same, for the first request on a part of the text. */
  protected int searchRegion(
      int request,
      CharSequence text,
      int start,
      int end,
      boolean transparentBounds,
      boolean anchoringBounds,
      int[] groups) {
    return UNANSWERED;
  }

  /** True only if the JDK needs no meter for a search of a region of this length. */
  protected boolean isSafeOnJdk(int regionLength) {
    return false;
  }

  /** True only if a find here gives an empty match, without groups, at this very position. */
  protected boolean matchesEmptyAt(CharSequence text, int at, int length) {
    return false;
  }

  /** True only if a find that begins after the text's start, with so many chars left, fails. */
  protected boolean failsLater(int charsLeft) {
    return false;
  }

  /** True only if the search that found this match cannot have met the end of its region. */
  protected boolean staysClearOfEnd(
      CharSequence text, int matchStart, int matchEnd, int regionEnd) {
    return false;
  }

  /** A search is about to run. It returns how many searches its time is to stand for, or 0. */
  protected int observe(int request, boolean continuesLoop) {
    return 0;
  }

  /** The time of a search for which {@link #observe} gave this weight. */
  protected void addSample(int weight, long nanos) {}

  /** A caller has been given something that the JDK could not confirm. */
  protected void noteUnconfirmed() {}

  /** The number of groups that the JDK found, not counting group 0. */
  public final int jdkGroupCount() {
    return original.capturingGroupCount - 1;
  }

  /** The number of loops for which the JDK keeps a set of the positions where they have failed. */
  public final int jdkPositionSets() {
    return original.localTCNCount;
  }

  /** The groups that the JDK repeats as themselves, and so sets back when it gives one back. */
  public final BitSet jdkRepeatedGroups() {
    return LockstepNodes.repeatedGroups(original);
  }

  /** Whether the JDK's find tries every start, and so says that it hit the end if it fails. */
  final boolean triesEveryStart() {
    return jdkRoot != original.matchRoot;
  }

  final boolean failureMovesPosition() {
    Boolean moves = hasSeparateParts;
    if (moves == null) {
      moves = LockstepNodes.hasSeparateParts(original);
      hasSeparateParts = moves;
    }
    return moves;
  }

  /** A copy of the pattern, since checkpoints would make the original overflow a stack sooner. */
  final Pattern withCheckpoints() {
    Pattern copy = withCheckpoints;
    if (copy == null) {
      LockstepGuard.enter();
      try {
        copy = Pattern.compile(source, flags);
      } catch (PatternSyntaxException deep) {
        // The pattern has compiled before, so this is how the JDK reports a lack of stack.
        throw new StackOverflowError();
      } finally {
        LockstepGuard.exit();
      }
      LockstepCheckpoint.addTo(copy);
      withCheckpoints = copy;
    }
    return copy;
  }

  @Override
  final boolean match(Matcher matcher, int at, CharSequence text) {
    return jdkRoot.match(matcher, at, text);
  }
}
