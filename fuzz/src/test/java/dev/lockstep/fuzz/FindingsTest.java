package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the maintainer of a faulty engine gets from a run. */
public class FindingsTest {
  /** It fails to compile a lazy star, with a message that would break out of a comment. */
  public static class Fragile extends Rewriting {
    public Fragile() {
      super(
          regex -> {
            if (regex.contains("*?")) {
              throw new IllegalArgumentException("two\nlines \\u");
            }
            return regex;
          });
    }
  }

  @Test
  void anExceptionInCompilingIsShrunkAndItsTestMakesTheAdapter(@TempDir Path folder)
      throws Exception {
    Report report = new Fuzzer().against(new Fragile()).cases(1_000).run();
    assertThat(report.cases()).isEqualTo(1_000);
    assertThat(report.disagreements())
        .singleElement()
        .asString()
        .contains("--seed ", "new dev.lockstep.fuzz.FindingsTest.Fragile()", "find(\"*?\", 0,");
    assertThat(new WrittenTests(report, folder).run(FindingsTest::faithful))
        .singleElement()
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anOverflowInMatchingIsShrunk() {
    Report report = new Fuzzer().against(overflowing()).seed(1).cases(100).run();
    assertThat(report.disagreements())
        .isNotEmpty()
        .allMatch(test -> test.contains("java.lang.StackOverflowError"))
        .anyMatch(test -> test.contains("List.of(new Engine.Query(\"b\", 0))"))
        .anyMatch(test -> test.contains("engine.find(\"\", 0, queries)"));
  }

  static Stream<Arguments> faults() {
    Class<?> wrong = AssertionError.class;
    Engine failsOnMany =
        tampering((queries, answers) -> queries.size() > 12 ? answers.subList(0, 99) : answers);
    Engine wrongOnMany =
        tampering(
            (queries, answers) ->
                Collections.nCopies(queries.size(), answers.get(answers.size() - 1)));
    return Stream.of(
        argumentSet("overflow", overflowing(), StackOverflowError.class),
        argumentSet("wrong match", new Rewriting(regex -> regex.replace("*?", "*")), wrong),
        argumentSet("wrong refusal", new Rewriting(regex -> regex.replace("(?>", "(?>*")), wrong),
        argumentSet("wrong acceptance", new Rewriting(regex -> regex.replace("(?>", "")), wrong),
        argumentSet("no answers", tampering((queries, answers) -> List.of()), wrong),
        argumentSet("throws only on many queries", failsOnMany, IndexOutOfBoundsException.class),
        argumentSet("wrong only on many queries", wrongOnMany, wrong));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachTestFailsOnTheEngineUntilItIsFixed(Engine faulty, Class<?> failure, @TempDir Path folder)
      throws Exception {
    WrittenTests tests = new WrittenTests(new Fuzzer().against(faulty).cases(1_000).run(), folder);
    assertThat(tests.run(() -> faulty)).isNotEmpty().allMatch(failure::isInstance);
    assertThat(tests.run(FindingsTest::faithful)).containsOnlyNulls();
  }

  @Test
  void anExceptionInDepartureNamesItsCase() {
    Engine careless =
        new Rewriting(regex -> regex.replace("*?", "*")) {
          @Override
          public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
            throw new UnsupportedOperationException();
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> new Fuzzer().against(careless).cases(1_000).run())
        .withMessageContainingAll("departure() of rewriting", "*?")
        .withCauseInstanceOf(UnsupportedOperationException.class);
  }

  private static Engine faithful() {
    return new Rewriting(regex -> regex);
  }

  private static Engine overflowing() {
    return tampering(
        (queries, answers) -> {
          if (queries.stream().anyMatch(query -> query.text().contains("b"))) {
            throw new StackOverflowError();
          }
          return answers;
        });
  }

  private static Engine tampering(BiFunction<List<Query>, List<Answer>, List<Answer>> change) {
    return new Rewriting(regex -> regex) {
      @Override
      public List<Answer> find(String regex, int flags, List<Query> queries) {
        return change.apply(queries, super.find(regex, flags, queries));
      }
    };
  }
}
