package dev.lockstep.backtrack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class BacktrackerProperties {
  private static final int TRIES = 3_000;
  private static final long MAX_STEPS = 1_000_000;
  private static final List<String> MORE_INPUT =
      List.of("a", "b", "c", " ", "\n", "\uDE00", "aa", "ab", "ba", "bc", "\na");

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.oneOf(
        Cases.dense(Syntax.JAVA),
        Cases.dense(Syntax.PCRE),
        Cases.regular(Syntax.JAVA),
        Cases.irregular(Syntax.JAVA),
        Cases.irregular(Syntax.PCRE));
  }

  @Property(tries = TRIES, seed = "1")
  void findsWhatTheOracleFinds(@ForAll("cases") Case c, @ForAll long seed, @ForAll boolean memo) {
    Program program = Searches.program(c);
    Request request = Searches.anyRequest(c.text(), seed);
    int[] expected = oracle(program, request);
    Backtracker backtracker = new Backtracker(program, memo);
    Search search = Searches.of(request);

    assertThat(slots(backtracker, search)).as("%s", request).isEqualTo(expected);
  }

  @Property(tries = TRIES, seed = "2")
  void findsTheSameInUtf8(@ForAll("cases") Case c, @ForAll boolean memo) {
    Program program = Searches.program(c);
    String text = c.text();
    Assume.that(UTF_8.newEncoder().canEncode(text) && !program.facts().has(Facts.HAS_CODE_UNIT));
    int[] expected = oracle(program, Request.find(text, 0));
    if (expected != null) {
      Arrays.setAll(expected, i -> expected[i] < 0 ? -1 : utf8Length(text, expected[i]));
    }
    byte[] bytes = text.getBytes(UTF_8);
    Search search = new Search(Text.of(bytes, 0, bytes.length), new Budget(Budget.Limits.NONE));

    assertThat(slots(new Backtracker(program, memo), search)).isEqualTo(expected);
  }

  @Property(tries = TRIES, seed = "3")
  void keepsThePromisesOfHitEndAndRequireEnd(
      @ForAll("cases") Case c, @ForAll long seed, @ForAll boolean memo) {
    Program program = Searches.program(c);
    Request whole = Searches.anyRequest(c.text(), seed);
    int end = whole.regionEnd();
    Request request =
        new Request(
            c.text().substring(0, end),
            whole.regionStart(),
            end,
            whole.transparentBounds(),
            whole.anchoringBounds(),
            whole.mode(),
            whole.from(),
            whole.previousEnd());
    Backtracker backtracker = new Backtracker(program, memo);
    int[] before = oracle(program, request);
    int bits = unlessRecursing(() -> backtracker.endTouch(Searches.of(request), MAX_STEPS));

    List<String> continuations = new ArrayList<>(MORE_INPUT);
    continuations.add(c.text().substring(end));
    for (String more : continuations) {
      int[] after = oracle(program, request.extendedBy(more));
      if ((bits & Backtracker.HIT_END) == 0) {
        assertThat(after).as("%s and then '%s'", request, more).isEqualTo(before);
      } else if (before != null && (bits & Backtracker.REQUIRE_END) == 0) {
        assertThat(after).as("%s and then '%s'", request, more).isNotNull();
      }
    }
  }

  private static int[] oracle(Program program, Request request) {
    try {
      return Oracle.search(program.tree(), request);
    } catch (Oracle.GaveUp tooLong) {
      Assume.that(false);
      throw tooLong;
    }
  }

  private static int[] slots(Backtracker backtracker, Search search) {
    Result result =
        unlessRecursing(() -> backtracker.search(search, Long.MAX_VALUE, Starts.ANYWHERE));
    assertThat(result).isNotEqualTo(Result.GAVE_UP);
    return result == Result.MATCH ? search.slots().clone() : null;
  }

  /** The oracle follows a call that does not move, and now and then that ends. */
  private static <T> T unlessRecursing(Supplier<T> run) {
    try {
      return run.get();
    } catch (Budget.Exhausted stop) {
      Assume.that(stop.limit() != Budget.Cause.RECURSION);
      throw stop;
    }
  }

  private static int utf8Length(String text, int end) {
    return text.substring(0, end).getBytes(UTF_8).length;
  }
}
