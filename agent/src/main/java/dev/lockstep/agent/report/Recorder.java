package dev.lockstep.agent.report;

import jdk.jfr.FlightRecorder;

/** Asks about the Flight Recorder, which a linked runtime may lack, without starting it. */
public final class Recorder {
  private Recorder() {}

  public static boolean isPresent() {
    return ModuleLayer.boot().findModule("jdk.jfr").isPresent();
  }

  static boolean isRunning() {
    return isPresent() && FlightRecorder.isInitialized();
  }
}
