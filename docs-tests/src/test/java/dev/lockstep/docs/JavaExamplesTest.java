package dev.lockstep.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles every {@link JavaExample} outside the library's package, and runs it. */
class JavaExamplesTest {
  @TestFactory
  Stream<DynamicTest> examples(@TempDir Path classes) throws IOException {
    List<JavaExample> examples =
        Page.allBlocks()
            .filter(block -> block.language().equals("java") && block.runner().isEmpty())
            .map(JavaExample::new)
            .toList();
    assertThat(examples).isNotEmpty();
    compile(examples, classes);
    return examples.stream()
        .map(example -> dynamicTest(example.toString(), () -> run(example, classes)));
  }

  private static void compile(List<JavaExample> examples, Path classes) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    for (JavaExample example : examples) {
      Path file = classes.resolve(example.className() + ".java");
      arguments.add(Files.writeString(file, example.source()).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(status).withFailMessage(() -> errors.toString(UTF_8)).isZero();
  }

  private static void run(JavaExample example, Path classes) throws Exception {
    PrintStream out = System.out;
    URL[] path = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, JavaExample.class.getClassLoader())) {
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
      loader.loadClass(example.className()).getMethod("run").invoke(null);
    } catch (InvocationTargetException e) {
      throw new AssertionError(example + ": " + e.getCause(), e);
    } finally {
      System.setOut(out);
    }
  }
}
