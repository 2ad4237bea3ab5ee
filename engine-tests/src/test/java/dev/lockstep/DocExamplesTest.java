package dev.lockstep;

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
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles every {@link DocExample} outside the library's package, and runs it. */
class DocExamplesTest {
  @TestFactory
  Stream<DynamicTest> examples(@TempDir Path classes) throws IOException {
    List<DocExample> examples = new ArrayList<>();
    for (String directory : List.of("..", "../docs")) {
      try (DirectoryStream<Path> pages = Files.newDirectoryStream(Path.of(directory), "*.md")) {
        for (Path page : pages) {
          examples.addAll(DocExample.in(page));
        }
      }
    }
    assertThat(examples).isNotEmpty();
    compile(examples, classes);
    return examples.stream()
        .map(example -> dynamicTest(example.className(), () -> run(example, classes)));
  }

  private static void compile(List<DocExample> examples, Path classes) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    for (DocExample example : examples) {
      Path file = classes.resolve(example.className() + ".java");
      arguments.add(Files.writeString(file, example.source()).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(status).withFailMessage(() -> errors.toString(UTF_8)).isZero();
  }

  private static void run(DocExample example, Path classes) throws Exception {
    PrintStream out = System.out;
    URL[] path = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, DocExample.class.getClassLoader())) {
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
      loader.loadClass(example.className()).getMethod("run").invoke(null);
    } catch (InvocationTargetException e) {
      throw new AssertionError(example.page() + ":" + example.line() + ": " + e.getCause(), e);
    } finally {
      System.setOut(out);
    }
  }
}
