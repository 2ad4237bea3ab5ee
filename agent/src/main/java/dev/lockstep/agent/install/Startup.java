package dev.lockstep.agent.install;

import dev.lockstep.agent.report.Log;
import dev.lockstep.agent.route.Router;
import dev.lockstep.agent.settings.Settings;
import dev.lockstep.agent.settings.WrongArgument;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;

/** Reads the arguments, changes the JDK and tests the result, or leaves the JDK as it was. */
public final class Startup {
  private Startup() {}

  /** Called through reflection, from outside this class loader. */
  public static void run(String arguments, Instrumentation instrumentation) {
    Settings settings;
    Log log;
    try {
      settings = Settings.parse(arguments);
      log = Log.open(settings.logFile());
    } catch (WrongArgument wrong) {
      Log.standardError().line(wrong.getMessage());
      System.exit(1);
      return;
    }
    try {
      install(settings, log, instrumentation);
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

  private static void install(Settings settings, Log log, Instrumentation instrumentation)
      throws ReflectiveOperationException, IOException, UnmodifiableClassException {
    JdkInternals.check();
    AddedClasses.define(instrumentation);
    Patcher patcher = new Patcher(instrumentation);
    boolean works = false;
    try {
      patcher.apply();
      SelfTest.run(log);
      Router.start(settings, log);
      works = true;
    } finally {
      if (!works) {
        patcher.undo();
      }
    }
  }
}
