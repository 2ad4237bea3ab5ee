package dev.lockstep.fuzz.internal.trial;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.search.Search.Mode;
import org.jspecify.annotations.Nullable;

/** Follows the state of a matcher from outside, to say which search each call stands for. */
final class MatcherModel {
  private static final int NONE = -1;

  private String text;
  private int regionStart;
  private int regionEnd;
  private boolean transparentBounds;
  private boolean anchoringBounds = true;
  private int matchEnd = NONE;
  private boolean matchIsEmpty;
  private int previousEnd = NONE;
  // After searches whose results were not seen, the position is unknown until the next reset.
  private boolean lost;

  MatcherModel(String text) {
    this.text = text;
    this.regionEnd = text.length();
  }

  String text() {
    return text;
  }

  /** Says that the position is unknown until the next reset. */
  void lose() {
    lost = true;
  }

  /** Takes in a call and its result. Returns the search that it made, if it made one known here. */
  @Nullable Request follow(Call call, Object result) {
    if (call.op().effect == Call.Effect.HIDDEN_SEARCHES) {
      lost = true;
      return null;
    } else if (result instanceof AnyMatcher.Thrown && !isValidSearch(call)) {
      return null;
    }
    switch (call.op()) {
      case FIND -> {
        return search(Mode.FIND, Math.max(regionStart, matchEnd + (matchIsEmpty ? 1 : 0)), result);
      }
      case FIND_FROM -> {
        reset(text, 0, text.length());
        return search(Mode.FIND, call.number(0), result);
      }
      case MATCHES -> {
        return search(Mode.WHOLE, regionStart, result);
      }
      case LOOKING_AT -> {
        return search(Mode.PREFIX, regionStart, result);
      }
      case REGION -> reset(text, call.number(0), call.number(1));
      case RESET -> reset(text, 0, text.length());
      case RESET_TO -> reset(call.string(), 0, call.string().length());
      case TRANSPARENT_BOUNDS -> transparentBounds = call.flag();
      case ANCHORING_BOUNDS -> anchoringBounds = call.flag();
      default -> {}
    }
    return null;
  }

  private boolean isValidSearch(Call call) {
    return call.op() == Call.Op.FIND_FROM
        ? call.number(0) >= 0 && call.number(0) <= text.length()
        : call.op().effect == Call.Effect.SEARCH;
  }

  private void reset(String text, int regionStart, int regionEnd) {
    this.text = text;
    this.regionStart = regionStart;
    this.regionEnd = regionEnd;
    matchEnd = NONE;
    matchIsEmpty = false;
    previousEnd = NONE;
    lost = false;
  }

  private @Nullable Request search(Mode mode, int from, Object result) {
    if (lost || from > regionEnd) {
      return null;
    }
    Request request =
        new Request(
            text,
            regionStart,
            regionEnd,
            transparentBounds,
            anchoringBounds,
            mode,
            from,
            previousEnd == NONE ? from : previousEnd);
    if (result instanceof Answer answer && answer.kind() == Answer.Kind.MATCH) {
      matchEnd = answer.bounds().get(1);
      matchIsEmpty = answer.bounds().get(0) == matchEnd;
    } else {
      matchIsEmpty = false;
    }
    previousEnd = Math.max(matchEnd, 0);
    return request;
  }
}
