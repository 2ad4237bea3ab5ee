package dev.lockstep.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a syntax, a pattern, the index of the fault, and a part of the message. */
class RefusalTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '"',
      textBlock =
          """
          JAVA ¦ a(b(c)       ¦ 1 ¦ add )
          JAVA ¦ ab)          ¦ 2 ¦ write \\)
          JAVA ¦ a[b[c]       ¦ 1 ¦ add ]
          JAVA ¦ [az-b]       ¦ 2 ¦ z-b runs backwards
          JAVA ¦ a|*          ¦ 2 ¦ write \\*
          JAVA ¦ {2}          ¦ 0 ¦ nothing to repeat
          JAVA ¦ a{2}{3}      ¦ 4 ¦ in a group
          JAVA ¦ a{3,5}?+     ¦ 7 ¦ write {3}
          JAVA ¦ a*?+         ¦ 3 ¦ write {0}
          JAVA ¦ a{3,2}       ¦ 1 ¦ write {2,3}
          JAVA ¦ a{2, 4}      ¦ 1 ¦ without spaces
          JAVA ¦ a\\          ¦ 1 ¦ ends in a backslash
          JAVA ¦ 😀\\Q**\\E\\y ¦ 8 ¦ \\y has no meaning
          JAVA ¦ (?<a_b>x)    ¦ 4 ¦ ASCII letters and digits
          JAVA ¦ (?<_b>x)     ¦ 3 ¦ PCRE, PERL, RE2 or ECMASCRIPT
          JAVA ¦ \\p{Greek}   ¦ 0 ¦ \\p{IsGreek}
          JAVA ¦ (?iz)        ¦ 3 ¦ idmsuxUc
          PCRE ¦ (a)(?2)      ¦ 3 ¦ (?2) refers to no group
          PCRE ¦ a(?#b        ¦ 1 ¦ never closed
          PCRE ¦ [[:alfa:]]   ¦ 1 ¦ alpha
          PERL ¦ \\N{U+ 41}   ¦ 0 ¦ right after U+
          """)
  void malformed(Dialect dialect, String regex, int index, String advice) {
    assertRefused(dialect, regex, Reason.MALFORMED, index, advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '"',
      textBlock =
          """
          JAVA ¦ (?P<a>x)         ¦ 0 ¦ write (?<name>...)
          JAVA ¦ (a(?1)?b)        ¦ 2 ¦ subroutine call (?1) is not part of the JAVA syntax
          JAVA ¦ a\\Kb            ¦ 1 ¦ choose PCRE
          RE2  ¦ a(?<=b)          ¦ 1 ¦ lookaround (?<=
          RE2  ¦ a*+              ¦ 1 ¦ write (?>...)
          RE2  ¦ (a)\\1           ¦ 3 ¦ backreference \\1
          PCRE ¦ a(*ACCEPT)       ¦ 1 ¦ verb (*ACCEPT)
          PCRE ¦ a(*SKIP:x)       ¦ 1 ¦ verb with a name
          PCRE ¦ (*CRLF)a         ¦ 0 ¦ (*CRLF)
          PCRE ¦ (*napla:a)       ¦ 0 ¦ non-atomic
          PCRE ¦ (*sr:a)          ¦ 0 ¦ script run
          PCRE ¦ a(?C1)           ¦ 1 ¦ callout
          PCRE ¦ (?(VERSION=10))  ¦ 0 ¦ VERSION
          PCRE ¦ [[.a.]]          ¦ 1 ¦ collating
          PCRE ¦ \\p{bc=L}        ¦ 0 ¦ \\p{bc=L}
          PCRE ¦ a(?=b\\K)        ¦ 5 ¦ \\K inside a lookaround
          PCRE ¦ (b\\K)(?=(?1))   ¦ 8 ¦ \\K inside a lookaround
          PCRE ¦ (?<=(?=\\C))     ¦ 0 ¦ \\C inside a lookbehind
          PERL ¦ (?{1})           ¦ 0 ¦ embedded code
          PERL ¦ (?[a])           ¦ 0 ¦ extended class
          PERL ¦ \\b{wb}          ¦ 0 ¦ \\b{wb}
          PERL ¦ \\Ua             ¦ 0 ¦ change of case
          PERL ¦ (?aa)            ¦ 3 ¦ (?aa)
          """)
  void unsupported(Dialect dialect, String regex, int index, String name) {
    assertRefused(dialect, regex, Reason.UNSUPPORTED, index, name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '"',
      textBlock =
          """
          JAVA ¦ (a+)\\1+         ¦ 4 ¦ backreference \\1
          JAVA ¦ (?<n>a+)\\k<n>   ¦ 8 ¦ backreference \\k<n>
          PCRE ¦ (a+)\\g{-1}      ¦ 4 ¦ backreference \\g{-1}
          PCRE ¦ (a)(\\1)(?2)     ¦ 7 ¦ call of a backreference (?2)
          PCRE ¦ a(?R)?           ¦ 1 ¦ recursion (?R)
          PCRE ¦ (a(?2))(b(?1)?)  ¦ 2 ¦ recursion (?2)
          PCRE ¦ (a)?(?(1)b)      ¦ 4 ¦ conditional (?(1)
          PERL ¦ (?(?=a)b)        ¦ 0 ¦ conditional (?(?=
          PERL ¦ a(*PRUNE)        ¦ 1 ¦ verb (*PRUNE)
          PCRE ¦ a(*F)            ¦ 1 ¦ verb (*F)
          """)
  void irregular(Dialect dialect, String regex, int index, String name) {
    Refusal refusal = assertRefused(dialect, regex, Reason.NEEDS_BACKTRACKING, index, name);
    assertThat(refusal).hasMessageContaining("withBacktracking(true)");
    Tree tree = Parser.parse(regex, 0, Trees.options(dialect).withBacktracking(true));
    assertThat(tree.facts().has(Facts.IRREGULAR)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          JAVA ¦ a{10001}                ¦ 1 ¦ withMaxRepeat
          JAVA ¦ a{,10001}               ¦ 1 ¦ withMaxRepeat
          JAVA ¦ a{000001}               ¦ 1 ¦ five digits
          JAVA ¦ a{99999999999999999999} ¦ 1 ¦ five digits
          PCRE ¦ a{65536}                ¦ 1 ¦ 65535
          PERL ¦ a{65535}                ¦ 1 ¦ 65534
          """)
  void countTooLarge(Dialect dialect, String regex, int index, String advice) {
    assertRefused(dialect, regex, Reason.REPEAT_TOO_LARGE, index, advice);
  }

  private static Refusal assertRefused(
      Dialect dialect, String regex, Reason reason, int index, String message) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> Trees.parse(dialect, regex));
    assertThat(refusal).hasMessageContaining(message);
    assertThat(refusal.reason()).isEqualTo(reason);
    assertThat(refusal.index()).isEqualTo(index);
    return refusal;
  }
}
