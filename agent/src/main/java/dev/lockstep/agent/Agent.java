package dev.lockstep.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of {@code -javaagent}. All but this package runs in a class loader of its own.
 *
 * <p>This class alone is compiled for Java 8, and names no other of the agent's. An older JVM that
 * inherits the flag would otherwise abort before it could be told to go on without.
 */
public final class Agent {
  private static final int OLDEST_JDK = 17;

  private static @Nullable String firstArguments;

  private Agent() {}

  /** Called by the JVM, once for each time that the agent is named. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    String given = arguments == null ? "" : arguments;
    if (firstArguments == null) {
      firstArguments = given;
      start(given, instrumentation);
    } else if (!firstArguments.equals(given)) {
      System.err.println("lockstep-agent: already started, so '" + given + "' is ignored");
    }
  }

  private static void start(String arguments, Instrumentation instrumentation) {
    try {
      String release = System.getProperty("java.specification.version");
      if (release.startsWith("1.") || Integer.parseInt(release) < OLDEST_JDK) {
        String version = System.getProperty("java.version");
        stepAside(arguments, " on JDK " + version + ": it needs " + OLDEST_JDK + " or later");
      } else {
        Class.forName("dev.lockstep.agent.AgentLoader")
            .getDeclaredMethod("start", String.class, Instrumentation.class)
            .invoke(null, arguments, instrumentation);
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // Whatever leaves this method aborts the JVM.
      Throwable cause = e;
      while (cause instanceof InvocationTargetException && cause.getCause() != null) {
        cause = cause.getCause();
      }
      stepAside(arguments, ": " + cause);
    }
  }

  private static void stepAside(String arguments, String why) {
    System.err.println("lockstep-agent: not active" + why);
    if (("," + arguments + ",").contains(",strict,")) {
      System.exit(1);
    }
  }
}
