package dev.lockstep.find;

import java.util.ConcurrentModificationException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.regex.MatchResult;

/** The matches that a cursor has yet to find, as one operation that starts with the first pull. */
public abstract class Results extends Spliterators.AbstractSpliterator<MatchResult> {
  private final Cursor cursor;
  private boolean started;
  private boolean finished;
  private int modifications;

  protected Results(Cursor cursor) {
    super(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL);
    this.cursor = cursor;
  }

  /** The current match as a value. */
  protected abstract MatchResult snapshot(Cursor at);

  @Override
  public final boolean tryAdvance(Consumer<? super MatchResult> action) {
    if (finished) {
      return false;
    }
    if (!started) {
      cursor.begin();
      started = true;
    } else if (cursor.modifications != modifications) {
      throw new ConcurrentModificationException("The matcher changed while its stream was open");
    }
    if (!cursor.find()) {
      finished = true;
      return false;
    }
    modifications = cursor.modifications;
    MatchResult result = snapshot(cursor);
    cursor.isInCallback = true;
    try {
      action.accept(result);
    } finally {
      cursor.isInCallback = false;
    }
    return true;
  }
}
