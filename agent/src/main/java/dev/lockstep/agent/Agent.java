package dev.lockstep.agent;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. All but this package runs in an {@link AgentLoader}. */
public final class Agent {
  private static final String STARTUP = "dev.lockstep.agent.install.Startup";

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
      Class.forName(STARTUP, true, AgentLoader.ofOwnJar())
          .getMethod("run", String.class, Instrumentation.class)
          .invoke(null, arguments, instrumentation);
    } catch (IOException
        | URISyntaxException
        | ReflectiveOperationException
        | RuntimeException
        | LinkageError e) {
      // Whatever leaves this method aborts the JVM.
      System.err.println(
          "lockstep-agent: not active: " + (e.getCause() != null ? e.getCause() : e));
      if (("," + arguments + ",").contains(",strict,")) {
        System.exit(1);
      }
    }
  }
}
