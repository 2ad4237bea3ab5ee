package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;

/** One run of the command, in this JVM. */
public final class Run {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final int status;

  private Run(byte[] input, Map<String, String> environment, boolean interactive, String[] args) {
    ByteArrayInputStream in = new ByteArrayInputStream(input);
    status = Main.run(new Terminal(in, out, err, environment, interactive), args);
  }

  public static Run of(String... args) {
    return withInput("", args);
  }

  public static Run withInput(String input, String... args) {
    return withBytes(input.getBytes(UTF_8), args);
  }

  public static Run withBytes(byte[] input, String... args) {
    return new Run(input, Map.of(), false, args);
  }

  public static Run onTerminal(Map<String, String> environment, String input, String... args) {
    return new Run(input.getBytes(UTF_8), environment, true, args);
  }

  public String out() {
    return out.toString(UTF_8);
  }

  public byte[] bytes() {
    return out.toByteArray();
  }

  public String err() {
    return err.toString(UTF_8);
  }

  public int status() {
    return status;
  }
}
