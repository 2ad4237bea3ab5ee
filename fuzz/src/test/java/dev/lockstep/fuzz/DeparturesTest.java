package dev.lockstep.fuzz;

import static dev.lockstep.fuzz.internal.trial.Call.FIND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.fuzz.internal.foreign.EnginePeer;
import dev.lockstep.fuzz.internal.foreign.Re2jEngine;
import dev.lockstep.fuzz.internal.jdk.JdkPeer;
import dev.lockstep.fuzz.internal.oracle.JdkModel;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.Call.Op;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Peer;
import dev.lockstep.fuzz.internal.trial.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeparturesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (a)*+$;           aab;      leaked-group
          (?:()+(a){3}+)?\\2; a;      possessive-iteration
          ((.))*.;          ab;       leaked-group
          (?=((.)+){2})\\2; aab;      rewritten-group
          ((?:(a))*)\\2;    a;        leaked-group
          (?:([ab]))+\\1b|()+a; ]abb; leaked-group
          ()*()(()(?>(.))+)\\5; ba;  empty-iteration
          ()*;              a;        empty-iteration
          (?>(a\\1|))+;     a;        empty-iteration
          (?>(\\1()|a|))*;  a;        empty-iteration
          (?:a+){2}+b;      aaab;     possessive-iteration
          (?:^|a){2}b;      ab;       empty-below-minimum
          (?<=a+b+)c;       abc;      lookbehind-length
          (?<=^.)a;         😀a;      lookbehind-length
          (?<=😀a*);        😀;       lookbehind-in-code-points
          \\B;              a😀b;     start-inside-pair
          (.)\\1;          \uD83D😀; half-pair-reference
          a\\b{g};          xa\u0300; grapheme-boundary
          (?<=(?:ab)+)c;    abc;      refuses-unbounded-lookbehind
          a{,3};            a;        refuses-count-without-minimum
          a{2}{3};          a;        accepts-count-without-atom
          a{10001};         a;        accepts-above-limit
          """)
  void namesWhatTheJdkFindsOtherwise(String regex, String text, String kind) {
    assertThat(jdk(regex, text, FIND)).isEqualTo(new Verdict.Excused(kind));
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void namesWhatTheJdkDoesOtherwiseInASequence() {
    Call transparent = Call.of(Op.TRANSPARENT_BOUNDS, true);
    Call badAppend = Call.of(Op.APPEND_REPLACEMENT, "$1");
    assertThat(
            List.of(
                jdk("(?>a)b", "abx", Call.of(Op.MATCHES), FIND),
                jdk("\uDE00aaa", "😀aaa", region(1, 5), FIND),
                jdk("(?<=^a)", "a", region(1, 1), transparent, Call.of(Op.MATCHES)),
                jdk("\\X", "😀", region(0, 1), FIND),
                jdk("b", "ab", FIND, badAppend, Call.of(Op.APPEND_TAIL)),
                jdk("", "a", FIND, FIND, FIND, Call.of(Op.TO_MATCH_RESULT)),
                judge(new JdkPeer(), new Case(Syntax.JAVA, "\\Qé", Pattern.CANON_EQ, "é"), FIND)))
        .map(verdict -> ((Verdict.Excused) verdict).kind())
        .containsExactly(
            "position-after-failure",
            "half-pair-at-start",
            "start-moved-by-caret",
            "cluster-at-region-end",
            "partial-append",
            "snapshot-without-groups",
            "canonical-rewrite");
  }

  @Test
  void knowsThatAClusterBoundaryCanThrowWhereARegionCutsAPair() {
    assertThat(jdk("\\b{g}\\X{0,}a", "\u06DD\uD806\uDE84", region(0, 2), FIND))
        .isNotInstanceOf(Verdict.Disagreed.class);
  }

  @Test
  void findsTheDepartureBehindAReplacement() {
    assertThat(jdk("(?:a+){2}+b", "aaab", Call.of(Op.REPLACE_ALL, "x")))
        .isEqualTo(new Verdict.Excused("possessive-iteration"));
  }

  @Test
  void excusesOnlyTheAnswerThatTheHabitGives() {
    assertThat(explain("(a)*+$", "aab", 3, 3, 1, 2)).contains("leaked-group");
    assertThat(explain("(a)*+$", "aab", 3, 3, 0, 2)).isEmpty();
    assertThat(explain("(a)*+$", "aab", 2, 3, 1, 2)).isEmpty();
    assertThat(explain("(a)b|ac", "ac", 0, 2, 0, 1)).isEmpty();
    assertThat(explain("(?:a+){2}+b", "aaab", 1, 4)).isEmpty();
  }

  @Test
  void stopsAJdkThatBacktracksTooLong() {
    assertThat(jdk("(.*){1,20}b", "a".repeat(60), FIND)).isEqualTo(Verdict.Plain.SKIPPED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (a|)*;          a;      empty-iteration
          (){0};          a;      group-under-zero-count
          \\pL;           \u10CD; older-unicode
          (?i)\\P{Ll};    C;      property-case-folding
          \\x{DE00};      😀;     half-of-pair
          (?:a?|b)*;      ab;     empty-iteration
          (?>a);          a;      refuses-atomic-group
          a{1001};        a;      refuses-large-count
          \\p{Toto};      a;      refuses-property-name
          {*;             a;      refuses-quantified-brace
          [[:];           a;      refuses-bracket-and-colon
          a(?i)*;         a;      accepts-quantified-flags
          """)
  void namesWhatRe2jFindsOtherwise(String regex, String text, String kind) {
    assertThat(re2j(regex, text)).isEqualTo(new Verdict.Excused(kind));
  }

  @Test
  void keepsRe2jFromARangeThatHangsIt() {
    assertThat(re2j("(?i)[a-\\x{1F600}]", "a")).isEqualTo(Verdict.Plain.SKIPPED);
  }

  private static Optional<String> explain(String regex, String text, int... theirs) {
    return JdkModel.explain(
        Trees.parse(Syntax.JAVA, regex, 0), Request.find(text, 0), Answer.match(theirs).bounds());
  }

  private static Call region(int start, int end) {
    return Call.of(Op.REGION, start, end);
  }

  private static Verdict jdk(String regex, String text, Call... calls) {
    return judge(new JdkPeer(), new Case(Syntax.JAVA, regex, 0, text), calls);
  }

  private static Verdict re2j(String regex, String text) {
    return judge(new EnginePeer(new Re2jEngine()), new Case(Syntax.RE2, regex, 0, text), FIND);
  }

  private static Verdict judge(Peer peer, Case c, Call... calls) {
    return peer.judge(List.of(CallRun.of(c, "default", List.of(calls)))).get(0);
  }
}
