package dev.lockstep.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A stream whose start can be looked at before it is read. Unlike the JDK's, it never waits on a
 * pipe while it has bytes to give, and never asks a terminal for more after the end.
 */
final class PeekableStream extends InputStream {
  private final InputStream source;
  private final byte[] head = new byte[BlockReader.BLOCK_SIZE];
  private int position;
  private int length;
  private boolean ended;

  PeekableStream(InputStream source) {
    this.source = source;
  }

  /** Reads ahead once more; false at the end. */
  boolean peekMore() throws IOException {
    length += Math.max(0, readSource(head, length, head.length - length));
    return !ended;
  }

  /** The first bytes that were read ahead. */
  byte[] peeked(int atMost) {
    return Arrays.copyOf(head, Math.min(length, atMost));
  }

  void dropPeeked(int count) {
    position += count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int atMost) throws IOException {
    if (position == length) {
      return readSource(bytes, offset, atMost);
    }
    int count = Math.min(atMost, length - position);
    System.arraycopy(head, position, bytes, offset, count);
    position += count;
    return count;
  }

  private int readSource(byte[] bytes, int offset, int atMost) throws IOException {
    int count = ended ? -1 : source.read(bytes, offset, atMost);
    ended = count < 0;
    return count;
  }
}
