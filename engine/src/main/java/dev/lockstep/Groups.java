package dev.lockstep;

import java.util.Map;
import java.util.Objects;

/** The checks that come before reading a group, with the JDK's exception types. */
final class Groups {
  private Groups() {}

  static IllegalStateException noMatch() {
    return new IllegalStateException("No match found");
  }

  static void checkNumber(int group, int groupCount) {
    if (group < 0 || group > groupCount) {
      throw new IndexOutOfBoundsException("No group " + group);
    }
  }

  static void checkName(String name) {
    Objects.requireNonNull(name, "Group name");
  }

  static int number(String name, Map<String, Integer> numbers) {
    checkName(name);
    Integer number = numbers.get(name);
    if (number == null) {
      throw new IllegalArgumentException("No group with name <" + name + ">");
    }
    return number;
  }
}
