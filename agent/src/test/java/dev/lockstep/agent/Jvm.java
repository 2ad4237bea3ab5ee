package dev.lockstep.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a JVM of this JDK wrote, when it ran a class of the tests. */
record Jvm(int status, List<String> out, List<String> err) {
  static String agent(String arguments) {
    return "-javaagent:" + System.getProperty("agent.jar") + "=" + arguments;
  }

  static Jvm run(Path folder, Class<?> main, String... flags)
      throws IOException, InterruptedException {
    return runOn(System.getProperty("java.class.path"), folder, main, flags);
  }

  static Jvm runOn(String classPath, Path folder, Class<?> main, String... flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", classPath, main.getName()));
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.endsWith("_OPTIONS"));
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(20, TimeUnit.MINUTES)).as("the JVM ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    // On a busy machine any search may be slow.
    List<String> errors =
        Files.readAllLines(err, UTF_8).stream().filter(line -> !line.contains("Z slow")).toList();
    return new Jvm(process.exitValue(), Files.readAllLines(out, UTF_8), errors);
  }
}
