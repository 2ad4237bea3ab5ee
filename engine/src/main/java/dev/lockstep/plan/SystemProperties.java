package dev.lockstep.plan;

import org.jspecify.annotations.Nullable;

/** The settings that an operator gives the whole JVM. */
final class SystemProperties {
  private SystemProperties() {}

  /**
   * The property {@code dev.lockstep.NAME}. The prefix is put together here, since a build that
   * relocates the library would rewrite it as a constant, and that copy would ignore the operator.
   */
  static @Nullable String get(String name) {
    return System.getProperty(fullName(name));
  }

  /** A size, in bytes or with k, m or g. A typing error is reported, and must not stop the JVM. */
  static long bytes(String name, long usual) {
    String value = get(name);
    if (value == null) {
      return usual;
    }
    int unit = value.isEmpty() ? 0 : 1 + "kmg".indexOf(value.charAt(value.length() - 1) | 0x20);
    try {
      long count = Long.parseLong(unit == 0 ? value : value.substring(0, value.length() - 1));
      if (count >= 0) {
        return Math.min(count, Long.MAX_VALUE >> (10 * unit)) << (10 * unit);
      }
    } catch (NumberFormatException reportedBelow) {
      // As a negative number is.
    }
    System.err.println(
        "lockstep: ignoring -D" + fullName(name) + "=" + value + ": write a size, such as 64m");
    return usual;
  }

  private static String fullName(String name) {
    return String.join(".", "dev", "lockstep", name);
  }
}
