package dev.lockstep.text;

/**
 * Keeps a cache line free before the fields of scratch that every search writes. A subclass keeps
 * one free after them too, by making its instances of a last subclass with eight longs.
 *
 * <p>The collector packs the scratch of different threads together, and beside what they share.
 * Without padding, two threads on one pattern can be slower than one (the threads benchmark).
 */
@SuppressWarnings("unused")
public abstract class Padded {
  // The JVM would put a subclass's field in the gap after the object's header.
  private int gap;
  private long a, b, c, d, e, f, g, h;
}
