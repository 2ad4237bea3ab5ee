package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import dev.lockstep.fuzz.internal.foreign.Dispute;
import dev.lockstep.fuzz.internal.foreign.Pcre2Engine;
import dev.lockstep.fuzz.internal.foreign.PerlEngine;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * These run where the engine is installed; those about its faults, where it is the known version.
 */
class ExternalEnginesTest {
  @ParameterizedTest
  @ValueSource(strings = {"pcre2", "perl"})
  void answersInUtf16Indexes(String name) {
    List<Query> queries =
        List.of(new Query("😀\\x{e9}é\n😀b ", 2), new Query("", 0), new Query("😀b", 0));
    try (Engine engine = open(name)) {
      assertThat(engine.find("(x)?(\\x{1F600})b()", 0, queries))
          .containsExactly(
              Answer.match(10, 13, -1, -1, 10, 12, 13, 13),
              Answer.NO_MATCH,
              Answer.match(0, 3, -1, -1, 0, 2, 3, 3));
      assertThat(engine.find("(", 0, queries)).containsOnly(Answer.REFUSED);
      assertThat(engine.find("", 0, queries.subList(1, 2))).containsExactly(Answer.match(0, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcre2", "perl"})
  void skipsASearchThatTakesTooLong(String name) {
    try (Engine engine = open(name)) {
      assertThat(engine.find("^(a|a?)+\\1b$", 0, List.of(new Query("a".repeat(60) + "bab", 0))))
          .containsExactly(Answer.SKIPPED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcre2", "perl"})
  void doesNotExcuseAWrongAnswer(String name) {
    try (Engine engine = open(name)) {
      Case c = new Case(engine.syntax(), "(a|(é))+\\1(?=\\p{Ll})", 0, "éaab");
      Answer right = Dispute.ourAnswer(c, 0);

      assertThat(engine.departure(c, 0, right, Answer.NO_MATCH)).isEmpty();
      assertThat(engine.departure(c, 0, right, Answer.match(0, 3, 2, 3, 0, 1))).isEmpty();
      assertThat(engine.departure(c, 0, right, Answer.REFUSED)).isEmpty();
      assertThat(engine.departure(c, 0, Answer.REFUSED, right)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          pcre2 ; (?<=a+)             ; ''  ; 0 ; lookbehind-length
          pcre2 ; (*ACCEPT)           ; ''  ; 0 ; unsupported-construct
          pcre2 ; a{10001}            ; ''  ; 0 ; size-limit
          pcre2 ; (?<!\\C{0})         ; ''  ; 0 ; code-unit-in-lookbehind
          pcre2 ; ()(*COMMIT)b        ; ab  ; 0 ; start-optimization
          pcre2 ; a(?R)?a|a           ; aaa ; 0 ; atomic-recursion
          pcre2 ; a(())|((?1))        ; ''  ; 0 ; group-leaked-by-call
          pcre2 ; [\\S[:space:]]      ; ж   ; 0 ; negated-member-of-class
          pcre2 ; (?<!(?(?=a)a))      ; ''  ; 0 ; conditional-in-lookbehind
          pcre2 ; (?<=((*PRUNE)a)\\1) ; aa  ; 0 ; verb-in-lookbehind
          pcre2 ; \\p{Han}            ; \u2FFF ; 0 ; newer-unicode
          pcre2 ; \\p{Han}            ; ·   ; 0 ; newer-script-extensions
          pcre2 ; (|^){0}a            ; ba  ; 0 ; implicit-anchor
          pcre2 ; (?=(a\\1|))+        ; a   ; 0 ; repeated-assertion
          perl  ; ((.+)+?b)\\2        ; acbca ; 0 ; failure-cache
          perl  ; (.)-?\\1            ; \uD83D😀 ; 0 ; half-of-pair
          perl  ; {2}                 ; ''  ; 0 ; strict-counts
          perl  ; \\x{}               ; ''  ; 0 ; refused-when-strict
          perl  ; [[:a:]]             ; ''  ; 0 ; unknown-posix-class
          perl  ; \\K+                ; ''  ; 0 ; repeated-keep
          perl  ; a{01}               ; ''  ; 0 ; leading-zero
          perl  ; a(?\\E:b)           ; ''  ; 0 ; quote-inside-token
          perl  ; (?<=(a?))           ; a   ; 1 ; longest-lookbehind
          perl  ; ((a)*)+             ; a   ; 0 ; group-unset-by-repeat
          perl  ; (?!(a)b)            ; ac  ; 0 ; leaked-group
          perl  ; (*COMMIT)a(*PRUNE)b ; aab ; 0 ; early-commit
          perl  ; (?i)ß               ; ss  ; 0 ; multi-character-folding
          perl  ; (a\\1*?)b          ; aab ; 0 ; leaked-group-read
          perl  ; (\\Ka)*a           ; aa  ; 0 ; leaked-group
          perl  ; ()\\g{1a}          ; ''  ; 0 ; loose-escape
          perl  ; \\C                ; ''  ; 0 ; code-unit
          perl  ; ((?=(?(1)a)).)+     ; bb  ; 0 ; group-set-after-loop
          perl  ; (|((.){1})+)c       ; ac  ; 0 ; counted-group-in-repeat
          perl  ; (a()*){,2}aa        ; aaa ; 0 ; counted-group-in-repeat
          perl  ; (?(?=(a))(?1))*     ; aa  ; 0 ; call-in-conditional
          perl  ; \\p\\QL             ; ''  ; 0 ; quote-inside-token
          perl  ; [[:alpha:]]         ; \u1DD3 ; 0 ; newer-unicode
          perl  ; ((a(?=())*)*){2}    ; a   ; 0 ; counted-group-in-repeat
          perl  ; \\N{U+a.a}          ; ''  ; 0 ; loose-escape
          perl  ; (?=((?!\\1))){2}    ; ''  ; 0 ; repeated-assertion
          perl  ; ((aa){0})(?2)       ; aa  ; 0 ; lost-callee
          perl  ; a*a(b{2}){2}        ; abbbb ; 0 ; optimizer
          perl  ; a{0}                ; a   ; 0 ; zero-count
          perl  ; (?=a*).             ; ж   ; 0 ; optimizer
          perl  ; (?(?=)a)            ; ''  ; 0 ; lookaround-as-test
          perl  ; (?!(*SKIP)a)a|      ; ''  ; 0 ; enclosed-verb
          perl  ; a\\G                ; a   ; 1 ; previous-end-not-first
          perl  ; (?R){0}\\G|a        ; aa  ; 2 ; previous-end-not-first
          """)
  void namesEachKnownDifference(String name, String regex, String text, int from, String kind) {
    try (Engine engine = openKnownVersion(name)) {
      Case c = new Case(engine.syntax(), regex, 0, text);
      Answer theirs = engine.find(regex, 0, List.of(new Query(text, from))).get(0);
      Answer ours = Dispute.ourAnswer(c, from);

      assertThat(theirs).isNotEqualTo(ours);
      assertThat(engine.departure(c, from, theirs, ours)).contains(kind);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcre2", "perl"})
  void agreesWithLockstep(String name) {
    Report report = new Fuzzer().against(openKnownVersion(name)).seed(1).cases(3_000).run();

    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get(name)).isGreaterThan(2_400);
  }

  private static Engine open(String name) {
    try {
      return name.equals("perl") ? new PerlEngine() : new Pcre2Engine();
    } catch (IllegalArgumentException missing) {
      return abort(missing.getMessage());
    }
  }

  /** PCRE2 after 10.42 reads {,1} as a quantifier, and Perl after 5.36 knows Unicode 15. */
  private static Engine openKnownVersion(String name) {
    Engine engine = open(name);
    String newer = name.equals("perl") ? "\\P{Cn}" : "a{,1}";
    Query query = new Query(Character.toString(0x1F776), 0);
    boolean known = engine.find(newer, 0, List.of(query)).contains(Answer.NO_MATCH);
    if (!known) {
      engine.close();
    }
    assumeTrue(known, "a later version has other faults");
    return engine;
  }
}
