package dev.lockstep.agent.route;

import dev.lockstep.agent.ReentryGuard;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Tells whether the code that is compiling a pattern lies in one of some packages, or below. */
final class ExcludedCallers {
  private static final List<String> OWN =
      List.of("java.util.regex", ExcludedCallers.class.getPackageName());

  /** These compile for their callers, as {@code String.split} does. */
  private static final List<String> RUNTIMES = List.of("java", "jdk", "sun", "kotlin", "scala");

  private final List<String> packages;
  private final StackWalker walker = StackWalker.getInstance();

  ExcludedCallers(List<String> packages) {
    this.packages = List.copyOf(packages);
  }

  boolean includeCurrent() {
    ReentryGuard.enter();
    try {
      return walker.walk(this::includeNearest);
    } finally {
      ReentryGuard.exit();
    }
  }

  private boolean includeNearest(Stream<StackWalker.StackFrame> stack) {
    for (Iterator<StackWalker.StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      String type = frames.next().getClassName();
      if (!liesIn(OWN, type)) {
        boolean isListed = liesIn(packages, type);
        if (isListed || !liesIn(RUNTIMES, type)) {
          return isListed;
        }
      }
    }
    return false;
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
