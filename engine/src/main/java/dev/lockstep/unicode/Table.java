package dev.lockstep.unicode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A generated resource of named rows of numbers. A line is {@code name,alias= 1 2 3}, each number
 * in base 36 as its difference from the one before. The file is read on first use, and a row is
 * decoded only when asked for. Threads that race do the same work twice, which is harmless.
 */
final class Table {
  static final int RADIX = 36;

  private final String resource;
  private volatile @Nullable Map<String, Row> rows;

  Table(String resource) {
    this.resource = resource;
  }

  /** The set with this exact name, or null. */
  @Nullable CodePointSet find(String name) {
    Row row = rows().get(name);
    return row == null ? null : row.set();
  }

  CodePointSet set(String name) {
    return Objects.requireNonNull(find(name), name);
  }

  int[] numbers(String name) {
    return Objects.requireNonNull(rows().get(name), name).numbers();
  }

  static String read(String resource) {
    try (InputStream in = Table.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException(
            "The Unicode data dev/lockstep/unicode/" + resource + " is missing from the jar");
      }
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, Row> rows() {
    Map<String, Row> known = rows;
    if (known == null) {
      known = index(read(resource));
      rows = known;
    }
    return known;
  }

  private static Map<String, Row> index(String text) {
    Map<String, Row> index = new HashMap<>();
    for (int start = 0; start < text.length(); ) {
      int equals = text.indexOf('=', start);
      int end = text.indexOf('\n', equals);
      Row row = new Row(text.substring(equals + 1, end).stripTrailing());
      for (String name : text.substring(start, equals).split(",", -1)) {
        index.put(name, row);
      }
      start = end + 1;
    }
    return index;
  }

  private static final class Row {
    // A space precedes each number.
    private final String encoded;
    private volatile @Nullable CodePointSet set;

    Row(String encoded) {
      this.encoded = encoded;
    }

    int[] numbers() {
      int count = 0;
      for (int at = encoded.indexOf(' '); at >= 0; at = encoded.indexOf(' ', at + 1)) {
        count++;
      }
      int[] numbers = new int[count];
      for (int i = 0, space = 0, value = 0; i < count; i++) {
        int end = i + 1 < count ? encoded.indexOf(' ', space + 1) : encoded.length();
        value += Integer.parseInt(encoded, space + 1, end, RADIX);
        numbers[i] = value;
        space = end;
      }
      return numbers;
    }

    CodePointSet set() {
      CodePointSet known = set;
      if (known == null) {
        known = CodePointSet.ofBounds(numbers());
        set = known;
      }
      return known;
    }
  }
}
