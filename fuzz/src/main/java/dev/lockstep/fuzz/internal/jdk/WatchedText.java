package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.fuzz.internal.oracle.Oracle;
import java.util.function.IntConsumer;

/** A text that passes the index of each read to a watcher, which may wait or throw. */
public record WatchedText(String text, IntConsumer watcher) implements CharSequence {
  /** A text that stops a backtracker which reads it too often. */
  public static WatchedText metered(String text, int maxReads) {
    int[] readsLeft = {maxReads};
    return new WatchedText(
        text,
        index -> {
          if (--readsLeft[0] < 0) {
            throw new Oracle.GaveUp();
          }
        });
  }

  @Override
  public char charAt(int index) {
    watcher.accept(index);
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
