package dev.lockstep.agent.apps;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An agent that runs regexes while the classes of any loader but the JDK's load. */
public final class OtherAgent implements ClassFileTransformer {
  private static final Pattern EARLY = Pattern.compile("(a|b)*(?i)");
  private static final Pattern NAME = Pattern.compile("(?:\\pL+\\b/)*[\\w$]+");
  private static final AtomicInteger FAULTS = new AtomicInteger();
  private static Instrumentation instrumentation;
  private static String engineInTransformer = "";

  public static void premain(String arguments, Instrumentation given) {
    instrumentation = given;
    given.addTransformer(new OtherAgent(), true);
  }

  public static void main(String[] args) throws UnmodifiableClassException {
    System.out.println(WhichEngine.engineOf(EARLY) + " " + EARLY.matcher("A").matches());
    instrumentation.retransformClasses(Pattern.class, Matcher.class);
    System.out.println(WhichEngine.engineOf(Pattern.compile(WhichEngine.DEEP)) + " " + FAULTS);
    System.out.println("in a transformer: " + engineInTransformer);
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> type, ProtectionDomain domain, byte[] bytes) {
    try {
      if (type == Matcher.class) {
        engineInTransformer = WhichEngine.engineOf(EARLY);
      } else if (loader != null
          && name != null
          && name.startsWith("dev/")
          && !(NAME.matcher(name).matches() && name.replaceAll("[^/]+/", "").indexOf('/') < 0)) {
        FAULTS.incrementAndGet();
      }
    } catch (RuntimeException | LinkageError fault) {
      FAULTS.incrementAndGet();
    }
    return null;
  }
}
