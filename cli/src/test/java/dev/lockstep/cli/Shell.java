package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs bash in a folder where {@code ./lockstep} starts the classes under test in a new JVM. */
public final class Shell {
  private static final Path BASH = Path.of("/bin/bash");

  private Shell() {}

  /** What a script writes to standard output and standard error together. */
  public static String run(Path folder, String script) throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(BASH), "needs bash");
    Path launcher = folder.resolve("lockstep");
    Files.writeString(
        launcher,
        """
        #!/bin/sh
        exec "$TEST_JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC $JAVA_OPTS %s "$@"
        """
            .formatted(Main.class.getName()));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    // In a file, the script does not pass through the encoding of this JVM's locale.
    Path source = Files.writeString(folder.resolve(".script"), script);
    Path output = folder.resolve(".output");

    ProcessBuilder bash = new ProcessBuilder(BASH.toString(), source.toString());
    bash.environment().keySet().removeIf(name -> name.contains("JAVA_"));
    bash.environment().put("TEST_JAVA", System.getProperty("java.home") + "/bin/java");
    bash.environment()
        .merge("PATH", System.getProperty("java.home") + "/bin", (path, jdk) -> jdk + ":" + path);
    bash.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    bash.environment().put("LC_ALL", "C.UTF-8");
    Process process =
        bash.directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the script ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new String(Files.readAllBytes(output), UTF_8);
  }
}
