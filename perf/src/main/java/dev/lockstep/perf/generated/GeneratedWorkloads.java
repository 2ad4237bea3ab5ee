package dev.lockstep.perf.generated;

import static dev.lockstep.perf.workload.Model.CAPTURES;
import static dev.lockstep.perf.workload.Model.COMPILE;
import static dev.lockstep.perf.workload.Model.COUNT;
import static dev.lockstep.perf.workload.Model.EACH_OF;
import static dev.lockstep.perf.workload.Model.FIRST_OF;
import static dev.lockstep.perf.workload.Model.GREP;
import static dev.lockstep.perf.workload.Model.GREP_CAPTURES;
import static dev.lockstep.perf.workload.Model.GREP_REUSE;
import static dev.lockstep.perf.workload.Model.MASK;
import static dev.lockstep.perf.workload.Model.REPLAY;
import static dev.lockstep.perf.workload.Model.SPANS;
import static dev.lockstep.perf.workload.Model.SPLIT;
import static dev.lockstep.perf.workload.Model.VALIDATE;

import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.library.JdkLibrary;
import dev.lockstep.perf.library.Replay;
import dev.lockstep.perf.workload.AppCall;
import dev.lockstep.perf.workload.Model;
import dev.lockstep.perf.workload.Rows;
import dev.lockstep.perf.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The built-in workloads, written on demand as a workloads file in a temporary folder. */
public final class GeneratedWorkloads implements AutoCloseable {
  public static final String GROWTH = "growth/";
  public static final String FIRST_CALL = "first-call/";

  static final String EMAIL = "[\\w.+-]+@[A-Za-z0-9.-]+\\.[A-Za-z]{2,}";
  static final String UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
  static final String URL = "^(https?)://([^/?#]+)([^?#]*)(?:\\?([^#]*))?$";
  static final String TIMESTAMP = "(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d):(\\d\\d):(\\d\\d)Z";
  static final String ADDRESS = "\\b\\d{1,3}(?:\\.\\d{1,3}){3}\\b";
  static final String KEY_VALUE = "(\\w+)=(\"[^\"]*\"|\\S*)";
  static final String LOG_LINE = "^(\\S+) ([A-Z]+) \\[([^\\]]*)\\] from (\\S+) (.*)$";
  private static final String PASSWORD = "(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?!.*\\s).{8,64}";
  private static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final String NUMBER = "(?<![\\d.])(?>\\d+(?:\\.\\d+)?)(?![\\d.])";

  private final Path folder = Files.createTempDirectory("lockstep-bench");
  private final List<String> rows = new ArrayList<>();
  private final SampleTexts samples = new SampleTexts();
  private int files;

  public GeneratedWorkloads() throws IOException {}

