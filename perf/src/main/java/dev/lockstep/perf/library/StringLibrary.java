package dev.lockstep.perf.library;

/** A library that reads Strings. */
abstract class StringLibrary<P, M> implements Library<P, M, String> {
  @Override
  public final String encode(String text) {
    return text;
  }

  @Override
  public final int length(String text) {
    return text.length();
  }

  @Override
  public final int chars(String text, int from, int to) {
    return to - from;
  }
}
