package dev.lockstep.jsonschema;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import dev.lockstep.Syntax;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the manual's examples of the adapter as one method, and uses what they build. */
class JsonSchemaPageTest {
  private static final String SOURCE =
      """
      import com.networknt.schema.*;
      import dev.lockstep.Syntax;
      import dev.lockstep.jsonschema.*;
      import java.time.Duration;
      import java.util.List;

      public class Examples {
        public static List<Object> run() {
          %s
          return List.of(registry, factory, schema, asJava);
        }
      }
      """;

  @Test
  void theExamplesBuildWhatThePageSays(@TempDir Path folder) throws Exception {
    List<?> built = runExamples(folder);
    SchemaRegistry registry = (SchemaRegistry) built.get(0);
    LockstepRegularExpressionFactory factory = (LockstepRegularExpressionFactory) built.get(1);

    // The validator's default engine refuses this class.
    Schema oneChar = registry.getSchema("{\"pattern\": \"^[^]$\"}", InputFormat.JSON);
    assertThat(oneChar.validate("\"a\"", InputFormat.JSON)).isEmpty();
    assertThat(oneChar.validate("\"ab\"", InputFormat.JSON)).hasSize(1);
    assertThat(factory.getRegularExpression("^(a+)\\1$").matches("aaaa")).isTrue();
    assertThat(factory.options().timeout()).isEqualTo(Duration.ofMillis(100));
    assertThat(((Schema) built.get(2)).validate("\"/shop/orders\"", InputFormat.JSON)).isEmpty();
    assertThat(((LockstepRegularExpressionFactory) built.get(3)).options().syntax())
        .isEqualTo(Syntax.JAVA);
  }

  private static List<?> runExamples(Path folder) throws Exception {
    String page = Files.readString(Path.of("..", "docs", "integrations.md"));
    String examples =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(page.substring(0, page.indexOf("## Spark")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    Path source = Files.writeString(folder.resolve("Examples.java"), SOURCE.formatted(examples));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      return (List<?>) loader.loadClass("Examples").getMethod("run").invoke(null);
    }
  }
}