  public Path file() throws IOException {
    Path file = folder.resolve("workloads.tsv");
    if (rows.isEmpty()) {
      searches();
      serverCalls();
      growth();
      applications();
      rules();
      denseMatches();
      largeCounts();
      Files.write(file, rows);
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> contents = Files.list(folder)) {
      for (Path file : contents.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  private void searches() throws IOException {
    Path latin = save(samples.latinProse(5000));
    Path cyrillic = save(samples.cyrillicProse(5000));
    add("search/literal", COUNT, "", latin, "Winter Garden");
    add("search/literal-any-case", COUNT, "i", latin, "winter garden");
    add("search/literal-cyrillic", COUNT, "", cyrillic, "Зимний Сад");
    add("search/alternatives", COUNT, "", latin, "Winter Garden|Harbour Bridge|Quiet Meadow");
    add("search/dictionary", COUNT, "", latin, String.join("|", samples.longWords(100)));
    add("search/suffix", SPANS, "", latin, "[a-z]+ing");
    add("search/words", SPANS, "", latin, "\\b\\w+\\b");
    add("search/long-words-cyrillic", SPANS, "U", cyrillic, "\\p{L}{10,}");
  }

  private void serverCalls() throws IOException {
    Path log = save(samples.log(2000));
    Path fields = save(samples.fields(2000));
    List<String> products = samples.longWords(300);
    add("groups/timestamps", CAPTURES, "", log, TIMESTAMP);
    add("groups/log-line", GREP_CAPTURES, "", log, LOG_LINE);
    add("groups/key-values", GREP_CAPTURES, "", log, KEY_VALUE);
    add(
        "groups/first-of-300",
        FIRST_OF,
        "",
        save(samples.agents(200, products)),
        products.stream().map(name -> "\\b(" + name + ")/(\\d+)\\.(\\d+)").toArray(String[]::new));
    add("short/email", VALIDATE, "", fields, EMAIL);
    add("short/uuid", VALIDATE, "i", fields, UUID);
    add("short/url-parts", GREP_CAPTURES, "", fields, URL);
    add("short/new-matcher", GREP, "", fields, ADDRESS);
    add("short/reused-matcher", GREP_REUSE, "", fields, ADDRESS);
    add("short/replace", MASK, "", log, ADDRESS);
    add("short/split", SPLIT, "", log, "\\s+");
    add("atomic/password", VALIDATE, "", fields, PASSWORD);
    add("atomic/quoted", SPANS, "", log, QUOTED);
    add("atomic/numbers", SPANS, "", log, NUMBER);
    add(
        "compile/everyday",
        COMPILE,
        "",
        log,
        EMAIL,
        UUID,
        URL,
        TIMESTAMP,
        ADDRESS,
        KEY_VALUE,
        LOG_LINE,
        "\\s+",
        "^[a-z][a-z0-9_]*$",
        "(?i)\\.(?:png|jpe?g|gif)$");
  }

  private void applications() throws IOException {
    addCalls("apps/forms", SampleCalls.forms(samples.fields(1000)));
    addCalls("apps/logs", SampleCalls.logs(samples.log(500)));
    addCalls("apps/markup", SampleCalls.markup(samples.markup(1000)));
    addCalls("apps/schemas", SampleCalls.schemas(samples.longWords(600)));
    addCalls(FIRST_CALL + "ascii", SampleCalls.single("(\\w+)@([a-z.]+)", "to ann@host.example"));
    addCalls(FIRST_CALL + "unicode", SampleCalls.single("\\p{Lu}\\p{L}+", "в Зимний Сад"));
  }

  private void rules() throws IOException {
    List<String> products = samples.longWords(100);
    String[] fingerprints = SampleTexts.fingerprints(products).toArray(String[]::new);
    add("rules/first-banner", FIRST_OF, "", save(samples.banners(200, products)), fingerprints);
    add("rules/every-banner", EACH_OF, "", save(samples.banners(100, products)), fingerprints);
  }

  private void denseMatches() throws IOException {
    Path log = save(samples.log(500));
    Path fields = save(samples.fields(2000));
    add("dense/letters", COUNT, "", log, "[a-z]");
    add("dense/tokens", CAPTURES, "", log, "([A-Za-z]+)|([0-9]+)|([^\\w\\s])");
    add("dense/cells", CAPTURES, "", log, "([^ \\n]*)[ \\n]");
    add("dense/escape", MASK, "", fields, "\\W");
    add("dense/before-digits", SPLIT, "", fields, "(?=\\d)");
  }

  private void largeCounts() throws IOException {
    Path line = save(samples.latinProse(1000).replace('\n', ' '));
    Path bases = save(samples.letters(20_000, "ACGT"));
    add("counts/blocks", SPANS, "", line, ".{1500}");
    add("counts/wrap", SPLIT, "", line, "(?<=\\G.{72})");
    add("counts/near", COUNT, "", line, "Winter.{0,1500}?Meadow");
    add("counts/triplets", COUNT, "", bases, "TATA(?:[ACGT]{3}){300}GG");
    add("counts/length", VALIDATE, "", save(samples.fields(2000)), "[!-~]{1,4096}");
  }

  /** The answers follow from the texts' shapes, since the JDK cannot finish all of these. */
  private void growth() throws IOException {
    for (int n : new int[] {1000, 10_000, 100_000}) {
      add(GROWTH + "text-loop-" + n, VALIDATE, "", save("ab".repeat(n / 2)), 1, "(?:a|b|cd)*");
    }
    for (int n : new int[] {100, 1000, 10_000}) {
      add(GROWTH + "text-find-all-" + n, COUNT, "", save("A".repeat(n)), n, ".*[^A-Z]|[A-Z]");
    }
    // Random letters, on which a DFA for this pattern needs a new state at nearly every step.
    String noise = samples.letters(10_000, "ab");
    for (int n : new int[] {10, 100, 1000}) {
      Path letters = save(noise + "a" + "b".repeat(n) + "c");
      add(GROWTH + "pattern-count-" + n, COUNT, "", letters, 1, "a[ab]{" + n + "}[^ab]");
    }
    for (int n : new int[] {8, 16, 24, 100}) {
      add(
          GROWTH + "a?ⁿaⁿ-" + n,
          VALIDATE,
          "",
          save("a".repeat(n)),
          1,
          "a?".repeat(n) + "a".repeat(n));
    }
  }

  /** Adds a workload whose answer is the one that {@code java.util.regex} gives. */
  private void add(String name, Model model, String flags, Path text, String... patterns)
      throws IOException {
    Workload unanswered =
        new Workload(
            name, model, Rows.flags(flags), List.of(patterns), text, Workload.ALL_LINES, 0);
    add(name, model, flags, text, Contender.JDK.pass(unanswered, true).getAsLong(), patterns);
  }

  private void add(
      String name, Model model, String flags, Path text, long answer, String... patterns)
      throws IOException {
    String patternCell = "@" + save(String.join("\n", patterns)).getFileName();
    rows.add(
        String.join(
            "\t",
            name,
            model.label(),
            flags,
            patternCell,
            text.getFileName().toString(),
            "",
            Long.toString(answer)));
  }

  private void addCalls(String name, String calls) throws IOException {
    Path file = save(calls);
    long answer = new Replay<>(new JdkLibrary(), AppCall.read(file), true).getAsLong();
    rows.add(
        Rows.row(
            name,
            REPLAY.label(),
            "",
            "",
            file.getFileName().toString(),
            "",
            Long.toString(answer)));
  }

  private Path save(String content) throws IOException {
    return Files.writeString(folder.resolve(files++ + ".txt"), content);
  }
}
