package dev.lockstep.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * The agent's jar, held in memory, since a deployment may write over the file while the JVM runs.
 * The JDK's readers need a file, or else inflate every entry to find the next.
 */
final class JarImage {
  // The zip format's record at the end of the file.
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_ENTRY_COUNT = 10;
  private static final int END_DIRECTORY = 16;
  private static final int END_LENGTH = 22;

  // Its record for an entry in the directory.
  private static final int METHOD = 10;
  private static final int PACKED_SIZE = 20;
  private static final int SIZE = 24;
  private static final int NAME_LENGTH = 28;
  private static final int EXTRA_LENGTH = 30;
  private static final int COMMENT_LENGTH = 32;
  private static final int HEADER_OFFSET = 42;
  private static final int NAME = 46;

  // Its header before an entry's data.
  private static final int HEADER_NAME_LENGTH = 26;
  private static final int HEADER_EXTRA_LENGTH = 28;
  private static final int HEADER_LENGTH = 30;

  private static final int STORED = 0;

  private final byte[] image;
  private final Map<String, Integer> records = new HashMap<>(1 << 11);

  private JarImage(byte[] image) {
    this.image = image;
    int end = image.length - END_LENGTH;
    while (int32(end) != END_SIGNATURE) {
      end--;
    }
    int record = int32(end + END_DIRECTORY);
    for (int left = int16(end + END_ENTRY_COUNT); left > 0; left--) {
      int length = int16(record + NAME_LENGTH);
      records.put(new String(image, record + NAME, length, ISO_8859_1), record);
      record += NAME + length + int16(record + EXTRA_LENGTH) + int16(record + COMMENT_LENGTH);
    }
  }

  static JarImage of(File file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      return new JarImage(in.readAllBytes());
    }
  }

  /** The contents of an entry, or null if there is none. */
  byte @Nullable [] read(String path) {
    Integer record = records.get(path);
    if (record == null) {
      return null;
    }
    int header = int32(record + HEADER_OFFSET);
    int data =
        header
            + HEADER_LENGTH
            + int16(header + HEADER_NAME_LENGTH)
            + int16(header + HEADER_EXTRA_LENGTH);
    if (int16(record + METHOD) == STORED) {
      return Arrays.copyOfRange(image, data, data + int32(record + SIZE));
    }
    byte[] contents = new byte[int32(record + SIZE)];
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(image, data, int32(record + PACKED_SIZE));
      if (inflater.inflate(contents) != contents.length) {
        throw new DataFormatException("the entry is cut short");
      }
      return contents;
    } catch (DataFormatException e) {
      // A LinkageError sends the pattern that needed this back to the JDK.
      throw new LinkageError("cannot read " + path + " from the agent's jar", e);
    } finally {
      inflater.end();
    }
  }

  private int int16(int at) {
    return (image[at] & 0xFF) | (image[at + 1] & 0xFF) << 8;
  }

  private int int32(int at) {
    return int16(at) | int16(at + 2) << 16;
  }
}
