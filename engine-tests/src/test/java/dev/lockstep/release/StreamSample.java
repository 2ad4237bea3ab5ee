package dev.lockstep.release;

import static dev.lockstep.Pattern.CANON_EQ;
import static dev.lockstep.Pattern.CASE_INSENSITIVE;
import static dev.lockstep.Pattern.COMMENTS;
import static dev.lockstep.Pattern.DOTALL;
import static dev.lockstep.Pattern.LITERAL;
import static dev.lockstep.Pattern.MULTILINE;
import static dev.lockstep.Pattern.UNICODE_CASE;
import static dev.lockstep.Pattern.UNICODE_CHARACTER_CLASS;
import static dev.lockstep.Pattern.UNIX_LINES;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import java.time.Duration;
import java.util.List;

/** A pattern that each release stores, and a text on which its flags and options show. */
record StreamSample(String name, String regex, int flags, Options options, String text) {
  private static final Options DEFAULTS = Options.defaults();

  Pattern compile() {
    return Pattern.compile(regex, flags, options);
  }

  static List<StreamSample> all() {
    Options pcre = DEFAULTS.withSyntax(Syntax.PCRE);
    Options perl = DEFAULTS.withSyntax(Syntax.PERL);
    Options re2 = DEFAULTS.withSyntax(Syntax.RE2);
    Options ruby = DEFAULTS.withSyntax(Syntax.ONIGURUMA);
    return List.of(
        flagged("empty", "", 0, "ab"),
        flagged("java", "(?<word>[a-z&&[^x]]++)(?=!)|(?<number>\\d+)", 0, "axbc! 42"),
        optioned("pcre", "(?P<key>[[:alpha:]]+)=\\K\\d+", pcre, "id=42"),
        optioned("perl", "(?'digits'\\d{2, 3})\\N", perl, "1234 5"),
        optioned("re2", "(?P<letters>\\p{Greek}+)[[:digit:]]$", re2, "a αβ7"),
        optioned("oniguruma", "^(x)(?<a.b>\\h{2}+)$", ruby, "y\nx0a1b\nz"),
        flagged("unixLines", "a.", UNIX_LINES, "a\ra\n"),
        flagged("caseInsensitive", "aé", CASE_INSENSITIVE, "Aé AÉ"),
        flagged("comments", "a b # comment\n c", COMMENTS, "abc"),
        flagged("multiline", "^b$", MULTILINE, "a\nb\nc"),
        flagged("literal", "a.(", LITERAL, "ab( a.("),
        flagged("dotall", "a.b", DOTALL, "a\nb"),
        flagged("unicodeCase", "aé", CASE_INSENSITIVE | UNICODE_CASE, "Aé AÉ"),
        flagged("canonEq", "é", CANON_EQ, "e\u0301 é"),
        flagged("unicodeClasses", "\\w+", UNICODE_CHARACTER_CLASS, "naïve 語"),
        flagged("inlineFlag", "a(?i)b", 0, "aB AB"),
        flagged("nonAscii", "(é|語|😀|\0)+", 0, "aé語😀\0b"),
        flagged("loneSurrogates", "\uDC00x|y\uD800", 0, "\uDC00x ?x y\uD800 y?"),
        optioned("ungreedy", "a+", DEFAULTS.withUngreedy(true), "aa"),
        optioned("lazyPossessive", "a{2,3}💩", DEFAULTS.withLazyPossessiveSuffix(true), "aaa"),
        optioned("legacyWordBoundary", "\\b.", DEFAULTS.withLegacyWordBoundary(true), "aé é"),
        optioned("backtracking", "(?<w>\\w+) \\k<w>", DEFAULTS.withBacktracking(true), "a to to"),
        optioned("untrusted", "(?<user>\\w+)@(\\w+)", Options.untrusted(), "ada@host"),
        optioned("outputLimit", "a", DEFAULTS.withMaxOutputLength(4), "aaa"),
        optioned("raisedRepeat", "ba{0,20000}", DEFAULTS.withMaxRepeat(20_000), "baa"),
        optioned(
            "raisedProgram", "b(?:a{1000}){400}|c", DEFAULTS.withMaxProgramSize(1 << 22), "bac"),
        optioned("largestLimits", "(a|b)+", largestLimits(), "abc"),
        new StreamSample("everyOption", "(a+)\\1$", MULTILINE, everyOption(), "aaaa\nb"));
  }

  private static Options largestLimits() {
    return DEFAULTS
        .withMaxRepeat(99_999)
        .withMaxPatternLength(Integer.MAX_VALUE)
        .withMaxNesting(Integer.MAX_VALUE)
        .withMaxProgramSize(Integer.MAX_VALUE)
        .withMaxGroups(Integer.MAX_VALUE)
        .withMaxCacheBytes(Long.MAX_VALUE)
        .withMaxMatchMemory(Long.MAX_VALUE);
  }

  /** No two numbers are alike, so that none can be read in the place of another. */
  private static Options everyOption() {
    return DEFAULTS
        .withSyntax(Syntax.PCRE)
        .withBacktracking(true)
        .withUngreedy(true)
        .withLazyPossessiveSuffix(true)
        .withMaxRepeat(201)
        .withMaxPatternLength(202)
        .withMaxNesting(203)
        .withMaxProgramSize(204)
        .withMaxGroups(205)
        .withMaxSteps(5_000_000_206L)
        .withTimeout(Duration.ofSeconds(207, 1))
        .withInterruptible(true)
        .withMaxOutputLength(208)
        .withMaxCacheBytes(5_000_000_209L)
        .withMaxMatchMemory(5_000_000_210L);
  }

  private static StreamSample flagged(String name, String regex, int flags, String text) {
    return new StreamSample(name, regex, flags, DEFAULTS, text);
  }

  private static StreamSample optioned(String name, String regex, Options options, String text) {
    return new StreamSample(name, regex, 0, options, text);
  }
}
