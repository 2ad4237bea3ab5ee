package dev.lockstep.unicode;

import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Writes the format that {@link PropertyTable} and {@link Relation} read. */
final class TableWriter {
  private final StringBuilder text = new StringBuilder();

  void set(Collection<String> names, UnicodeSet set) {
    List<Integer> bounds = new ArrayList<>();
    for (UnicodeSet.EntryRange range : set.ranges()) {
      bounds.add(range.codepoint);
      bounds.add(range.codepointEnd + 1);
    }
    row(String.join(",", new LinkedHashSet<>(names)), bounds);
  }

  /** A set given in ICU's syntax, under names that commas separate. */
  void set(String names, String pattern) {
    set(List.of(names), new UnicodeSet(pattern));
  }

  void relation(String name, SortedMap<Integer, ? extends Collection<Integer>> relation) {
    List<Integer> keys = new ArrayList<>();
    List<Integer> values = new ArrayList<>();
    for (Map.Entry<Integer, ? extends Collection<Integer>> entry : relation.entrySet()) {
      for (int value : entry.getValue()) {
        keys.add(entry.getKey());
        values.add(value);
      }
    }
    row(name + ".keys", keys);
    row(name + ".values", values);
  }

  private void row(String names, List<Integer> numbers) {
    StringBuilder encoded = new StringBuilder();
    int previous = 0;
    for (int number : numbers) {
      encoded.append(' ').append(Integer.toString(number - previous, PropertyTable.RADIX));
      previous = number;
    }
    text.append(names).append('=').append(encoded.length()).append(':');
    text.append(encoded).append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
