package dev.lockstep.cli.scan;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.lockstep.cli.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanCommandTest {
  private static final String OVERFLOWS = "^(a|b)*$";
  private static final String TOO_LARGE = "^(?:a{1000}){200}";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "high," + OVERFLOWS + ",0",
    "medium," + OVERFLOWS + ",1",
    "low," + OVERFLOWS + ",1",
    "never," + OVERFLOWS + ",0",
    "low," + TOO_LARGE + ",0",
    "unknown," + TOO_LARGE + ",1",
    "unknown,a+,0"
  })
  void failsAtOrAboveALevel(String level, String regex, int status) {
    assertThat(Run.withInput(regex, "scan", "--fail-on", level, "-").status()).isEqualTo(status);
  }

  @Test
  void printsJsonWorstFirst() {
    Run run =
        Run.withInput(
            "\\s+$\n" + TOO_LARGE + "\n^(a|b)*$\nx=(ab)*(ab)*(ab)*!", "scan", "--json", "-");

    assertThat(run.out().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("\"severity\":\"high\"", "\"degree\":3"),
            line ->
                assertThat(line)
                    .startsWith("{\"status\":\"proved\",\"pattern\":\"^(a|b)*$\",\"flags\":0,")
                    .contains("\"witness\":[\"\",\"a\",\"\"]", "\"marks\":[[1,7]]")
                    .contains("\"rewrite\":\"^(a|b)*+$\"")
                    .endsWith("\"sites\":[{\"input\":\"(standard input)\",\"line\":3}]}"),
            line -> assertThat(line).contains("\"severity\":\"low\"", "\"degree\":2"),
            line -> assertThat(line).contains("\"status\":\"unknown\"").doesNotContain("witness"));
  }

  @Test
  void callSaysHowAListIsUsed() {
    assertThat(Run.withInput("\\s+$", "scan", "--call", "lookingAt", "-").status()).isZero();
  }

  @Test
  void provesWhatIsSlowOnlyOverALoopOfFinds() {
    assertThat(Run.withInput("a.*b|a", "scan", "-").status()).isZero();
    assertThat(Run.withInput("a.*b|a\n\\s+$\n\\s+", "scan", "--call", "findAll", "-").out())
        .contains("quadratic time in a loop of find()\n  at       (standard input):1")
        .contains("quadratic time in find()\n  at       (standard input):2")
        .contains("3 patterns: 0 high, 0 medium, 2 low, 0 unknown");
  }

  @Test
  void baselineOutlastsEditsAndAcceptsNoOtherClass() throws IOException {
    String method = " { boolean run(String s) { return s.matches(\"(a|b)*\"); } }";
    Path source = folder.resolve("App.java");
    String classes = Compiled.classes(source, "class App" + method).toString();
    String baseline = folder.resolve("accepted.jsonl").toString();

    assertThat(Run.of("scan", "--write-baseline", baseline, classes).status()).isZero();
    assertThat(Path.of(baseline))
        .hasContent("{\"class\":\"App\",\"pattern\":\"(a|b)*\",\"flags\":0,\"call\":\"matches\"}");

    Compiled.classes(source, "\n\nclass App" + method);
    Run moved = Run.of("scan", "--baseline", baseline, classes);
    assertThat(moved.status()).isZero();
    assertThat(moved.out()).contains("0 medium", "1 in the baseline");

    Compiled.classes(source, "class Copy" + method);
    Run copied = Run.of("scan", "--baseline", baseline, classes);
    assertThat(copied.status()).isEqualTo(1);
    assertThat(copied.out()).contains("Copy.run").doesNotContain("App.run");
  }

  @Test
  void badBaselineIsAnErrorAndNoFileIsLost() throws IOException {
    Path file = Files.writeString(folder.resolve("list.txt"), OVERFLOWS);
    Path unwritten = folder.resolve("accepted.jsonl");

    assertThat(Run.of("scan", "--baseline", file.toString(), "-").err())
        .contains("list.txt:1: not");
    assertThat(Run.of("scan", "--sarif", file.toString(), "-").err()).contains("name another file");
    assertThat(Run.of("scan", "--write-baseline", unwritten.toString(), "absent.jar").status())
        .isEqualTo(2);
    assertThat(file).hasContent(OVERFLOWS);
    assertThat(unwritten).doesNotExist();
  }

  @Test
  void outputReplacesOnlyItsOwnKind() throws IOException {
    String recorded = "{\"pattern\":\"a\",\"flags\":0,\"call\":\"find\"}";
    Path agents = Files.writeString(folder.resolve("used.jsonl"), recorded);
    for (String option : List.of("--sarif", "--write-baseline")) {
      String own = folder.resolve(option).toString();
      assertThat(Run.of("scan", option, agents.toString(), "-").status()).isEqualTo(2);
      for (int run = 0; run < 2; run++) {
        assertThat(Run.withInput(TOO_LARGE, "scan", option, own, "-").status()).isZero();
      }
    }
    assertThat(agents).hasContent(recorded);
    String both = folder.resolve("both").toString();
    assertThat(Run.of("scan", "--sarif", both, "--write-baseline", both, "-").err())
        .contains("the same file");
  }

  @Test
  void sarifIsValidAndPointsAtTheSource() throws IOException {
    Path sources = folder.resolve("my sources");
    Path classes =
        Compiled.classes(
            sources.resolve("shop/App.java"),
            """
            package shop;
            class App { boolean run(String s) { return s.matches("([a-z]|-){1,}"); } }
            """);
    Path file = folder.resolve("reports/scan.sarif");

    Run.withInput(
        TOO_LARGE + "\n((a+)+)+b",
        "scan",
        "--sarif=" + file,
        "--sources=" + sources,
        classes.toString(),
        "-",
        "absent.jar");

    String sarif = Files.readString(file);
    try (InputStream text = getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      Schema schema =
          SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(text);
      assertThat(schema.validate(sarif, InputFormat.JSON)).isEmpty();
      assertThat(schema.validate(sarif.replace("\"note\"", "\"hint\""), InputFormat.JSON))
          .isNotEmpty();
    }
    assertThat(sarif)
        .contains("my%20sources/shop/App.java\"", "\"startLine\" : 2", "{{1,}}")
        .contains("\"ruleId\" : \"regex-exponential\"", "\"ruleId\" : \"regex-unknown\"")
        .contains("\"executionSuccessful\" : false");
  }

  @Test
  void showsProgressOnlyOnATerminal() {
    assertThat(Run.onTerminal(Map.of(), "a\nb", "scan", "-").err())
        .contains("trying pattern 2 of 2")
        .endsWith("\r\033[K");
    assertThat(Run.withInput("a\nb", "scan", "-").err()).isEmpty();
  }
}
