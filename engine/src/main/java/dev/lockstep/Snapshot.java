package dev.lockstep;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A match that outlives its matcher. */
final class Snapshot implements NamedMatchResult {
  /** How much text outside the match is worth copying, to let go of a long String. */
  private static final int MAX_COPIED_CONTEXT = 1024;

  private final Map<String, Integer> groupNumbers;
  private final Map<String, List<Integer>> sharedNames;
  private final int groupCount;
  private final int start;
  private final int end;
  private final int[] slots;
  // The part of the input that holds every group, and where in the input it starts.
  private final String excerpt;
  private final int excerptStart;

  /** The current operation pays for the groups and the copy. */
  Snapshot(Cursor cursor) {
    groupNumbers = cursor.pattern().groupNumbers();
    sharedNames = cursor.pattern().sharedNames();
    groupCount = cursor.pattern().groupCount();
    start = cursor.start();
    end = cursor.end();
    slots = new int[cursor.hasMatch() ? 2 * groupCount + 2 : 0];
    int from = Integer.MAX_VALUE;
    int to = 0;
    for (int group = 0; 2 * group < slots.length; group++) {
      slots[2 * group] = cursor.start(group);
      slots[2 * group + 1] = cursor.end(group);
      if (slots[2 * group] >= 0) {
        from = Math.min(from, slots[2 * group]);
        to = Math.max(to, slots[2 * group + 1]);
      }
    }
    String whole = cursor.text().string();
    if (from > to) {
      excerpt = "";
      excerptStart = 0;
    } else if (whole != null && (to - from) - (end - start) > MAX_COPIED_CONTEXT) {
      // Copying what a lookaround captured, for every match, would take quadratic time.
      cursor.spend(groupCount);
      excerpt = whole;
      excerptStart = 0;
    } else {
      cursor.spend((long) groupCount + to - from);
      excerpt = cursor.text().chars().subSequence(from, to).toString();
      excerptStart = from;
    }
  }

  @Override
  public boolean hasMatch() {
    return start >= 0;
  }

  @Override
  public Map<String, Integer> namedGroups() {
    return Map.copyOf(groupNumbers);
  }

  @Override
  public int groupCount() {
    return groupCount;
  }

  @Override
  public int start() {
    requireGroup(0);
    return start;
  }

  @Override
  public int start(int group) {
    requireGroup(group);
    return slots[2 * group];
  }

  @Override
  public int start(String name) {
    return start(number(name));
  }

  @Override
  public int end() {
    requireGroup(0);
    return end;
  }

  @Override
  public int end(int group) {
    requireGroup(group);
    return slots[2 * group + 1];
  }

  @Override
  public int end(String name) {
    return end(number(name));
  }

  @Override
  public @Nullable String group() {
    return group(0);
  }

  @Override
  public @Nullable String group(int group) {
    int from = start(group);
    return from < 0 ? null : excerpt.substring(from - excerptStart, end(group) - excerptStart);
  }

  @Override
  public @Nullable String group(String name) {
    return group(number(name));
  }

  private int number(String name) {
    int first = Groups.number(name, groupNumbers);
    List<Integer> shared = sharedNames.get(name);
    return shared == null ? first : Groups.firstSet(shared, this::start);
  }

  private void requireGroup(int group) {
    if (!hasMatch()) {
      throw Groups.noMatch();
    }
    Groups.checkNumber(group, groupCount);
  }
}
