package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.search.Search.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is ruled out before a search begins, and how a pattern learns what to look for. */
class GlanceTest {
  private static final String BROWSER = "Mozilla.{1,200}(Ddg)/\\d";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          \\d{5};              1234;          true
          ^Apache;            nginx/1.2;     true
          (Opera|Edge)/\\d;    Firefox/12;    true
          (Opera|Edge)/\\d;    an Edge/x;     false
          [a-z]+ ?\\d;         no digits;     true
          [a-z]+ ?\\d;         1 digit;       false
          Opera.*Mini;        Opera Mobile;  true
          Opera.*Mini;        Mini Opera;    false
          (?i)ftp server;     an ftp client; true
          (?i)ftp server;     an FtP sErVeR; false
          (?i)x-(?-i)Ray;     X-Ray;         false
          (?iu)kelvin;        \u212Aelvin;   false
          [a-z]*;             '';            false
          """)
  void aGlanceRulesOut(String regex, String text, boolean isRuledOut) {
    Plan plan = Plan.of(Runs.parse(regex), Tunings.ALL.get("interpreted"));
    plan.search(Runs.search(text));
    assertThat(rulesOut(plan, text)).isEqualTo(isRuledOut);
  }

  @Test
  void itLooksForWhatTheFailingTextsLack() {
    Plan plan = after(BROWSER, "Mozilla/5.0 (X11; Linux) Firefox/140");
    assertThat(rulesOut(plan, "Mozilla/4.0 (compatible)")).isTrue();
    assertThat(rulesOut(plan, "some other Ddg/7 client")).isFalse();
  }

  @Test
  void aPatternThatMatchesLooksForNothing() {
    assertThat(rulesOut(after(BROWSER, "Mozilla/5.0 Ddg/7"), "a text with neither")).isFalse();
  }

  @Test
  void aRareFailureDoesNotSlowEveryMatch() {
    Plan plan = after(BROWSER, "Mozilla/5.0 Ddg/7");
    Runs.findAll(plan, Runs.search("a text with neither"), false);
    assertThat(rulesOut(plan, "a text with neither")).isFalse();
  }

  private static Plan after(String regex, String text) {
    Plan plan = Plan.of(Runs.parse(regex), Tuning.DEFAULT);
    for (int i = 0; i < 100; i++) {
      Runs.findAll(plan, Runs.search(text), false);
    }
    return plan;
  }

  private static boolean rulesOut(Plan plan, String text) {
    return plan.rulesOut(Mode.FIND, text, text.length());
  }
}
