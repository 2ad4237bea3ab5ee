package dev.lockstep.agent.report;

import dev.lockstep.agent.jdk.LockstepGuard;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the code that is using a pattern on the current thread. */
public final class Callers {
  private static final List<String> OWN =
      List.of("java.util.regex", "dev.lockstep.agent.route", Callers.class.getPackageName());

  /** These work for their callers, as {@code String.split} does. */
  private static final List<String> RUNTIMES = List.of("java", "jdk", "sun", "kotlin", "scala");

  private static final int MAX_LENGTH = 500;

  private Callers() {}

  /** The caller as a stack trace would show it, without its module. */
  public static String current() {
    StackFrame frame = nearest(List.of());
    if (frame == null) {
      return "unknown";
    }
    String file = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
    String line = frame.getLineNumber() < 0 ? "" : ":" + frame.getLineNumber();
    String caller = frame.getClassName() + "." + frame.getMethodName() + "(" + file + line + ")";
    return caller.substring(0, Math.min(caller.length(), MAX_LENGTH));
  }

  /** Whether the caller, or a runtime that works for it, is in one of these packages or below. */
  public static boolean isIn(List<String> packages) {
    StackFrame frame = nearest(packages);
    return frame != null && liesIn(packages, frame.getClassName());
  }

  private static @Nullable StackFrame nearest(List<String> wanted) {
    LockstepGuard.enter();
    try {
      return StackWalker.getInstance().<@Nullable StackFrame>walk(stack -> nearest(stack, wanted));
    } finally {
      LockstepGuard.exit();
    }
  }

  /** On a thread that runs only the runtime's code, the nearest frame of that has to do. */
  private static @Nullable StackFrame nearest(Stream<StackFrame> stack, List<String> wanted) {
    StackFrame inRuntime = null;
    for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      StackFrame frame = frames.next();
      String type = frame.getClassName();
      if (!liesIn(OWN, type)) {
        if (liesIn(wanted, type) || !liesIn(RUNTIMES, type)) {
          return frame;
        }
        inRuntime = inRuntime == null ? frame : inRuntime;
      }
    }
    return inRuntime;
  }

  private static boolean liesIn(List<String> packages, String type) {
    for (String name : packages) {
      if (type.startsWith(name) && type.startsWith(".", name.length())) {
        return true;
      }
    }
    return false;
  }
}
