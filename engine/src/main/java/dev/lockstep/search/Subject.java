package dev.lockstep.search;

import dev.lockstep.nfa.Program;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/** The half of a {@link Search} that says what is searched: the text, its region and its bounds. */
public abstract class Subject {
  // The kinds of input, as the direct form tells them apart. The first three have plain bounds.
  public static final byte STRING = 0;
  public static final byte CHARS = 1;
  public static final byte UTF8 = 2;

  /** Text outside the region matters. */
  public static final byte OPEN_BOUNDS = 3;

  /** An end of the region is inside a character, or a position plus a count may overflow. */
  public static final byte AWKWARD = 4;

  private static final int MAX_PLAIN_TEXT = 1 << 30;

  private CharSequence input;
  // Made on demand, since generated code reads the input itself.
  private @Nullable Text text;
  private int regionStart;
  private int regionEnd;
  private boolean transparentBounds;
  private boolean anchoringBounds = true;
  private byte kind;

  Subject(Text text) {
    this(text.chars(), text.length());
    this.text = text;
    kind = kind != AWKWARD && text.isUtf8() ? UTF8 : kind;
  }

  Subject(CharSequence input, int length) {
    this.input = input;
    this.regionEnd = length;
    this.kind = length > MAX_PLAIN_TEXT ? AWKWARD : input instanceof String ? STRING : CHARS;
  }

  /** Drops what is known of the text. */
  public abstract void forget();

  /** Sets the region, and forgets all that is known of the text, which may have changed. */
  public void setRegion(int regionStart, int regionEnd) {
    this.input = text().chars();
    this.regionStart = regionStart;
    this.regionEnd = regionEnd;
    classify();
  }

  public void setBounds(boolean transparent, boolean anchoring) {
    this.transparentBounds = transparent;
    this.anchoringBounds = anchoring;
    classify();
  }

  private void classify() {
    Text all = text();
    boolean isPart = regionEnd - regionStart != all.length();
    if (all.length() > MAX_PLAIN_TEXT
        || (isPart && (all.splitsCharacter(regionStart) || all.splitsCharacter(regionEnd)))) {
      kind = AWKWARD;
    } else if (isPart && (transparentBounds || !anchoringBounds)) {
      kind = OPEN_BOUNDS;
    } else {
      kind = all.isUtf8() ? UTF8 : all.string() != null ? STRING : CHARS;
    }
    forget();
  }

  public Text text() {
    Text known = text;
    if (known == null) {
      known = Text.of(input, regionEnd);
      text = known;
    }
    return known;
  }

  /** The text, unless it is UTF-8. */
  public CharSequence input() {
    return input;
  }

  /** The length of the whole text. */
  public int length() {
    return text == null ? regionEnd : text.length();
  }

  public byte kind() {
    return kind;
  }

  public int regionStart() {
    return regionStart;
  }

  public int regionEnd() {
    return regionEnd;
  }

  public boolean hasTransparentBounds() {
    return transparentBounds;
  }

  public boolean hasAnchoringBounds() {
    return anchoringBounds;
  }

  /** The lowest position that a state of this {@link Program#scope} may reach. */
  public int floor(int scope) {
    return transparentBounds && (scope & Program.IN_LOOKBEHIND) != 0 ? 0 : regionStart;
  }

  /** The highest position that a state of this scope may reach. No character is read across it. */
  public int ceiling(int scope) {
    return transparentBounds && (scope & Program.IN_LOOKAHEAD) != 0 ? text().length() : regionEnd;
  }
}
