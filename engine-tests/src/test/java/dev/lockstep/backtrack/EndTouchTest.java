package dev.lockstep.backtrack;

import static dev.lockstep.backtrack.Backtracker.HIT_END;
import static dev.lockstep.backtrack.Backtracker.REQUIRE_END;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.search.Search;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndTouchTest {
  private static final int BOTH = HIT_END | REQUIRE_END;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if\\b",
        "[a-z]+",
        "[a-z]++",
        "[a-z]+?",
        "\\d+(?:\\.\\d*)?",
        "<=|<",
        "<|<=",
        "a$",
        "(?m)a$",
        "(?m)^b",
        "^a",
        "\\Ga",
        "\"(?:[^\"\\\\]++|\\\\.)*+\"",
        "a(?!b)",
        "a(?=b)",
        "(?<=a)b",
        "(a+)b\\1",
        "/\\*.*?\\*/",
        "\\s*",
        "(?>ab)|a"
      })
  void agreesWithTheJdkOnEveryPrefixOfSomeTokens(String regex) {
    Backtracker backtracker = new Backtracker(Searches.program(Syntax.JAVA, regex));
    String[] tokens = {"if x", "iffy", "12.5;", "<=1", "a\nb", "\"a\\\"\" ", "aabaa.", "/* * */ "};
    for (String token : tokens) {
      for (int length = 0; length <= token.length(); length++) {
        String text = token.substring(0, length);
        for (Search.Mode mode : new Search.Mode[] {Search.Mode.FIND, Search.Mode.PREFIX}) {
          Matcher jdk = Pattern.compile(regex).matcher(text);
          boolean matched = mode == Search.Mode.FIND ? jdk.find() : jdk.lookingAt();
          Search search = Searches.find(text);
          search.request(mode, 0, 0);
          int bits = backtracker.endTouch(search, Long.MAX_VALUE);

          assertThat((bits & HIT_END) != 0).as("%s on '%s'", mode, text).isEqualTo(jdk.hitEnd());
          if (matched) {
            assertThat(bits == BOTH).as("%s on '%s'", mode, text).isEqualTo(jdk.requireEnd());
          }
        }
      }
    }
  }

  @Test
  void keepsThePromiseWhereTheJdkDoesNot() {
    assertThat(bits("a\\z", "a")).as("ab has no match").isEqualTo(BOTH);
    assertThat(bits("a(?!bc)", "ab")).as("abc has no match").isEqualTo(BOTH);
    assertThat(bits("(?>abc|a)b", "ab")).as("abc has no match").isEqualTo(BOTH);
    assertThat(bits("\\p{Cs}", "\uD83D")).as("a pair has no match").isEqualTo(BOTH);
  }

  @Test
  void aMatchOfTheWholeTextRequiresTheEnd() {
    Search search = Searches.find("abc");
    search.request(Search.Mode.WHOLE, 0, 0);

    assertThat(backtracker("abc").endTouch(search, 100)).isEqualTo(BOTH);
    assertThat(backtracker("abcd").endTouch(search, 100)).isEqualTo(HIT_END);
    assertThat(backtracker("ab").endTouch(search, 100)).isZero();
  }

  @Test
  void aReturnAtTheEndMayBeHalfOfALineBreak() {
    assertThat(bits("\\R", "\r")).isEqualTo(HIT_END);
    assertThat(bits("\\R", "\n")).isZero();
    assertThat(bits("(?m)\r$", "\r")).isEqualTo(BOTH);
  }

  @Test
  void halfAPairAtTheEndMattersOnlyToASetThatCouldHoldIt() {
    assertThat(bits("[a-z]+", "ab\uD83D")).isZero();
    assertThat(bits("[a-z😀]+", "ab\uD83D")).isEqualTo(BOTH);
  }

  @Test
  void givingUpIsTheSafeAnswer() {
    assertThat(backtracker("a+").endTouch(Searches.find("aaaaaaab"), 3)).isEqualTo(BOTH);
  }

  @Test
  void leavesTheResultAlone() {
    Search search = Searches.find("xab");
    search.setMatch(7, 9);
    backtracker("(a)").endTouch(search, 100);

    assertThat(new int[] {search.start(), search.end()}).containsExactly(7, 9);
    assertThat(search.groupsKnown()).isFalse();
  }

  private static int bits(String regex, String text) {
    return backtracker(regex).endTouch(Searches.find(text), Long.MAX_VALUE);
  }

  private static Backtracker backtracker(String regex) {
    return new Backtracker(Searches.program(Syntax.JAVA, regex));
  }
}
