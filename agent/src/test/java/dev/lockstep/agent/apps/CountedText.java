package dev.lockstep.agent.apps;

import java.util.concurrent.CancellationException;

/** A text that counts its reads, and throws past a limit. */
public final class CountedText implements CharSequence {
  private final String text;
  private final long maxReads;
  private long reads;

  public CountedText(String text, long maxReads) {
    this.text = text;
    this.maxReads = maxReads;
  }

  public long reads() {
    return reads;
  }

  @Override
  public char charAt(int index) {
    if (++reads > maxReads) {
      throw new CancellationException();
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
