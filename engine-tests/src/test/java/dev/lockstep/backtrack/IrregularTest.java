package dev.lockstep.backtrack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lockstep.Syntax;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IrregularTest {
  /** The answers are those of PCRE2 10.42. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (.*)abc\\1                   ; xyz123abc123 ; 3-12 3-6
          ^(a\\1?){3}$                 ; aaaaaa       ; 0-6 3-6
          (a)?b\\1                     ; b            ; none
          (?i)(é)\\1                   ; éÉ           ; 0-2 0-1
          (?i)(i)\\1                   ; iıiİiI       ; 4-6 4-5
          (a|)\\1*b                    ; b            ; 0-1 0-0
          \\((?:[^()]|(?R))*\\)        ; ((a)(b)      ; 1-4
          ^((.)(?1)\\2|.?)$            ; abcba        ; 0-5 0-5 0-1
          ^(?1)c(?(DEFINE)(a|ab(?1)?)) ; abc          ; 0-3 -
          a\\K.(?R)?                   ; abac         ; 3-4
          ((?(R)a+|(?1)b))             ; aab          ; 0-3 0-3
          (<)?a(?(1)>)                 ; <a           ; 1-2 -
          ^(?(?!(a))x|ab)              ; ab           ; 0-2 0-1
          a+(*PRUNE)b|a                ; aac          ; none
          aa(*SKIP)b|ac                ; aac          ; none
          aa(*PRUNE)b|ac               ; aac          ; 1-3
          a+(*COMMIT)b                 ; aacaab       ; none
          (*COMMIT)abc                 ; xyzabc       ; 3-6
          (*COMMIT)abc                 ; axabc        ; none
          (?i)(*COMMIT)(a+)b           ; xAab         ; 1-4 1-3
          (*COMMIT)[a-c]               ; xa           ; none
          '[^']*'(*SKIP)(*F)|b         ; x'b'b        ; 4-5
          (?>a(*COMMIT))b|ac           ; ac           ; 0-2
          (?>a(*COMMIT)b)|ac           ; ac           ; none
          (?=a(*COMMIT)b)|ac           ; ac           ; none
          (?!a(*COMMIT)b|a)ac          ; ac           ; 0-2
          (?<!(*COMMIT)a|)             ; a            ; none
          (?(?<!(ab)|(b))x|c)          ; abc          ; 2-3 0-2 -
          (?(?=a(*COMMIT)b)x|ac)       ; ac           ; 0-2
          (?1)|ac(a(*COMMIT)b){0}      ; ac           ; 0-2 -
          (?1)x(a(*COMMIT)b){0}|abc    ; abc          ; 0-3 -
          """,
      quoteCharacter = '"')
  void answersAsPcreDoes(String regex, String text, String expected) {
    assertThat(find(Syntax.PCRE, regex, text)).isEqualTo(expected);
  }

  @Test
  void javaFoldsABackreferenceByTheFlagsAtTheReference() {
    assertThat(find(Syntax.JAVA, "(a)(?i)\\1", "aA")).isEqualTo("0-2 0-1");
    assertThat(find(Syntax.JAVA, "(é)(?i)\\1", "éÉ")).isEqualTo("none");
    assertThat(find(Syntax.JAVA, "(é)(?iu)\\1", "éÉ")).isEqualTo("0-2 0-1");
    assertThat(find(Syntax.JAVA, "(?i)(@)\\1", "@`")).isEqualTo("none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(?R)", "((?1)a|b)", "(a?(?2))((?1)c)", "(?=(?R))b", "(b(?<=(?1)))"})
  void leftRecursionIsAnError(String regex) {
    assertThatExceptionOfType(Budget.Exhausted.class)
        .isThrownBy(() -> find(Syntax.PCRE, regex, "bc"))
        .matches(stop -> stop.limit() == Budget.Cause.RECURSION);
  }

  @Test
  void recursionIsAsDeepAsTheTextNeeds() {
    String text = "(".repeat(100_000) + ")".repeat(100_000);

    assertThat(find(Syntax.PCRE, "\\((?R)?\\)", text)).isEqualTo("0-200000");
  }

  private static String find(Syntax syntax, String regex, String text) {
    Search search = Searches.find(text);
    Backtracker backtracker = new Backtracker(Searches.program(syntax, regex));
    if (backtracker.search(search, Long.MAX_VALUE, Starts.ANYWHERE) == Result.NO_MATCH) {
      return "none";
    }
    StringJoiner groups = new StringJoiner(" ");
    int[] slots = search.slots();
    for (int slot = 0; slot < slots.length; slot += 2) {
      groups.add(slots[slot] < 0 ? "-" : slots[slot] + "-" + slots[slot + 1]);
    }
    return groups.toString();
  }

  @Test
  void aRunThatEndsAtAFailureOfOneSpanIsTriedAgainForAnother() {
    Search search = Searches.find("bbbaabbbbbbbbab");
    new Backtracker(Searches.program(Syntax.JAVA, "(.{1,})b{2,}.+(?=[^a])\\1"))
        .search(search, Long.MAX_VALUE, Starts.ANYWHERE);

    assertThat(search.slots()).containsExactly(0, 15, 0, 1);
  }
}
