package dev.lockstep.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NormalizationTest {
  private static final Normalizer2 NFC = Normalizer2.getNFCInstance();
  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();

  @Test
  void agreesWithIcuOnEachCharacterThatDecomposes() {
    new UnicodeSet("[:dt=Canonical:]").forEach(NormalizationTest::assertSameAsIcu);
  }

  @Test
  void agreesWithIcuOnShortTexts() {
    List<UnicodeSet> kinds =
        Stream.of(
                "[aeouαιω]",
                "[\\x{300}-\\x{345}]",
                "[[:dt=Canonical:]-[:Lo:]]",
                "[:NFC_QC=M:]",
                "[\\x{1100}\\x{1161}\\x{11A7}\\x{11A8}가각]")
            .map(UnicodeSet::new)
            .toList();
    Random random = new Random(5);
    for (int i = 0; i < 10_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int length = random.nextInt(6); length > 0; length--) {
        UnicodeSet kind = kinds.get(random.nextInt(kinds.size()));
        text.appendCodePoint(kind.charAt(random.nextInt(kind.size())));
      }
      assertSameAsIcu(text.toString());
    }
  }

  @Test
  void listsEverySpellingOfAComposite() {
    assertThat(Normalization.spellings('ệ'))
        .containsExactlyInAnyOrder(
            List.of(0x65, 0x302, 0x323),
            List.of(0x65, 0x323, 0x302),
            List.of(0xEA, 0x323),
            List.of(0x1EB9, 0x302));
  }

  private static void assertSameAsIcu(String text) {
    assertThat(Normalization.decompose(codePoints(text)))
        .isEqualTo(codePoints(NFD.normalize(text)));
    assertThat(Normalization.compose(codePoints(text))).isEqualTo(codePoints(NFC.normalize(text)));
  }

  private static List<Integer> codePoints(String text) {
    return text.codePoints().boxed().toList();
  }
}
