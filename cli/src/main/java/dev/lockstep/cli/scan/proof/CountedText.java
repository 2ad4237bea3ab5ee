package dev.lockstep.cli.scan.proof;

/** A text that counts how often it is read, and stops its reader at a limit. */
class CountedText implements CharSequence {
  /** Unwinds the JDK's matcher. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }

  private final String text;
  private final long limit;
  private long reads;

  CountedText(String text, long limit) {
    this.text = text;
    this.limit = limit;
  }

  /** One more than the limit, if the reader was stopped. */
  final long reads() {
    return reads;
  }

  @Override
  public char charAt(int index) {
    if (++reads > limit) {
      throw new Stopped();
    }
    return text.charAt(index);
  }

  @Override
  public final int length() {
    return text.length();
  }

  @Override
  public final CharSequence subSequence(int from, int to) {
    return text.substring(from, to);
  }

  @Override
  public final String toString() {
    return text;
  }
}
