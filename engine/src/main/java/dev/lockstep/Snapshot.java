package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.find.Results;
import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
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
  // The part of the input that holds every group, and where in the input it starts. It is in the
  // bytes if the input is UTF-8.
  private final String excerpt;
  private final byte @Nullable [] utf8;
  private final int excerptStart;

  /** The current operation pays for the groups and the copy. */
  Snapshot(Cursor cursor) {
    Tree tree = cursor.plan().tree();
    groupNumbers = tree.groupNumbers();
    sharedNames = tree.sharedNames();
    groupCount = tree.groupCount();
    start = cursor.start();
    end = cursor.end();
    slots = new int[cursor.hasMatch() ? 2 * groupCount + 2 : 0];
    int from = Integer.MAX_VALUE;
    int to = 0;
    for (int group = 0; 2 * group < slots.length; group++) {
      slots[2 * group] = GroupReader.slotInOperation(cursor, group, 0);
      slots[2 * group + 1] = GroupReader.slotInOperation(cursor, group, 1);
      if (slots[2 * group] >= 0) {
        from = Math.min(from, slots[2 * group]);
        to = Math.max(to, slots[2 * group + 1]);
      }
    }
    CharSequence input = cursor.search().input();
    boolean copiesBytes = from <= to && cursor.search().text().isUtf8();
    utf8 = copiesBytes ? cursor.search().text().slice(from, to) : null;
    if (from > to) {
      excerpt = "";
      excerptStart = 0;
    } else if (!copiesBytes
        && input instanceof String whole
        && (to - from) - (end - start) > MAX_COPIED_CONTEXT) {
      // Copying what a lookaround captured, for every match, would take quadratic time.
      cursor.spend(groupCount);
      excerpt = whole;
      excerptStart = 0;
    } else {
      cursor.spend(groupCount);
      cursor.spend(to - from);
      excerpt = copiesBytes ? "" : input.subSequence(from, to).toString();
      excerptStart = from;
    }
  }

  /** The matches that a cursor has yet to find. */
  static Stream<MatchResult> stream(Cursor cursor) {
    Results results =
        new Results(cursor) {
          @Override
          protected MatchResult snapshot(Cursor at) {
            return new Snapshot(at);
          }
        };
    return StreamSupport.stream(results, false);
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
    if (from < 0) {
      return null;
    }
    return utf8 != null
        ? new String(utf8, from - excerptStart, end(group) - from, UTF_8)
        : excerpt.substring(from - excerptStart, end(group) - excerptStart);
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
