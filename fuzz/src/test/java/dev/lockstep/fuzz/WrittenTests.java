package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Compiles the tests of a report, with the imports that the manual names, and runs them. */
final class WrittenTests {
  private static final String SOURCE =
      """
      import static org.junit.jupiter.api.Assertions.*;
      import dev.lockstep.fuzz.Engine;
      import java.util.List;
      import org.junit.jupiter.api.Test;
      public record Written(java.util.function.Supplier<Engine> engines) {
        Engine newEngine() { return engines.get(); }
      %s}
      """;

  private final Path folder;

  WrittenTests(Report report, Path folder) throws Exception {
    this.folder = folder;
    Path source = folder.resolve("Written.java");
    Files.writeString(source, SOURCE.formatted(String.join("", report.disagreements())));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();
  }

  /** What each test throws, or null if it passes. */
  List<@Nullable Throwable> run(Supplier<Engine> newEngine) throws Exception {
    List<@Nullable Throwable> outcomes = new ArrayList<>();
    URL[] urls = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader())) {
      Class<?> written = loader.loadClass("Written");
      Object instance = written.getConstructor(Supplier.class).newInstance(newEngine);
      for (Method test : written.getDeclaredMethods()) {
        if (test.isAnnotationPresent(Test.class)) {
          test.setAccessible(true);
          Throwable thrown = catchThrowable(() -> test.invoke(instance));
          outcomes.add(thrown == null ? null : thrown.getCause());
        }
      }
    }
    return outcomes;
  }
}
