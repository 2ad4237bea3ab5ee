package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import dev.lockstep.fuzz.internal.foreign.Dispute;
import dev.lockstep.fuzz.internal.foreign.NodeEngine;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Skipped unless Node.js 24 or later is on the path. */
class NodeEngineTest {
  @ParameterizedTest
  @EnumSource(names = {"ECMASCRIPT", "ECMASCRIPT_UNICODE"})
  void agreesWithLockstep(Syntax syntax) {
    Report report = new Fuzzer().against(open(syntax)).seed(1).cases(3_000).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get("node")).isGreaterThan(2_700);
  }

  @ParameterizedTest
  @EnumSource(names = {"ECMASCRIPT", "ECMASCRIPT_UNICODE"})
  void doesNotExcuseAWrongAnswer(Syntax syntax) {
    try (Engine node = open(syntax)) {
      Case c = new Case(syntax, "(?i:(?<n>a)|(?<n>é))+", 0, "-Éa");
      Answer right = Dispute.ourAnswer(c, 0);
      assertThat(node.departure(c, 0, right, Answer.NO_MATCH)).isEmpty();
      assertThat(node.departure(c, 0, right, Answer.match(1, 3, 2, 3, 1, 2))).isEmpty();
      assertThat(node.departure(c, 0, right, Answer.REFUSED)).isEmpty();
      assertThat(node.departure(c, 0, Answer.REFUSED, right)).isEmpty();
    }
  }

  @Test
  void doesNotExcuseMatchingByCodePoint() {
    try (Engine node = open(Syntax.ECMASCRIPT)) {
      Case c = new Case(Syntax.ECMASCRIPT, ".", 0, "😀");
      assertThat(node.departure(c, 0, Answer.match(0, 1), Answer.match(0, 2))).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ECMASCRIPT         ; [😀-🙏]             ; 😀     ; astral-range
          ECMASCRIPT         ; a{100000}           ; ''     ; size-limit
          ECMASCRIPT         ; (?<n>)(?:|(?<n>))   ; ''     ; shared-name
          ECMASCRIPT_UNICODE ; \\B                 ; a😀b   ; start-inside-pair
          ECMASCRIPT_UNICODE ; (?i:\\u212a)        ; k      ; case-modifier
          ECMASCRIPT_UNICODE ; \\p{sc=Latn}        ; \uA7D4 ; newer-unicode
          """)
  void namesEachDepartureThatItShows(Syntax syntax, String regex, String text, String kind) {
    try (Engine node = open(syntax)) {
      Case c = new Case(syntax, regex, 0, text);
      Answer theirs = node.find(regex, 0, List.of(new Query(text, 0))).get(0);
      Answer ours = Dispute.ourAnswer(c, 0);
      if (theirs.equals(ours)) {
        abort("this version of node agrees");
      }
      assertThat(node.departure(c, 0, theirs, ours)).contains(kind);
    }
  }

  private static Engine open(Syntax syntax) {
    try {
      return new NodeEngine(syntax);
    } catch (IllegalArgumentException missing) {
      return abort(missing.getMessage());
    }
  }
}
