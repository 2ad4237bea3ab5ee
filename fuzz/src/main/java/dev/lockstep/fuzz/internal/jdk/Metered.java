package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.fuzz.internal.oracle.Oracle;

/** A text that stops a backtracker which reads it too often. */
public final class Metered implements CharSequence {
  private final String text;
  private int readsLeft;

  Metered(String text) {
    this(text, 200_000);
  }

  public Metered(String text, int maxReads) {
    this.text = text;
    this.readsLeft = maxReads;
  }

  @Override
  public char charAt(int index) {
    if (--readsLeft < 0) {
      throw new Oracle.GaveUp();
    }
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
