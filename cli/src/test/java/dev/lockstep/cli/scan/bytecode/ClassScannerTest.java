package dev.lockstep.cli.scan.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.cli.scan.Compiled;
import dev.lockstep.cli.scan.usage.Inventory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class ClassScannerTest {
  @TempDir Path folder;

  @Test
  void findsEachCallOfTheJdkWithItsPlace() throws IOException {
    Inventory found =
        scan(
            """
            class App {
              static { fail(); }
              static void fail() { throw new Error("The scan must not run this."); }
              void run(String s, boolean fold) {
                Pattern.compile("a", Pattern.DOTALL | Pattern.MULTILINE).matcher(s).lookingAt();
                Pattern.matches("b", s);
                s.matches("c");
                s.split("d", -1);
                s.replaceAll("e", "no pattern");
                s.replaceFirst(fold ? "f" : "g", s);
                s.replace("no pattern", "");
                int flags = Pattern.COMMENTS;
                if (fold) flags |= Pattern.CASE_INSENSITIVE;
                Pattern.compile("h", flags).asMatchPredicate();
              }
            }
            """);

    assertThat(describe(found))
        .containsExactlyInAnyOrder(
            "a 40 lookingAt App.run(App.java:5)",
            "b 0 matches App.run(App.java:6)",
            "c 0 matches App.run(App.java:7)",
            "d 0 find App.run(App.java:8)",
            "e 0 findAll App.run(App.java:9)",
            "f 0 find App.run(App.java:10)",
            "g 0 find App.run(App.java:10)",
            "h 4 matches App.run(App.java:14)",
            "h 6 matches App.run(App.java:14)");
    assertThat(found.variableCalls()).isZero();
  }

  @Test
  void tellsALoopOfFindsFromALoopOverTexts() throws IOException {
    Inventory found =
        scan(
            """
            class App {
              int run(String[] lines) {
                int count = 0;
                Matcher a = Pattern.compile("a").matcher(lines[0]);
                while (a.find()) count++;
                Matcher b = Pattern.compile("b").matcher(lines[0]);
                do count++; while (b.find());
                Matcher c = Pattern.compile("c").matcher("");
                for (String line : lines) if (c.reset(line).find()) count++;
                Matcher d = Pattern.compile("d").matcher("");
                while (!d.find()) d.reset(lines[count++]);
                Matcher e = Pattern.compile("e").matcher("");
                while (e.find()) e.reset(lines[count++]);
                Pattern f = Pattern.compile("f");
                do count++; while (f.matcher(lines[count]).find());
                return count;
              }
            }
            """);

    assertThat(describe(found))
        .containsExactlyInAnyOrder(
            "a 0 findAll App.run(App.java:4)",
            "b 0 findAll App.run(App.java:6)",
            "c 0 find App.run(App.java:8)",
            "d 0 find App.run(App.java:10)",
            "e 0 find App.run(App.java:12)",
            "f 0 find App.run(App.java:14)");
  }

  @Test
  void followsAPatternToItsUse() throws IOException {
    Inventory found =
        scan(
            """
            class App {
              boolean run(String s) {
                Matcher m = Rules.BOTH.matcher(s).region(0, 1);
                return m.find() || Rules.BOTH.matcher(s).matches() || test(1L, Rules.PASSED, s)
                    || new Rules().own().matcher(s).lookingAt();
              }
              boolean test(long wide, Pattern pattern, String s) { return pattern.matcher(s).matches(); }
            }
            class Rules {
              static final Pattern BOTH = Pattern.compile("both"), PASSED = Pattern.compile("passed");
              static final List<Pattern> LISTED = List.of(Pattern.compile("listed"));
              private final Pattern own = Pattern.compile("own");
              Pattern own() { return own; }
            }
            """);

    assertThat(describe(found))
        .containsExactlyInAnyOrder(
            "both 0 find Rules.<clinit>(App.java:10)",
            "both 0 matches Rules.<clinit>(App.java:10)",
            "passed 0 matches Rules.<clinit>(App.java:10)",
            "listed 0 compile Rules.<clinit>(App.java:11)",
            "own 0 lookingAt Rules.<init>(App.java:12)");
  }

  @Test
  void oneKnownUseHidesNoOther() throws IOException {
    Inventory found =
        scan(
            """
            class App {
              void run(String s, List<String> lines) {
                Pattern a = Pattern.compile("a"), b = Pattern.compile("b"), c = Pattern.compile("c");
                Pattern d = Pattern.compile("d"), e = Pattern.compile("e"), f = Pattern.compile("f");
                a.matcher(s).matches(); b.matcher(s).matches(); c.matcher(s).matches();
                d.matcher(s).matches(); e.matcher(s).matches(); f.matcher(s).matches();
                lines.removeIf(line -> s.isEmpty() || a.matcher(line).find());
                lines.stream().map(b::matcher).anyMatch(Matcher::find);
                lines.stream().map(c::split);
                List.of(d).get(0).split(s);
                Pattern[] all = {e};
                Objects.requireNonNull(f);
                Pattern g = Pattern.compile("g");
                g.matcher(s).matches();
                new Scanner(s).useDelimiter(g);
              }
            }
            """);

    assertThat(found.sites().keySet())
        .extracting(usage -> usage.regex() + " " + usage.call())
        .containsExactly(
            "a find",
            "a matches",
            "b compile",
            "c findAll",
            "c matches",
            "d compile",
            "e compile",
            "f matches",
            "g compile");
  }

  @Test
  void findsConstantsThatAreHandedToAConstructorAHelperOrALambda() throws IOException {
    Inventory found =
        scan(
            """
            enum App {
              A("first", "a"),
              B("second", "b");
              final Pattern pattern;
              App(String label, String regex) { pattern = Pattern.compile(regex); }
              static boolean is(String s, String regex) { return s.matches(regex); }
              void run(String s, List<String> lines) {
                is(s, "c");
                String captured = "d";
                lines.removeIf(line -> line.matches(captured) || pattern.matcher(line).find());
                lines.stream().map(Pattern::compile);
              }
            }
            """);

    assertThat(describe(found))
        .containsExactlyInAnyOrder(
            "a 0 find App.<clinit>(App.java:2)",
            "b 0 find App.<clinit>(App.java:3)",
            "c 0 matches App.run(App.java:8)",
            "d 0 matches App.run(App.java:10)");
    assertThat(found.variableCalls()).as("the helper and the method reference").isEqualTo(2);
  }

  @Test
  void followsInheritedFields() throws IOException {
    Inventory found =
        scan(
            """
            interface Rules { Pattern A = Pattern.compile("a"); String B = Pattern.quote("b"), C = B + "c"; }
            class Base implements Rules { static String C; }
            class App extends Base {
              void run(String s) { A.matcher(s).matches(); s.split(B); s.split(C); }
            }
            """);

    assertThat(describe(found))
        .containsExactlyInAnyOrder(
            "a 0 matches Rules.<clinit>(App.java:1)", "\\Qb\\E 0 findAll App.run(App.java:4)");
    assertThat(found.variableCalls()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XDstringConcat=indyWithConstants", "-XDstringConcat=inline"})
  void joinsConstantsAndCountsTheRest(String concatenation) throws IOException {
    Inventory found =
        scan(
            """
            class App {
              static final String QUOTED = Pattern.quote("a.b");
              static String changing = "c";
              void run(String s, int flags) {
                String local = "x";
                int count = 3;
                s.split(QUOTED + local + '{' + count + "}");
                s.split(s);
                s.split(local + s);
                s.split(changing);
                Pattern.compile("d", flags);
                StringBuilder built = new StringBuilder("(");
                built.append(")");
                s.split(built.toString());
                for (int i = 0; i < flags; i++) local += "y";
                s.split("^" + local);
              }
            }
            """,
            concatenation);

    assertThat(describe(found)).containsExactly("\\Qa.b\\Ex{3} 0 findAll App.run(App.java:7)");
    assertThat(found.variableCalls()).isEqualTo(6);
  }

  @Test
  void readsKotlinsRegexAndBeanValidation() throws IOException {
    Inventory found =
        scan(
            """
            import kotlin.text.*; import jakarta.validation.constraints.Pattern;
            class App {
              static final Regex WORD = new Regex("a", RegexOption.IGNORE_CASE);
              void run(String s) {
                WORD.matchEntire(s);
                new Regex("b").containsMatchIn(s);
                new Regex("c", kotlin.collections.SetsKt.setOf(RegexOption.MULTILINE, RegexOption.COMMENTS)).replace(s, "");
                new Regex(java.util.regex.Pattern.compile("d")).matchesAt(s, 0);
              }
              @Pattern(regexp = "e", flags = Pattern.Flag.DOTALL) @Pattern(regexp = "f") String name;
              List<@Pattern(regexp = "g") String> tags;
              void rename(int id, @Pattern(regexp = "h") String name) {}
            }
            """);

    assertThat(describe(found))
        .containsExactlyInAnyOrder(
            "a 66 matches App.<clinit>(App.java:3)",
            "b 0 find App.run(App.java:6)",
            "c 12 findAll App.run(App.java:7)",
            "d 0 lookingAt App.run(App.java:8)",
            "e 32 matches App.name(App.java)",
            "f 0 matches App.name(App.java)",
            "g 0 matches App.tags(App.java)",
            "h 0 matches App.rename(App.java:12)");
  }

  @Test
  void damageGivesAMessageAndNothingElse() throws IOException {
    scan(
        "class App { boolean run(String s) { return Pattern.compile(\"a\", 2).matcher(s).find(); } }");
    byte[] whole = Files.readAllBytes(folder.resolve("classes/App.class"));
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
      ClassScanner scanner = new ClassScanner();
      try {
        scanner.read(damaged, "app.jar");
      } catch (IOException refusal) {
        refused++;
      }
      scanner.addTo(new Inventory());
    }
    assertThat(refused).isBetween(100, 1900);
  }

  @Test
  void workIsBoundedByTheSizeOfTheClass() {
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, 0, "Wide", null, "java/lang/Object", null);
    for (int i = 0; i < 500; i++) {
      MethodVisitor method =
          type.visitMethod(Opcodes.ACC_STATIC, "m" + i, "(Ljava/util/regex/Pattern;)V", null, null);
      method.visitInsn(Opcodes.RETURN);
      for (int filler = 0; filler < 200; filler++) {
        method.visitInsn(Opcodes.NOP);
      }
      method.visitMaxs(0, 65_535);
    }

    assertThatThrownBy(() -> new ClassScanner().read(type.toByteArray(), "app.jar"))
        .hasMessage("cannot follow m499: it is too large");
  }

  private Inventory scan(String source, String... options) throws IOException {
    String imports = "import java.util.*; import java.util.regex.*; ";
    ClassScanner scanner = new ClassScanner();
    try (Stream<Path> files =
        Files.list(Compiled.classes(folder.resolve("App.java"), imports + source, options))) {
      for (Path file : files.sorted().toList()) {
        scanner.read(Files.readAllBytes(file), "app.jar");
      }
    }
    Inventory inventory = new Inventory();
    scanner.addTo(inventory);
    return inventory;
  }

  private static List<String> describe(Inventory inventory) {
    List<String> lines = new ArrayList<>();
    inventory
        .sites()
        .forEach(
            (usage, sites) ->
                sites.forEach(
                    site ->
                        lines.add(
                            usage.regex()
                                + " "
                                + usage.flags()
                                + " "
                                + usage.call()
                                + " "
                                + site)));
    return lines;
  }
}
