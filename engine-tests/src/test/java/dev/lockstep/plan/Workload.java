package dev.lockstep.plan;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** A pattern, and texts that keep its engines busy: pieces of a sample, repeated and shuffled. */
record Workload(String regex, String sample) {
  /** {@code -Dcost.rounds=40} tries each property on 40 times as many cases. */
  static final int ROUNDS = Integer.getInteger("cost.rounds", 1);

  private static final Path SHARED_CASES = Path.of("..", "..", "shared", "cases");
  private static final int MAX_STATES = 20_000;

  /** Patterns as people write them, on which some engine is slow or some cache large. */
  private static final List<Workload> HEAVY =
      List.of(
          new Workload("key=(?:\\w{1,9}\\s?){1,900};", "--key=aaaaaaaa bb;"),
          new Workload("(?:\\w{1,30}\\s){1,50}!", "The quick brown fox!"),
          new Workload("<([^,>]{1,900}),([^,>]{1,900})>", "<aaaa,bbbb>"),
          new Workload("[aeiou].{0,15}[st].{0,15}[\\d#]", "a test of it us 7"),
          new Workload("([ab]*)a[ab]{11}(c)", "abbababc"),
          new Workload("(\\w+\\s?)*$", "two words!"),
          new Workload("(.*),(.*),(.*);", "a,bc,d\n;"),
          new Workload("(?=.*a.{9}b)(\\w)", "ab ba\n"),
          new Workload(".*[^A-Z]|[A-Z]", "AAAA\n"),
          new Workload("\"(?:[^\"\\\\]|\\\\.)*\"", "\"a\\\"b\" c"),
          new Workload("([\\w.+-]+)@([\\w-]+\\.)+[a-z]{2,6}", "ann.b@mail.example.org "),
          new Workload("(?i)\\b(?:select|union|insert).{0,40}(from|into)\\b", "select a from "),
          new Workload("(?<![\\d.])(?>\\d+(?:\\.\\d+)?)(?![\\d.])", "12.5.7 8 "),
          new Workload("\\p{L}{3,}\\s(\\p{L}+ий)", "один синий été "));

  /** Generated patterns, heavy ones, and those of real programs if their cases are at hand. */
  static Arbitrary<Workload> any() {
    Arbitrary<Workload> generated =
        Arbitraries.oneOf(Cases.dense(Syntax.JAVA), Cases.regular(Syntax.JAVA))
            .filter(c -> c.flags() == 0)
            .map(Workload::of);
    List<Workload> real = real();
    return Arbitraries.oneOf(
            generated, Arbitraries.of(HEAVY), Arbitraries.of(real.isEmpty() ? HEAVY : real))
        .filter(each -> each.tree() != null && each.tree().states() <= MAX_STATES);
  }

  private static Workload of(Case c) {
    return new Workload(c.regex(), c.text() + "aab");
  }

  private static List<Workload> real() {
    List<Workload> all = new ArrayList<>();
    if (Files.isDirectory(SHARED_CASES)) {
      try (Stream<Path> files = Files.list(SHARED_CASES)) {
        for (Path file :
            files.filter(each -> each.toString().contains("real-")).sorted().toList()) {
          for (String line : Files.readString(file).split("\n", -1)) {
            String[] cells = line.split("\t", -1);
            if (cells[0].equals("JAVA") && !cells[1].contains("b")) {
              String flags = cells[1].isEmpty() ? "" : "(?" + cells[1] + ")";
              all.add(new Workload(flags + decode(cells[2]), decode(cells[4]) + " "));
            }
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return all.stream().filter(each -> each.tree() != null).toList();
  }

  /** In those files, {@code %XXXX} is a char. */
  private static String decode(String cell) {
    return Pattern.compile("%(....)")
        .matcher(cell)
        .replaceAll(hex -> "\\" + (char) Integer.parseInt(hex.group(1), 16));
  }

  Tree tree() {
    Tree tree = Trees.parse(Syntax.JAVA, regex, 0);
    return tree == null || tree.facts().has(Facts.IRREGULAR) ? null : tree;
  }

  /** A text of about this length. */
  String text(Random random, int length) {
    int longestPiece = 1 << random.nextInt(7);
    int mostCopies = 1 << (5 * random.nextInt(3));
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      int start = random.nextInt(sample.length());
      int end = Math.min(sample.length(), start + 1 + random.nextInt(longestPiece));
      String piece = random.nextInt(16) == 0 ? sample : sample.substring(start, end);
      text.append(piece.repeat(1 + random.nextInt(mostCopies)));
    }
    return text.substring(0, length);
  }
}
