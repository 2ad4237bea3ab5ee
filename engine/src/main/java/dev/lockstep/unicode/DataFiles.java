package dev.lockstep.unicode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads the resources of this package. */
final class DataFiles {
  private DataFiles() {}

  static byte[] read(String name) {
    byte[] content = fromOwnJar(name);
    return content != null ? content : fromClassLoader(name);
  }

  static String text(byte[] content) {
    return new String(content, ISO_8859_1);
  }

  /**
   * The first resource that a class loader finds costs up to 20 ms, as it searches the JDK's image
   * and sets up URL connections. Our jar is already open, and reading it costs 1 ms.
   */
  private static byte @Nullable [] fromOwnJar(String name) {
    try {
      CodeSource source = DataFiles.class.getProtectionDomain().getCodeSource();
      URL location = source == null ? null : source.getLocation();
      if (location == null || !location.getProtocol().equals("file")) {
        return null;
      }
      File file = new File(location.toURI());
      if (!file.isFile()) {
        return null;
      }
      try (ZipFile jar = new ZipFile(file)) {
        ZipEntry entry = jar.getEntry(path(name));
        return entry == null ? null : jar.getInputStream(entry).readAllBytes();
      }
    } catch (IOException | URISyntaxException | RuntimeException e) {
      // A security manager, or a location that only the class loader understands.
      return null;
    }
  }

  private static byte[] fromClassLoader(String name) {
    try (InputStream in = DataFiles.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(
            "The Unicode data " + path(name) + " is missing from the jar");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new IllegalStateException("The Unicode data " + path(name) + " cannot be read", e);
    }
  }

  private static String path(String name) {
    return DataFiles.class.getPackageName().replace('.', '/') + '/' + name;
  }
}
