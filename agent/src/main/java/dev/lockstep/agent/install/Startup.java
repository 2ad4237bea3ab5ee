package dev.lockstep.agent.install;

import dev.lockstep.agent.jdk.LockstepGuard;
import dev.lockstep.agent.report.Log;
import dev.lockstep.agent.report.PatternFile;
import dev.lockstep.agent.route.Router;
import dev.lockstep.agent.settings.Settings;
import dev.lockstep.agent.settings.WrongArgument;
import dev.lockstep.text.Stopwatch;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the arguments, changes the JDK and tests the result, or leaves the JDK as it was. */
public final class Startup {
  /** For about this many checks of a timeout, the engine still runs in the JVM's interpreter. */
  private static final int COLD_LAPS = 128;

  private Startup() {}

  /** Called through reflection, from outside this class loader. */
  public static void run(String arguments, Instrumentation instrumentation) {
    Settings settings;
    Log log;
    PatternFile patternFile;
    try {
      settings = Settings.parse(arguments);
      log = Log.open(settings.logFile());
      patternFile =
          settings.patternFile() == null ? null : PatternFile.open(settings.patternFile(), log);
    } catch (WrongArgument wrong) {
      Log.standardError().line(wrong.getMessage());
      System.exit(1);
      return;
    }
    try {
      Supplier<?> loader = (Supplier<?>) Startup.class.getClassLoader();
      Stopwatch.excuse((AtomicInteger) loader.get(), COLD_LAPS);
      install(settings, log, patternFile, instrumentation);
    } catch (ReflectiveOperationException
        | IOException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError e) {
      String why = e instanceof UnknownJdk ? e.getMessage() : e.toString();
      log.line("not active on JDK " + System.getProperty("java.version") + ": " + why);
      if (settings.isStrict()) {
        System.exit(1);
      }
    }
  }

  private static void install(
      Settings settings,
      Log log,
      @Nullable PatternFile patternFile,
      Instrumentation instrumentation)
      throws ReflectiveOperationException, IOException, UnmodifiableClassException {
    JdkInternals.check();
    AddedClasses.define(instrumentation);
    // The guard will run while classes load, so it must have loaded all that it needs.
    LockstepGuard.enter();
    LockstepGuard.exit();
    Patcher patcher = new Patcher(instrumentation);
    boolean works = false;
    try {
      patcher.apply();
      SelfTest.run();
      Router.start(settings, log, patternFile);
      works = true;
    } finally {
      if (!works) {
        patcher.undo();
      }
    }
  }
}
