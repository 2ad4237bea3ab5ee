package dev.lockstep.agent.apps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes over the agent's jar before the engine has been loaded. */
public final class Redeployed {
  public static final String JAR = "deployed.jar";

  private Redeployed() {}

  public static void main(String[] args) throws IOException {
    Files.write(Path.of(JAR), new byte[3_000_000]);
    WhichEngine.main(args);
  }
}
