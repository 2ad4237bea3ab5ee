package dev.lockstep.literal;

/**
 * The scratch of a scan, for one thread at a time. It is tiny until used and keeps no reference to
 * a text. What it remembers between calls affects only speed.
 */
public final class ScanBuffer {
  private static final byte[] NO_BYTES = {};

  private byte[] bytes = NO_BYTES;

  byte[] bytes(int length) {
    if (bytes.length < length) {
      bytes = new byte[length];
    }
    return bytes;
  }
}
