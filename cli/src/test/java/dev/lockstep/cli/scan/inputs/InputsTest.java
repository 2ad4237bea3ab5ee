package dev.lockstep.cli.scan.inputs;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.Run;
import dev.lockstep.cli.scan.Compiled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputsTest {
  private static byte[] app;

  @TempDir Path folder;

  @BeforeAll
  static void compile(@TempDir Path sources) throws IOException {
    String source = "class App { boolean run(String s) { return s.matches(\"(a|b)*\"); } }";
    app =
        Files.readAllBytes(
            Compiled.classes(sources.resolve("App.java"), source).resolve("App.class"));
  }

  @Test
  void readsNestedArchivesInAFolderOnce() throws IOException {
    byte[] jar = Compiled.zip(Map.of("App.class", app, "__MACOSX/._App.class", new byte[9]));
    byte[] war = Compiled.zip(Map.of("WEB-INF/lib/a.jar", jar, "WEB-INF/classes/App.class", app));
    Path file = Files.write(folder.resolve("shop.WAR"), war);
    Files.writeString(folder.resolve("notes.txt"), "(x|y)*");
    Files.createSymbolicLink(folder.resolve("loop"), folder);

    Run run = Run.of("scan", folder.toString());

    assertThat(run.out())
        .contains("App.run(App.java:1) in " + file + "\n")
        .contains("App.run(App.java:1) in " + file + "!/WEB-INF/lib/a.jar\n")
        .contains("1 pattern in 2 classes: 0 high, 1 medium");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void readsAJarBehindALaunchScript() throws IOException {
    byte[] script = "#!/bin/sh\nexec java -jar \"$0\"\n".getBytes(UTF_8);
    byte[] jar = Compiled.zip(Map.of("App.class", app));
    byte[] both = Arrays.copyOf(script, script.length + jar.length);
    System.arraycopy(jar, 0, both, script.length, jar.length);

    assertThat(scan("app.jar", both).out()).contains("1 medium");
    assertThat(scan("app", both).out()).contains("1 medium");
    assertThat(scan("app", Arrays.copyOf(both, both.length - 30)).err())
        .contains("damaged archive");
    both[both.length - 1] = 1; // The archive's comment is now longer than the file.
    assertThat(scan("app", both).err()).contains("damaged archive");
    assertThat(scan("patterns", "#!\n(a|b)*c\n".getBytes(UTF_8)).out()).contains("(a|b)*c");
  }

  @Test
  void damageIsNamedAsTextAndStopsNothingElse() throws IOException {
    byte[] jar = Compiled.zip(Map.of("App.class", app));
    Run run =
        scan(
            "app.jar",
            Compiled.zip(
                Map.of(
                    "../\033[2J.class",
                    Arrays.copyOf(app, 50),
                    "cut.jar",
                    Arrays.copyOf(jar, jar.length / 2),
                    "good.jar",
                    jar,
                    "huge.class",
                    new byte[17 << 20])));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).contains("1 medium");
    assertThat(run.err())
        .contains("app.jar!/../\\x{1B}[2J.class: damaged class file")
        .contains("app.jar!/cut.jar: damaged archive")
        .contains("app.jar!/huge.class: a class of over 16 MiB is not read")
        .doesNotContain("\033");
  }

  @Test
  void readsAClassOfANewerJava() throws IOException {
    byte[] newer = app.clone();
    newer[7] = 120; // This is the low byte of the major version.

    assertThat(scan("App.class", newer).out()).contains("1 medium");
  }

  @Test
  void nestingIsBounded() throws IOException {
    byte[] jar = Compiled.zip(Map.of("App.class", app));
    for (int depth = 0; depth < 50; depth++) {
      jar = Compiled.zip(Map.of("in.jar", jar));
    }

    assertThat(scan("app.jar", jar).err())
        .endsWith(
            "app.jar" + "!/in.jar".repeat(5) + ": archives nested over 5 deep are not read\n");
  }

  @Test
  void unpackingIsBounded() throws IOException {
    byte[] jar = Compiled.zip(Map.of("Zeros.class", new byte[4 << 20]));
    for (int depth = 0; depth < 3; depth++) {
      Map<String, byte[]> copies = new HashMap<>();
      for (int copy = 0; copy < 10; copy++) {
        copies.put(copy + ".jar", jar);
      }
      jar = Compiled.zip(copies);
    }

    Run run = scan("app.jar", jar);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("app.jar: it unpacks to over 20 times its size");
  }

  @Test
  void readsAListAsWindowsSavesIt() throws IOException {
    Run run = scan("list.txt", "\\d\r\n\r\n^(é|b)*$\r\n(\r\n".getBytes(UTF_16));

    assertThat(run.out())
        .contains("list.txt:3\n  pattern  ^(é|b)*$\n")
        .contains("invalid: the JDK refuses it: Unclosed group")
        .contains("3 patterns: 0 high, 1 medium, 0 low, 0 unknown, 1 invalid");
  }

  @Test
  void readsTheAgentsFile() throws IOException {
    String lines =
        """
        {"pattern":"(\\ud800|b)*","flags":2,"call":"matches","caller":"com.acme.Foo.bar(Foo.java:12)","x":[{}]}
        {"pattern":"\\\\s+$","flags":0,"call":"compile","caller":"com.acme.Foo.<clinit>(Foo.java:3)"}
        {"pattern":"\\\\s+$","flags":0,"call":"matches","caller":"com.acme.Foo.baz(Unknown Source)"}
        {"pattern":"(c|d)*","flags":0,"call":"compile","caller":"app/mod@1/com.acme.Foo.qux(Unknown Source)"}
        {"pattern":"cut sh
        """;

    Run run = scan("used.jsonl", lines.getBytes(UTF_8));

    assertThat(run.out())
        .contains("stack overflow in matches()\n  at       com.acme.Foo.bar(Foo.java:12) in")
        .contains("(\\x{D800}|b)*", "flags    CASE_INSENSITIVE")
        .contains("stack overflow in find(), if it is called\n  at       com.acme.Foo.qux in")
        .contains("3 patterns: 0 high, 2 medium, 0 low");
    assertThat(run.err()).endsWith("used.jsonl:5: not a whole JSON object on one line\n");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void saysSoIfThereIsNothingToScan() {
    assertThat(Run.of("scan", folder.toString()).err()).contains("found no class and no pattern");
    assertThat(Run.of("scan", "App.java").err()).contains("give it the class");
    assertThat(Run.of("scan", "absent.jar").err()).contains("absent.jar: No such file");
  }

  private Run scan(String name, byte[] content) throws IOException {
    return Run.of("scan", Files.write(folder.resolve(name), content).toString());
  }
}
