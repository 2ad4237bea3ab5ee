package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.search.Search.Mode;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OracleTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a++a;                aaa;    none
          (?:a+){2}+b;         aaab;   0-4
          (?>abc|a)b;          abd;    0-2
          (?>abc|a)b;          abc;    none
          a(b){0}c;            ac;     0-2 -
          (a*)*;               aab;    0-2 2-2
          ()*;                 a;      0-0 0-0
          (?:^|a){2}b;         ab;     0-2
          (a|(b))+;            aba;    0-3 2-3 1-2
          (a)*+$;              aab;    3-3 -
          ((.))*.;             ab;     0-2 0-1 0-1
          a{2,3}?;             aaa;    0-2
          (?<=(a+))b;          aab;    2-3 1-2
          (?!(a)b)a;           ac;     0-1 -
          a\\Kb;               ab;     1-2
          (.*)abc\\1;          x1abc1; 1-6 1-2
          (a(?1)?b);           aabb;   0-4 0-4
          (a)?(?(1)b|c);       ac;     1-2 -
          a+(*PRUNE)b|a;       aac;    none
          aa(*SKIP)b|ac;       aac;    none
          a(*COMMIT)b;         acab;   none
          (?!a(*COMMIT)b)a;    ac;     0-1
          """)
  void findsWhatTheRulesSay(String regex, String text, String expected) {
    assertThat(answer(regex, Request.find(text, 0))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "^b$,          false, true,  1-2",
    "^b$,          false, false, none",
    "(?<=a)b(?=c), false, true,  none",
    "(?<=a)b(?=c), true,  true,  1-2",
    "\\bb,         false, true,  1-2",
    "\\bb,         true,  true,  none",
    "b(?=c$),      true,  true,  1-2",
  })
  void boundsDecideWhatARegionSees(
      String regex, boolean transparent, boolean anchoring, String expected) {
    Request middle = new Request("abc", 1, 2, transparent, anchoring, Mode.FIND, 1, 1);
    assertThat(answer(regex, middle)).isEqualTo(expected);
  }

  @Test
  void modesFixTheEnds() {
    assertThat(answer("a|ab", new Request("ab", 0, 2, false, true, Mode.WHOLE, 0, 0)))
        .isEqualTo("0-2");
    assertThat(answer("b", new Request("ab", 0, 2, false, true, Mode.PREFIX, 0, 0)))
        .isEqualTo("none");
  }

  @Test
  void givesUpOnExponentialBacktracking() {
    assertThatThrownBy(() -> answer("(a+)+b", Request.find("a".repeat(50), 0)))
        .isInstanceOf(Oracle.GaveUp.class);
  }

  private static String answer(String regex, Request request) {
    int[] slots = Oracle.search(Trees.parse(Syntax.PCRE, regex, 0), request);
    StringJoiner groups = new StringJoiner(" ").setEmptyValue("none");
    for (int i = 0; slots != null && i < slots.length; i += 2) {
      groups.add(slots[i] < 0 ? "-" : slots[i] + "-" + slots[i + 1]);
    }
    return groups.toString();
  }
}
