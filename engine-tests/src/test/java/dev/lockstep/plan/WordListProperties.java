package dev.lockstep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Short lists, forced onto the engine for long ones, with and without full rows. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
@StatisticsReport(onFailureOnly = true)
class WordListProperties {
  private static final Tuning FORCED = Tunings.ALL.get("automata").withDfaBytes(0);
  private static final List<Tuning> TUNINGS = List.of(FORCED, FORCED.withCacheBytes(0));

  private static final List<String> ALPHABETS =
      List.of("ab ", "abAB_ \n", "kK\u212AsS\u017F-", "aяЯ夏😀\u0301 ");
  private static final List<String> FLAGS = List.of("", "", "(?i)", "(?iu)", "(?iU)", "(?m)");
  private static final List<String> CONDITIONS =
      List.of(
          "\\b",
          "\\b",
          "\\b",
          "\\B",
          "^",
          "$",
          "\\G",
          "\\z",
          "(?<!\\w)",
          "(?!\\w)",
          "(?<=\\S)",
          "(?=\\S)",
          "(?<![a😀])",
          "\\b(?!a)");

  @Property(tries = 4_000, seed = "1")
  void agreeWithTheOracleInARegion(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = new Sample(random);
    String text = sample.text();
    int start = random.nextInt(Math.min(3, text.length()) + 1);
    int end = Math.max(start, text.length() - random.nextInt(3));
    Search search = Runs.search(random.nextBoolean() ? text : CharBuffer.wrap(text));
    search.frame(start, end, random.nextBoolean(), random.nextBoolean());
    sample.check(search, Runs.expectedTranscript(sample.tree, search));
  }

  @Property(tries = 2_000, seed = "2")
  void agreeWithThePikeVmOnBytes(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = new Sample(random);
    byte[] bytes = sample.text().getBytes(UTF_8);
    if (bytes.length > 0 && random.nextInt(4) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(0x80, 0x100);
    }
    Search search = new Search(Text.of(bytes, 0, bytes.length), new Budget(Budget.Limits.NONE));
    sample.check(search, Runs.transcript(Plan.of(sample.tree, Tunings.ALL.get("pike")), search));
  }

  private static final class Sample {
    final Tree tree;
    private final Random random;
    private final int[] alphabet;
    private final List<String> words = new ArrayList<>();
    private final String regex;

    Sample(Random random) {
      this.random = random;
      this.alphabet = pick(ALPHABETS).codePoints().toArray();
      String each = random.nextInt(3) == 0 ? flanked() : "%s";
      List<String> branches = new ArrayList<>();
      for (int left = random.nextInt(2, 20); left > 0; left--) {
        String branch = (random.nextInt(60) == 0 ? flanked() : each).formatted(word());
        boolean nests = random.nextInt(10) == 0;
        branches.add(nests ? "(?:" + branch + "|" + each.formatted(word()) + ")" : branch);
      }
      String list = pick(List.of("(?:%s)", "(%s)")).formatted(String.join("|", branches));
      regex = pick(FLAGS) + pick(List.of("%s", "(%s)")).formatted(flanked().formatted(list));
      tree = Runs.parse(regex);
    }

    private String flanked() {
      return condition() + "%s" + condition();
    }

    private String condition() {
      return random.nextBoolean() ? pick(CONDITIONS) : "";
    }

    /** Now and then with a class, which overlaps the letters of other words. */
    private String word() {
      String word = letters(random.nextInt(1, 6));
      words.add(word);
      return random.nextInt(20) == 0 ? word + "[" + letters(2) + "]" : word;
    }

    private String letters(int count) {
      StringBuilder letters = new StringBuilder();
      random.ints(count, 0, alphabet.length).forEach(i -> letters.appendCodePoint(alphabet[i]));
      return letters.toString();
    }

    String text() {
      StringBuilder text = new StringBuilder();
      for (int left = random.nextInt(1, 12); left > 0; left--) {
        text.append(random.nextBoolean() ? pick(words) : letters(random.nextInt(3)));
      }
      return text.toString();
    }

    private String pick(List<String> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    void check(Search search, List<String> expected) {
      Statistics.collect(Dictionary.shapeOf(tree, FORCED) != null);
      Statistics.coverage(all -> all.check(true).percentage(p -> p > 70));
      for (Tuning tuning : TUNINGS) {
        search.forget();
        search.workspace().automata = null;
        assertThat(Runs.transcript(Plan.of(tree, tuning), search)).as(regex).isEqualTo(expected);
      }
    }
  }
}
