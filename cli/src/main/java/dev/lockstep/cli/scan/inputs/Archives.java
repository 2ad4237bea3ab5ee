package dev.lockstep.cli.scan.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lockstep.cli.scan.bytecode.ClassScanner;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Reads the classes of one archive and of those inside it, in time that is bounded by its size. No
 * entry is written under its own name, and no size that an entry declares is believed.
 */
final class Archives {
  static final int MAX_CLASS_BYTES = 16 << 20;
  static final String CLASS_TOO_LARGE = "a class of over 16 MiB is not read";

  private static final String MAGIC = "PK\3\4";

  /** An ear holds wars, which hold jars, which now and then hold jars. */
  private static final int MAX_DEPTH = 5;

  // Classes shrink to a third or so, and a bomb to a thousandth.
  private static final int MAX_EXPANSION = 20;
  private static final long MIN_ALLOWANCE = 64 << 20;

  // What opening an entry and an archive costs, in bytes unpacked.
  private static final int ENTRY_COST = 200;
  private static final int ARCHIVE_COST = 20_000;

  /** Ends the reading of the outermost archive. */
  private static final class TooLarge extends IOException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super("it unpacks to over " + MAX_EXPANSION + " times its size; the rest is not read");
    }
  }

  private final ClassScanner classes;
  private final BiConsumer<String, IOException> failures;
  private final byte[] buffer = new byte[1 << 16];
  private long allowance;

  private Archives(ClassScanner classes, BiConsumer<String, IOException> failures, long size) {
    this.classes = classes;
    this.failures = failures;
    this.allowance = MIN_ALLOWANCE + MAX_EXPANSION * size;
  }

  static boolean isArchiveName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Stream.of(".jar", ".war", ".ear", ".aar", ".zip").anyMatch(lower::endsWith);
  }

  /** Whether a file with these first bytes is an archive, perhaps behind a launch script. */
  static boolean isArchive(byte[] start) {
    String text = new String(start, ISO_8859_1);
    return text.startsWith("#!") ? text.contains(MAGIC) : text.startsWith(MAGIC);
  }

  /** An entry that cannot be read goes to {@code failures}, and does not stop the others. */
  static void read(
      Path file, String name, ClassScanner classes, BiConsumer<String, IOException> failures)
      throws IOException {
    new Archives(classes, failures, Files.size(file)).read(file, name, 1);
  }

  private void read(Path file, String name, int depth) throws IOException {
    // This encoding is only for names that are not marked as UTF-8, and it refuses none.
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      for (Enumeration<? extends ZipEntry> all = zip.entries(); all.hasMoreElements(); ) {
        ZipEntry entry = all.nextElement();
        spend(ENTRY_COST);
        try {
          readEntry(zip, entry, name, depth);
        } catch (TooLarge tooLarge) {
          throw tooLarge;
        } catch (IOException failure) {
          failures.accept(name + "!/" + entry.getName(), failure);
        }
      }
    } catch (ZipException | IllegalArgumentException damaged) {
      throw new IOException("damaged archive: " + damaged.getMessage(), damaged);
    } catch (EOFException cut) {
      throw new IOException("damaged archive: it ends too soon", cut);
    }
  }

  private void readEntry(ZipFile zip, ZipEntry entry, String archive, int depth)
      throws IOException {
    if (Inputs.isClassName(entry.getName())) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      unpack(zip, entry, bytes, MAX_CLASS_BYTES);
      classes.read(bytes.toByteArray(), archive);
    } else if (isArchiveName(entry.getName()) && !Inputs.isResourceFork(entry.getName())) {
      if (depth == MAX_DEPTH) {
        throw new IOException("archives nested over " + MAX_DEPTH + " deep are not read");
      }
      spend(ARCHIVE_COST);
      Path copy = Files.createTempFile("lockstep-scan", ".zip");
      try {
        try (OutputStream out = Files.newOutputStream(copy)) {
          unpack(zip, entry, out, Long.MAX_VALUE);
        }
        read(copy, archive + "!/" + entry.getName(), depth + 1);
      } finally {
        Files.deleteIfExists(copy);
      }
    }
  }

  private void unpack(ZipFile zip, ZipEntry entry, OutputStream out, long limit)
      throws IOException {
    CRC32 checksum = new CRC32();
    long size = 0;
    // Entries can overlap, and packed bytes can unpack to nothing, so those are charged too.
    spend(Math.max(entry.getCompressedSize(), 0));
    try (InputStream in = zip.getInputStream(entry)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        spend(count);
        size += count;
        if (size > limit) {
          throw new IOException(CLASS_TOO_LARGE);
        }
        checksum.update(buffer, 0, count);
        out.write(buffer, 0, count);
      }
    } catch (ZipException damaged) {
      throw new IOException("damaged entry: " + damaged.getMessage(), damaged);
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new IOException("damaged entry: its checksum is wrong");
    }
  }

  private void spend(long bytes) throws TooLarge {
    allowance -= bytes;
    if (allowance < 0) {
      throw new TooLarge();
    }
  }
}
