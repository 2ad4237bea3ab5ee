package dev.lockstep.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Reads the files that gzip has packed as the text that they hold. */
public final class Gzip {
  private static final byte[] MAGIC = {0x1F, (byte) 0x8B};
  private static final int BUFFER_SIZE = 1 << 16;

  private Gzip() {}

  /** Whether a file has both the name and the first bytes of one. */
  public static boolean isPacked(Path file) throws IOException {
    if (!file.toString().endsWith(".gz") || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    }
  }

  /** Opens any file, and unpacks it if it is packed. */
  public static InputStream open(Path file) throws IOException {
    if (!isPacked(file)) {
      return Files.newInputStream(file);
    }
    InputStream packed = Files.newInputStream(file);
    try {
      return new GZIPInputStream(packed, BUFFER_SIZE);
    } catch (IOException failure) {
      packed.close();
      throw new IOException("it looks binary, and its gzip header is damaged", failure);
    }
  }
}
