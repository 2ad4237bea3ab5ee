package dev.lockstep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.search.InputKind;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/**
 * Generated code burns exactly the interpreter's fuel and gives up where that does. Otherwise a
 * pattern that has turned hot could send a text to another engine, at any cost.
 */
class SameFuelProperties {
  @Provide
  Arbitrary<Workload> workloads() {
    return Workload.any();
  }

  @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyRequestTakesTheSameSteps(@ForAll("workloads") Workload workload, @ForAll long seed) {
    burnTheSame(workload.tree(), workload, new Random(seed));
  }

  @Provide
  Arbitrary<Case> unitPatterns() {
    return Cases.dense(Syntax.ECMASCRIPT);
  }

  @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
  void alsoByCodeUnit(@ForAll("unitPatterns") Case c, @ForAll long seed) {
    Tree tree = Trees.parse(c.syntax(), c.regex(), c.flags());
    burnTheSame(tree, new Workload(c.regex(), c.text() + "a😀b"), new Random(seed));
  }

  private static void burnTheSame(Tree tree, Workload workload, Random random) {
    for (int round = 0; round < Workload.ROUNDS; round++) {
      Runs.makeRoomForCode();
      String text = workload.text(random, random.nextInt(1 << (2 + random.nextInt(11))));
      int kind = random.nextInt(3);
      long memory = random.nextInt(4) == 0 ? 1 << 18 : 1 << 28;
      Tuning hot = Tuning.DEFAULT.withDirect(1 << random.nextInt(16), 0, 0);
      hot = random.nextInt(3) == 0 ? hot.without(Optimization.LONG_METHODS) : hot;
      assertThat(account(Plan.of(tree, hot), search(text, kind, memory)))
          .as("%s on %s, kind %d", workload.regex(), text, kind)
          .isEqualTo(
              account(
                  Plan.of(tree, hot.without(Optimization.BYTECODE)), search(text, kind, memory)));
    }
  }

  private static Search search(String text, int kind, long memory) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Search(
        kind == InputKind.UTF8
            ? Text.of(bytes, 0, bytes.length)
            : Text.of(kind == InputKind.STRING ? text : CharBuffer.wrap(text)),
        new Budget.Limits(400_000, Long.MAX_VALUE, false, memory));
  }

  /** The steps and the debt after each request of a find loop, and of both anchored modes. */
  private static List<String> account(Plan plan, Search search) {
    List<String> account = new ArrayList<>();
    try {
      Runs.transcript(
          search,
          request -> {
            int[] slots = Runs.answer(plan, request);
            account.add(request.mode() + " " + request.steps() + " " + request.debt);
            return slots;
          });
    } catch (Budget.Exhausted stop) {
      account.add("stopped");
    }
    return account;
  }
}
