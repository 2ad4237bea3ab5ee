package dev.lockstep.direct;

import dev.lockstep.search.Anchors;
import dev.lockstep.search.InputKind;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.UnicodeSets;
import java.util.Objects;

/** Decides anchors among ordinary ASCII, and asks {@link Anchors} about all else. */
public final class Edges {
  /** ASCII {@code \w}. */
  public static final Opening WORD =
      new Opening(0x03FF_0000_0000_0000L, 0x07FF_FFFE_87FF_FFFEL, false, false);

  static final Opening NOT_WORD = new Opening(~WORD.low(), ~WORD.high(), true, false);

  private Edges() {}

  public static boolean endsLine(Anchor anchor) {
    return anchor == Anchor.FINAL_LINE_END
        || anchor == Anchor.FINAL_LINE_END_UNIX
        || anchor == Anchor.LINE_END
        || anchor == Anchor.LINE_END_UNIX
        || anchor == Anchor.LINE_END_ECMASCRIPT;
  }

  public static boolean isBoundary(Anchor anchor) {
    return anchor == Anchor.WORD_BOUNDARY
        || anchor == Anchor.LEGACY_WORD_BOUNDARY
        || anchor == Anchor.ASCII_WORD_BOUNDARY
        || anchor == Anchor.UNICODE_WORD_BOUNDARY
        || anchor == Anchor.FOLDED_WORD_BOUNDARY
        || anchor == Anchor.UCP_WORD_BOUNDARY;
  }

  public static boolean isNonBoundary(Anchor anchor) {
    return anchor == Anchor.NOT_WORD_BOUNDARY
        || anchor == Anchor.NOT_LEGACY_WORD_BOUNDARY
        || anchor == Anchor.NOT_ASCII_WORD_BOUNDARY
        || anchor == Anchor.NOT_UNICODE_WORD_BOUNDARY
        || anchor == Anchor.NOT_FOLDED_WORD_BOUNDARY
        || anchor == Anchor.NOT_UCP_WORD_BOUNDARY;
  }

  public static boolean holds(Step step, Search search, int at) {
    Anchor anchor = Objects.requireNonNull(step.anchor);
    if (search.kind() == InputKind.OPEN_BOUNDS) {
      return Anchors.holds(anchor, step.scope, search, at);
    }
    int start = search.regionStart();
    int end = search.regionEnd();
    Text text = search.text();
    if (anchor == Anchor.TEXT_START) {
      return at == start;
    } else if (anchor == Anchor.TEXT_END) {
      return at == end;
    } else if (anchor == Anchor.PREVIOUS_END) {
      return at == search.previousEnd();
    } else if (endsLine(anchor)) {
      return at == end || (!isOrdinary(text.unit(at)) && Anchors.holds(anchor, 0, search, at));
    }
    int before = at > start ? text.unit(at - 1) : ' ';
    if (isBoundary(anchor) || isNonBoundary(anchor)) {
      int after = at < end ? text.unit(at) : ' ';
      if ((before | after) < 0x80) {
        return (WORD.allows(before) != WORD.allows(after)) == isBoundary(anchor);
      } else if (Math.max(before, after) < Character.MIN_SURROGATE && !text.isUtf8()) {
        if (anchor == Anchor.UNICODE_WORD_BOUNDARY || anchor == Anchor.NOT_UNICODE_WORD_BOUNDARY) {
          return (Letters.WORD.contains(before) != Letters.WORD.contains(after))
              == isBoundary(anchor);
        } else if (hasAsciiWords(anchor) && !isMark(before) && !isMark(after)) {
          return (WORD.allows(before) != WORD.allows(after)) == isBoundary(anchor);
        }
      }
    } else if (at < end && (isOrdinary(before) || before == '\n')) {
      return at == start || before == '\n';
    }
    return Anchors.holds(anchor, 0, search, at);
  }

  private static boolean hasAsciiWords(Anchor anchor) {
    return anchor == Anchor.WORD_BOUNDARY
        || anchor == Anchor.NOT_WORD_BOUNDARY
        || anchor == Anchor.ASCII_WORD_BOUNDARY
        || anchor == Anchor.NOT_ASCII_WORD_BOUNDARY;
  }

  private static boolean isOrdinary(int unit) {
    return unit > '\r' && unit < 0x80;
  }

  private static boolean isMark(int unit) {
    return unit >= Anchors.FIRST_MARK && Marks.NON_SPACING.contains(unit);
  }

  // Each in a class of its own, so that its table is read only when a text needs it.
  private static final class Letters {
    static final ClassBitmap WORD = new ClassBitmap(UnicodeSets.word());
  }

  private static final class Marks {
    static final ClassBitmap NON_SPACING = new ClassBitmap(UnicodeSets.nonSpacingMarks());
  }
}
