package dev.lockstep.cli.scan.usage;

import java.util.Arrays;
import java.util.Optional;

/** How a program applies a pattern to a text. */
public enum Call {
  /** Splitting and replacing find too. */
  FIND("find"),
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

  @Override
  public String toString() {
    return methodName;
  }
}
