package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every pattern of up to four nodes, on every text of up to three characters, on each engine. */
class TinyPatternsTest {
  private static final int MAX_NODES = 4;
  private static final List<String> ATOMS = List.of("a", "[ab]", "", "$");
  private static final List<String> WRAPPERS =
      List.of(
          "(%s)", "(?:%s)*", "(?:%s)+?", "(?:%s)?+", "(?:%s){1,2}", "(?>%s)", "(?=%s)", "(?<!%s)");
  private static final List<String> PAIRS = List.of("%s%s", "(?:%s|%s)");
  private static final List<String> ENGINES =
      List.of("default", "patience-1", "automata", "pike", "reread-0");

  @Test
  void enginesAgreeWithTheOracle() {
    List<String> texts = texts();
    for (String regex : patterns()) {
      Tree tree = Runs.parse(regex);
      List<Plan> plans = ENGINES.stream().map(e -> Plan.of(tree, Tunings.ALL.get(e))).toList();
      for (String text : texts) {
        List<String> expected = Runs.expectedTranscript(tree, Runs.search(text));
        for (int i = 0; i < plans.size(); i++) {
          assertThat(Runs.transcript(plans.get(i), Runs.search(text)))
              .as("/%s/ on '%s', %s", regex, text, ENGINES.get(i))
              .isEqualTo(expected);
        }
      }
    }
  }

  private static List<String> patterns() {
    List<List<String>> bySize = new ArrayList<>(List.of(List.of(), ATOMS));
    for (int size = 2; size <= MAX_NODES; size++) {
      List<String> made = new ArrayList<>();
      for (String body : bySize.get(size - 1)) {
        WRAPPERS.forEach(wrapper -> made.add(wrapper.formatted(body)));
      }
      for (int leftSize = 1; leftSize < size - 1; leftSize++) {
        for (String left : bySize.get(leftSize)) {
          for (String right : bySize.get(size - 1 - leftSize)) {
            PAIRS.forEach(pair -> made.add(pair.formatted(left, right)));
          }
        }
      }
      bySize.add(made);
    }
    return bySize.stream().flatMap(List::stream).distinct().toList();
  }

  private static List<String> texts() {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).length() < 3; i++) {
      texts.add(texts.get(i) + "a");
      texts.add(texts.get(i) + "b");
    }
    return texts;
  }
}
