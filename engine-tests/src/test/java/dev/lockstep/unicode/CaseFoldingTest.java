package dev.lockstep.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

class CaseFoldingTest {
  private static final String KELVIN = "\u212A";

  /** Every character that the running JDK maps to another case, or maps another to. */
  private static final int[] CASED =
      IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
          .filter(c -> Character.toUpperCase(c) != c || Character.toLowerCase(c) != c)
          .flatMap(c -> IntStream.of(c, Character.toUpperCase(c), Character.toLowerCase(c)))
          .distinct()
          .sorted()
          .toArray();

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void literalsMatchWhatTheyDoInTheJdk() {
    for (int c : subjects()) {
      assertSameAsJdk("(?iu)" + escape(c), CaseFolding.unicode(c));
      assertSameAsJdk("(?iu)[" + escape(c) + "]", CaseFolding.unicode(c));
      assertSameAsJdk("(?i)" + escape(c), CaseFolding.ascii(CodePointSet.of(c)));
      assertSameAsJdk("(?iu)[" + escape(c) + "-" + escape(c) + "]", CaseFolding.unicode(c, c));
    }
  }

  @Test
  void theRunningJdksRelationsGiveWhatItMatches() {
    Relation equalities = JavaCases.equalities();
    Relation ranges = JavaCases.ranges();
    for (int c : subjects()) {
      assertSameAsJdk(
          "(?iu)[" + escape(c) + "-" + escape(c) + "]", ranges.widen(CodePointSet.of(c)));
      if (c != 'ß') {
        assertSameAsJdk("(?iu)" + escape(c), equalities.widen(CodePointSet.of(c)));
      }
    }
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void noOtherCharacterHasAnotherCase() {
    CodePointSet.Builder builder = new CodePointSet.Builder();
    IntStream.of(CASED).forEach(builder::add);
    CodePointSet cased = builder.build();
    assertThat(Sweep.codePoints(2, 20_000).filter(c -> !cased.contains(c)))
        .allMatch(c -> CaseFolding.unicode(c).size() == 1 && CaseFolding.unicode(c, c).size() == 1);
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void rangesMatchWhatTheyDoInTheJdk() {
    Random random = new Random(3);
    for (int i = 0; i < (Sweep.FULL ? 5_000 : 100); i++) {
      int first = CASED[random.nextInt(CASED.length)];
      int last = first + random.nextInt(1 << random.nextInt(18));
      String range = "[" + escape(first) + "-" + escape(last) + "]";
      assertSameAsJdk("(?iu)" + range, CaseFolding.unicode(first, last));
      assertSameAsJdk("(?i)" + range, CaseFolding.ascii(CodePointSet.range(first, last)));
    }
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void stringsAndBackreferencesMatchWhatTheyDoInTheJdk() {
    Matcher backreference = Pattern.compile("(?ius)(.)\\1").matcher("");
    for (int c : subjects()) {
      Matcher string = Pattern.compile("(?iu)" + escape(c) + "1").matcher("");
      CodePointSet folded = CaseFolding.unicodeInString(c);
      String subject = Character.toString(c);
      assertThat(
              IntStream.of(CASED)
                  .filter(
                      d -> {
                        String other = Character.toString(d);
                        return string.reset(other + "1").matches() != folded.contains(d)
                            || backreference.reset(subject + other).matches()
                                != CaseFolding.equalIgnoringCase(c, d);
                      }))
          .as(escape(c))
          .isEmpty();
    }
  }

  @Test
  void foldsUnicode16OnAnyJvm() {
    assertThat(CaseFolding.unicode(0x1C89)).isEqualTo(CodePointSet.range(0x1C89, 0x1C8A));
    assertThat(CaseFolding.unicode('k')).isEqualTo(CodePointSet.anyOf("kK" + KELVIN));
    assertThat(CaseFolding.unicode(0, Character.MAX_CODE_POINT)).isEqualTo(CodePointSet.ALL);
  }

  @Test
  void asciiFoldingLeavesOtherLettersAlone() {
    assertThat(CaseFolding.ascii(CodePointSet.anyOf("Z[`aké")))
        .isEqualTo(CodePointSet.anyOf("Zz[`aAkKé"));
  }

  @Test
  void simpleFoldingDiffersFromJavasOnTurkishIAndSharpS() {
    assertThat(CaseFolding.simple(CodePointSet.anyOf("ißK")))
        .isEqualTo(CodePointSet.anyOf("iIßẞkK" + KELVIN));
    assertThat(CaseFolding.unicode('i')).isEqualTo(CodePointSet.anyOf("iIİı"));
    assertThat(CaseFolding.unicode('ß')).isEqualTo(CodePointSet.of('ß'));
  }

  /** Those with irregular mappings, and a slice of the rest. */
  private static int[] subjects() {
    return IntStream.range(0, CASED.length)
        .filter(i -> Sweep.FULL || i % 60 == 0 || CaseFolding.unicode(CASED[i]).size() != 2)
        .map(i -> CASED[i])
        .toArray();
  }

  private static void assertSameAsJdk(String regex, CodePointSet set) {
    IntStream candidates = IntStream.concat(IntStream.of(CASED), Sweep.edges(set));
    assertThat(Sweep.disagreements(Pattern.compile(regex), set, candidates)).as(regex).isEmpty();
  }

  private static String escape(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }
}
