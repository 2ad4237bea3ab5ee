package dev.lockstep.cli.scan.usage;

import java.util.Arrays;
import java.util.Optional;

/** How a program applies a pattern to a text. */
public enum Call {
  FIND("find"),
  /** Finding to the end of the text, as in replacing all. It can be slow where no one find is. */
  FIND_ALL("findAll"),
  MATCHES("matches"),
  LOOKING_AT("lookingAt"),
  /** The pattern is compiled, and nothing shows what is done with it. */
  COMPILE("compile");

  private final String methodName;

  Call(String methodName) {
    this.methodName = methodName;
  }

  public static Optional<Call> named(String methodName) {
    return Arrays.stream(values()).filter(call -> call.methodName.equals(methodName)).findFirst();
  }

  /** Whether a match may start anywhere in the text. */
  public boolean searches() {
    return this == FIND || this == FIND_ALL;
  }

  @Override
  public String toString() {
    return methodName;
  }
}
