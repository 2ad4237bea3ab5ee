package dev.lockstep.text;

/** Upper bounds on the heap that objects take, whichever layout the JVM uses. */
public final class Heap {
  /** A reference, where it is not compressed. */
  public static final int REFERENCE = 8;

  /** An object of up to six fields, or an empty collection. */
  public static final int OBJECT = 64;

  private static final int ARRAY_HEADER = 24;

  private Heap() {}

  public static long array(long length, int elementBytes) {
    return ARRAY_HEADER + length * elementBytes;
  }

  public static long ints(long length) {
    return array(length, Integer.BYTES);
  }

  public static long references(long length) {
    return array(length, REFERENCE);
  }

  /** An open hash table that has just doubled. */
  public static long hashTable(long entries, int entryBytes) {
    return 2 * OBJECT + array(33 + 3 * entries, entryBytes) + ARRAY_HEADER;
  }
}
