package dev.lockstep.find;

import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;

/** Reads a cursor's groups for a caller, with the checks that the JDK makes first. */
public final class GroupReader {
  private GroupReader() {}

  /** The start (side 0) or the end (side 1) of the current match. */
  public static int edge(Cursor cursor, int side) {
    requireMatch(cursor);
    return side == 0 ? cursor.start() : cursor.end();
  }

  /** The same for a group, or -1 if it is unset. Finding the groups is an operation of its own. */
  public static int slot(Cursor cursor, int group, int side) {
    if (!cursor.hasMatch() || (group != 0 && !cursor.search().holdsGroup(group))) {
      requireMatch(cursor);
      cursor.beginOnDemand();
    }
    if (group != 0) {
      Groups.checkNumber(group, cursor.plan().groupCount());
    }
    return slotInOperation(cursor, group, side);
  }

  /** The same without the checks. The current operation pays. */
  public static int slotInOperation(Cursor cursor, int group, int side) {
    if (cursor.groupsDropped) {
      return -1;
    } else if (group == 0) {
      return side == 0 ? cursor.start() : cursor.end();
    }
    Search search = cursor.search();
    try {
      return (search.groupsKnown() ? search.slots() : cursor.plan().groups(search))
          [2 * group + side];
    } catch (RuntimeException e) {
      throw cursor.failed(e);
    }
  }

  /** The number of a named group. Of several that share the name, the first that is set. */
  public static int number(Cursor cursor, String name) {
    Groups.checkName(name);
    requireMatch(cursor);
    Tree tree = cursor.plan().tree();
    int group = Groups.number(name, tree.groupNumbers());
    List<Integer> shared = tree.sharedNames().get(name);
    return shared == null ? group : Groups.firstSet(shared, each -> slot(cursor, each, 0));
  }

  static void requireMatch(Cursor cursor) {
    if (!cursor.hasMatch()) {
      throw Groups.noMatch();
    }
  }
}
