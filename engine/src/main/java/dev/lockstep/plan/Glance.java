package dev.lockstep.plan;

import dev.lockstep.direct.Form;
import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Screen;
import org.jspecify.annotations.Nullable;

/**
 * Rules out a request on all of a text before any object is made for it. It copies what it needs
 * from the form: with hundreds of patterns in turn, each object read is a cache miss.
 */
public final class Glance {
  /** Reading more, with less than the speed of the generated code, would seldom pay. */
  static final int MAX_CLASS_SCAN = 256;

  // Whether the form has been used since the cache last asked. It is kept here, which every call
  // reads, and a busy pattern writes it once for each time that the cache asks.
  private static final byte USED = 0;
  private static final byte IDLE = 1;

  private byte use = IDLE;
  private boolean isRetired;

  private final int minLength;
  private final int maxLength;
  private final boolean anchored;
  private final long firstLow;
  private final long firstHigh;

  // Set by a ScreenTrial. All that they hold is final, so threads read them without a lock.
  @Nullable Screen screen;
  @Nullable Opening rareClass;

  Glance(Form form) {
    this.minLength = form.minLength;
    this.maxLength = form.maxLength;
    this.anchored = form.anchored;
    this.firstLow = form.opening.low();
    this.firstHigh = form.opening.high();
  }

  /** Counts a use of the form, and says whether the pattern still holds that. */
  public boolean mark() {
    if (use != USED && !isRetired) {
      use = USED;
    }
    return use == USED;
  }

  boolean takeMark() {
    boolean wasUsed = use == USED;
    use = IDLE;
    return wasUsed;
  }

  /** Lets go of what was charged to the form, since a pattern may hold this until its next call. */
  void retire() {
    isRetired = true;
    use = IDLE;
    screen = null;
    rareClass = null;
  }

  /** Whether the length, the first character or something missing shows that there is no match. */
  public boolean rulesOut(boolean isFind, CharSequence input, int length) {
    if (length < minLength || length > maxLength) {
      return true;
    } else if ((anchored || !isFind) && length > 0) {
      int first = input instanceof String string ? string.charAt(0) : input.charAt(0);
      if (first < 0x80 && !Opening.hasAscii(firstLow, firstHigh, first)) {
        return true;
      }
    }
    Screen known = screen;
    if (known != null && input instanceof String string && known.rulesOut(string)) {
      return true;
    }
    Opening needed = rareClass;
    return needed != null && length <= MAX_CLASS_SCAN && !needed.allowsAnyOf(input, length);
  }
}
