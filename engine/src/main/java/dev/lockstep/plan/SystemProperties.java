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
    return System.getProperty(String.join(".", "dev", "lockstep", name));
  }
}
