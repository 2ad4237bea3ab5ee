package dev.lockstep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * Texts with gaps long enough to be skipped: by marked blocks, by the search for a loop's exits,
 * and by the fixed start before a literal.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SkippingProperties {
  private static final List<String> TUNINGS =
      List.of("default", "automata", "no-prefilter", "small-cache", "tiny-buffers", "reread-1");

  private static final List<String> LITERALS =
      List.of("\"", "Q", "QZ", "(?i:qz)", "(?:Q|Z#)", "\\d", "я", "😀", "\\n", "(Z)", "\\b", "");
  private static final List<String> GAPS =
      List.of(
          "[^\"]*",
          "([^\"\\n]*)",
          ".*",
          ".*?",
          "(.)*",
          "(?s:.*)",
          "[^Qя]+",
          "[^😀]*",
          "[^QZ#\"]*+",
          "(?:[^\"#]|#.)*",
          ".{8}",
          "(?s:.{9})",
          "([^Q]{12})",
          "(?:[^Z]{8}|a.{7})",
          "\\w*",
          "");

  /** U+0151 has the low byte of Q. */
  private static final List<String> PIECES =
      List.of(
          "\"", "Q", "QZ", "qZ", "Z", "Z#", "#", "7", "я", "😀", "\n", "\r", "\u2028", "\u0085",
          "\u0151", "\uD83D", "\0", " ");

  @Property(tries = 1_200, seed = "1")
  void agreeWithTheOracle(@ForAll long seed) {
    Random random = new Random(seed);
    String regex = regex(random);
    String text = text(random, 200);
    int end = Math.max(0, text.length() - random.nextInt(3));
    Supplier<Search> searches =
        () -> {
          Search search = Runs.search(text);
          search.frame(0, end, false, true);
          return search;
        };
    try {
      check(regex, searches, Runs.expectedTranscript(Runs.parse(regex), searches.get()));
    } catch (Oracle.GaveUp tooLong) {
      Assume.that(false);
    }
  }

  @Property(tries = 300, seed = "2")
  void agreeWithThePikeVmOnLongerTexts(@ForAll long seed, @ForAll boolean utf8) {
    Random random = new Random(seed);
    String regex = regex(random);
    String text = text(random, random.nextInt(8) == 0 ? Budget.STRIDE : 600);
    byte[] bytes = ("Q" + text).getBytes(UTF_8);
    Supplier<Search> searches =
        () ->
            new Search(
                utf8 ? Text.of(bytes, 1, bytes.length - 1) : Text.of(text),
                new Budget(Budget.Limits.NONE));
    Plan pike = Plan.of(Runs.parse(regex), Tunings.ALL.get("pike"));
    check(regex, searches, Runs.transcript(pike, searches.get()));
  }

  private static void check(String regex, Supplier<Search> searches, List<String> expected) {
    Tree tree = Runs.parse(regex);
    for (String name : TUNINGS) {
      Plan plan = Plan.of(tree, Tunings.ALL.get(name));
      // A loop's exits are known only once the transitions beside it are built.
      for (int pass = 0; pass < 2; pass++) {
        assertThat(Runs.transcript(plan, searches.get()))
            .as("%s under %s", regex, name)
            .isEqualTo(expected);
      }
    }
  }

  private static String regex(Random random) {
    String regex = pick(random, LITERALS) + pick(random, GAPS) + pick(random, LITERALS);
    return random.nextInt(4) == 0 ? regex + pick(random, GAPS) + pick(random, LITERALS) : regex;
  }

  private static String text(Random random, int longestGap) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(40); left > 0; left--) {
      text.append(pick(random, PIECES));
      text.append("a".repeat(random.nextInt(random.nextInt(6) == 0 ? longestGap : 5)));
    }
    return text.toString();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
