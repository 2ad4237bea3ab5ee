package dev.lockstep.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The agent's page of the manual, whose examples the tests hold to. */
public final class Manual {
  private Manual() {}

  public static List<String> lines() throws IOException {
    return Files.readAllLines(Path.of("..", "docs", "agent.md"));
  }
}
