package dev.lockstep.cli.input;

import java.util.Arrays;

/** Lines that have been read, and must wait before they are handed on in a block. */
public final class HeldLines {
  private byte[] bytes = {};
  private int length;
  private char terminator = '\n';
  private long firstLine = 1;
  private long offset;
  private boolean isStarted;

  /** No line ends before this index. */
  private int searchedTo;

  public void add(Block block) {
    if (!isStarted) {
      offset = block.offset();
      isStarted = true;
    }
    if (block.length() > bytes.length - length) {
      long needed = (long) length + block.length();
      // A length that no array can have ends in an OutOfMemoryError, as any that is too large does.
      bytes = Arrays.copyOf(bytes, (int) Math.min(needed + length / 2, Integer.MAX_VALUE));
    }
    System.arraycopy(block.bytes(), 0, bytes, length, block.length());
    length += block.length();
    terminator = block.usesLf() ? '\n' : '\r';
  }

  public int length() {
    return length;
  }

  /** The number of the first line that is held. */
  public long firstLine() {
    return firstLine;
  }

  public byte[] copy(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  /**
   * The length of the whole lines before an index. No call may give a lower index than the last.
   */
  public int wholeLinesBefore(int index) {
    int end = ByteScans.afterLast(bytes, searchedTo, index, terminator);
    boolean found = end > searchedTo;
    searchedTo = index;
    return found ? end : 0;
  }

  /** Removes so many bytes from the start, as a block. */
  public Block take(int count) {
    Block block = new Block(copy(0, count), count, terminator, firstLine, offset);
    firstLine += ByteScans.count(bytes, 0, count, terminator);
    offset += count;
    length -= count;
    searchedTo = Math.max(0, searchedTo - count);
    System.arraycopy(bytes, count, bytes, 0, length);
    return block;
  }
}
