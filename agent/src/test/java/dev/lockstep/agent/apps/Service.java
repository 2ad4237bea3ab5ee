package dev.lockstep.agent.apps;

import dev.lockstep.agent.MatchStoppedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Handles the requests that the property {@code requests} names, and prints how each ends. */
public final class Service {
  public static final String ESCAPE = "x{2}{3}|(.*.*){4}!";

  private Service() {}

  public static void main(String[] args) {
    for (String request : System.getProperty("requests").split(",", -1)) {
      System.out.println(outcome(request));
    }
  }

  static String outcome(String request) {
    try {
      return String.valueOf(handle(request));
    } catch (MatchStoppedException stop) {
      return "stopped";
    } catch (PatternSyntaxException refusal) {
      return "refused";
    }
  }

  private static Object handle(String request) {
    return switch (request) {
      case "plain" -> "a=1".matches("(\\w)=\\d");
      case "hostile" -> ("a".repeat(2_000) + "secret b").matches("^(a+)+\\1b");
      case "long" -> "a secret ".repeat(1_000_000).matches("(?:\\w+ )*");
      case "loop" -> "ab ".repeat(300_000).replaceAll("b\\b", "").length();
      case "escape" -> "secret".repeat(100).matches(ESCAPE);
      case "small escape" -> "secret".matches(ESCAPE);
      case "no reads" -> "".matches("x{2}{3}|" + "(|)".repeat(60) + "(?!)");
      case "odd" ->
          Pattern.compile("x{2}{3}" + "é\n".repeat(200), Pattern.DOTALL).matcher("").find();
      case "hang" -> hang();
      default -> throw new IllegalArgumentException(request);
    };
  }

  /** Leaves a search running on another thread, and returns once the log has spoken of it. */
  private static String hang() {
    Thread thread = new Thread(() -> outcome("escape"));
    thread.setDaemon(true);
    thread.start();
    try {
      while (!Files.readString(Path.of("agent.log")).contains("still running")) {
        Thread.sleep(10);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return "hanging";
  }
}
