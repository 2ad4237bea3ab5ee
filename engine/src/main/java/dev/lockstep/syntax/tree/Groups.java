package dev.lockstep.syntax.tree;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** The checks that come before reading a group, with the JDK's exception types. */
public final class Groups {
  private Groups() {}

  public static IllegalStateException noMatch() {
    return new IllegalStateException("No match found");
  }

  public static void checkNumber(int group, int groupCount) {
    if (group < 0 || group > groupCount) {
      throw new IndexOutOfBoundsException("No group " + group);
    }
  }

  public static void checkName(String name) {
    Objects.requireNonNull(name, "Group name");
  }

  /** The first group of a name. */
  public static int number(String name, Map<String, Integer> numbers) {
    checkName(name);
    Integer number = numbers.get(name);
    if (number == null) {
      throw new IllegalArgumentException("No group with name <" + name + ">");
    }
    return number;
  }

  /** Of the groups that share a name, the first that is set, or else the first. */
  public static int firstSet(List<Integer> groups, IntUnaryOperator start) {
    for (int group : groups) {
      if (start.applyAsInt(group) >= 0) {
        return group;
      }
    }
    return groups.get(0);
  }
}
