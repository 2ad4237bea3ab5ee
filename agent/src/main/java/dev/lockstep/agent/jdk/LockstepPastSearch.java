package dev.lockstep.agent.jdk;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A search that Lockstep has answered, with all that the JDK needs to repeat it. */
final class LockstepPastSearch {
  /** A program may reset a matcher to let go of its text, so only short strings are held. */
  private static final int MAX_HELD_LENGTH = 256;

  LockstepRoute route;
  int request;
  int from;
  boolean found;

  private @Nullable String shortText;
  private @Nullable WeakReference<CharSequence> otherText;
  private int previousEnd;
  private int regionStart;
  private int regionEnd;
  private boolean transparentBounds;
  private boolean anchoringBounds;

  LockstepPastSearch(LockstepRoute route) {
    this.route = route;
  }

  /** Takes the text, the region and the outcome from a matcher that has not changed since. */
  void set(Matcher matcher, LockstepRoute route, int request, int from, int previousEnd) {
    this.route = route;
    this.request = request;
    this.from = from;
    this.previousEnd = previousEnd;
    found = matcher.first >= 0;
    regionStart = matcher.from;
    regionEnd = matcher.to;
    transparentBounds = matcher.transparentBounds;
    anchoringBounds = matcher.anchoringBounds;
    shortText =
        matcher.text instanceof String text && text.length() <= MAX_HELD_LENGTH ? text : null;
    if (shortText == null && (otherText == null || !otherText.refersTo(matcher.text))) {
      otherText = new WeakReference<>(matcher.text);
    }
  }

  /** A matcher on which the JDK has repeated the search, or null if it could not confirm it. */
  @Nullable Matcher repeat(LockstepMeter meter, int last) {
    CharSequence text = shortText != null || otherText == null ? shortText : otherText.get();
    if (text == null || regionEnd > text.length()) {
      return null;
    }
    Matcher twin = route.original.matcher(text);
    twin.from = regionStart;
    twin.to = regionEnd;
    twin.transparentBounds = transparentBounds;
    twin.anchoringBounds = anchoringBounds;
    twin.last = last;
    twin.oldLast = previousEnd;
    int outcome = meter.run(twin, route, LockstepMeter.TRIAL, request, from);
    return outcome == (found ? LockstepRoute.MATCH : LockstepRoute.NO_MATCH) ? twin : null;
  }
}
