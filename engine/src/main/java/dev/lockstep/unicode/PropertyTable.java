package dev.lockstep.unicode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A generated resource of named rows of numbers. A line is {@code name,alias=6: 1 2 3}: the length
 * of what follows the colon, so that a row can be skipped unread, and then each number in base 36
 * as its difference from the one before. The file is read on first use, and a row is decoded only
 * when asked for. Threads that race do the same work twice, which is harmless.
 */
final class PropertyTable {
  static final int RADIX = 36;

  private final String resource;
  private final @Nullable String javaPrefix;
  private volatile @Nullable Map<String, Row> rows;

  PropertyTable(String resource) {
    this(resource, null);
  }

  /** A table of Java's properties, each spelled as this prefix and the first name of its row. */
  PropertyTable(String resource, @Nullable String javaPrefix) {
    this.resource = resource;
    this.javaPrefix = javaPrefix;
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

  private Map<String, Row> rows() {
    Map<String, Row> known = rows;
    if (known == null) {
      known = index(DataFiles.read(resource));
      rows = known;
    }
    return known;
  }

  private Map<String, Row> index(byte[] file) {
    String text = DataFiles.text(file);
    Map<String, Row> index = new HashMap<>();
    for (int start = 0; start < file.length; ) {
      int equals = text.indexOf('=', start);
      int from = text.indexOf(':', equals) + 1;
      int to = from + Integer.parseInt(text, equals + 1, from - 1, 10);
      Row row = new Row(file, start, from, to);
      for (int name = start, at = start; at <= equals; at++) {
        if (at == equals || file[at] == ',') {
          index.put(text.substring(name, at), row);
          name = at + 1;
        }
      }
      start = text.indexOf('\n', to) + 1;
    }
    return index;
  }

  private final class Row {
    private final byte[] file;
    private final int line;
    private final int from;
    private final int to;
    private volatile @Nullable CodePointSet set;

    Row(byte[] file, int line, int from, int to) {
      this.file = file;
      this.line = line;
      this.from = from;
      this.to = to;
    }

    /** It calls nothing for a number, as it runs once and so is never compiled. */
    int[] numbers() {
      byte[] bytes = file;
      int[] numbers = new int[(to - from) / 2];
      int count = 0;
      int value = 0;
      // A space precedes each number, and the line's end follows the last.
      for (int at = from, end = to; at < end; ) {
        int c = bytes[++at];
        boolean negative = c == '-';
        if (negative) {
          c = bytes[++at];
        }
        int difference = 0;
        for (; c > ' '; c = bytes[++at]) {
          difference = RADIX * difference + c - (c <= '9' ? '0' : 'a' - 10);
        }
        value += negative ? -difference : difference;
        numbers[count++] = value;
      }
      return Arrays.copyOf(numbers, count);
    }

    CodePointSet set() {
      CodePointSet known = set;
      if (known == null) {
        known = CodePointSet.ofBounds(numbers());
        RunningJdk.Members jdk = RunningJdk.members();
        if (jdk != null && javaPrefix != null) {
          known = jdk.of(javaPrefix + firstName(), known);
        }
        set = known;
      }
      return known;
    }

    private String firstName() {
      int end = line;
      while (file[end] != ',' && file[end] != '=') {
        end++;
      }
      return DataFiles.text(Arrays.copyOfRange(file, line, end));
    }
  }
}
