package dev.lockstep.unicode;

import static java.util.regex.Pattern.CASE_INSENSITIVE;
import static java.util.regex.Pattern.UNICODE_CHARACTER_CLASS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PropertiesTest {
  private static final List<String> PREFIXES =
      List.of("", "Is", "In", "sc=", "blk=", "gc=", "Script=", "BLOCK=", "general_category=", "is");

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void everySpellingMeansWhatItDoesInTheJdk() {
    List<String> differences = new ArrayList<>();
    Set<CodePointSet> swept = new HashSet<>();
    int accepted = 0;
    for (String name : candidateNames()) {
      // The flags matter only to the names that are not scripts or blocks.
      int flagCombinations =
          Properties.script(name) == null && Properties.block(name) == null ? 4 : 1;
      for (String prefix : Sweep.FULL ? PREFIXES : PREFIXES.subList(0, 6)) {
        for (int flags = 0; flags < (Sweep.FULL ? 4 : flagCombinations); flags++) {
          CodePointSet set = Properties.lookup(prefix + name, flags > 1, flags % 2 == 1);
          Pattern jdk = jdkProperty(prefix + name, flags > 1, flags % 2 == 1);
          boolean same = set == null ? jdk == null : (jdk != null && agree(jdk, set, swept));
          if (!same) {
            differences.add(prefix + name + " with flags " + flags);
          }
          accepted += set == null ? 0 : 1;
        }
      }
    }
    assertThat(differences).isEmpty();
    assertThat(accepted).isGreaterThan(5_000);
  }

  /** Tests the ends of the ranges for each spelling, and more code points once for each set. */
  private static boolean agree(Pattern jdk, CodePointSet set, Set<CodePointSet> swept) {
    IntStream more = swept.add(set) ? Sweep.codePoints(set.hashCode(), 500) : IntStream.empty();
    return Sweep.disagreements(jdk, set, IntStream.concat(Sweep.edges(set), more)).length == 0;
  }

  private static Pattern jdkProperty(String name, boolean unicodeClasses, boolean caseInsensitive) {
    try {
      return Pattern.compile(
          "\\p{" + name + "}",
          (unicodeClasses ? UNICODE_CHARACTER_CLASS : 0)
              | (caseInsensitive ? CASE_INSENSITIVE : 0));
    } catch (PatternSyntaxException unknown) {
      return null;
    }
  }

  /** The names that the JDK or the tables know, and near misses of each. */
  private static Set<String> candidateNames() {
    Set<String> names = new TreeSet<>();
    names.addAll(
        List.of(
            "all L1 ASCII Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit"
                .split(" ", -1)));
    for (Character.UnicodeScript script : Character.UnicodeScript.values()) {
      names.add(script.name());
    }
    for (Field block : Character.UnicodeBlock.class.getFields()) {
      names.add(block.getName());
    }
    for (Method test : Character.class.getMethods()) {
      if (test.getName().startsWith("is")) {
        names.add("java" + test.getName().substring(2));
      }
    }
    for (String table : List.of("categories", "classes", "binary", "scripts", "blocks")) {
      DataFiles.text(DataFiles.read(table + ".txt"))
          .lines()
          .forEach(row -> names.addAll(List.of(row.substring(0, row.indexOf('=')).split(",", -1))));
    }
    for (String name : List.copyOf(names)) {
      names.add(name.toLowerCase(Locale.ROOT));
      names.add(name.replace('_', ' '));
      names.add(name.replace("_", ""));
      if (Sweep.FULL) {
        names.add(name.toUpperCase(Locale.ROOT));
        names.add(name.replace('_', '-'));
        names.add(name + " ");
      }
    }
    names.add("");
    return names;
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void predefinedSetsAreTheJdks() {
    assertSameAsJdk("(?U)\\w", UnicodeSets.word());
    assertSameAsJdk("(?U)\\d", UnicodeSets.digit());
    assertSameAsJdk("(?U)\\s", UnicodeSets.whiteSpace());
    assertSameAsJdk("\\p{Mn}", UnicodeSets.nonSpacingMarks());
    assertSameAsJdk("\\p{javaLetterOrDigit}", UnicodeSets.lettersAndDigits());
  }

  private static void assertSameAsJdk(String regex, CodePointSet set) {
    assertThat(agree(Pattern.compile(regex), set, new HashSet<>())).as(regex).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "IsGaray, 0x10D4A",
    "InTulu-Tigalari, 0x11380",
    "Lu, 0x1C89",
    "IsEmoji, 0x1FAE9",
    "blk=latin-1 supplement, 0xE9"
  })
  void knowsUnicode16OnAnyJvm(String name, int member) {
    assertThat(Properties.lookup(name, false, false).contains(member)).isTrue();
  }

  @Test
  void javaPropertiesFollowTheRunningJdk() {
    CodePointSet letters = Properties.lookup("javaLetter", false, false);
    assertThat(
            Sweep.codePoints(1, 20_000).filter(c -> letters.contains(c) != Character.isLetter(c)))
        .isEmpty();
  }

  @Test
  void spellingsOfOneNameShareOneSet() {
    assertThat(Properties.lookup("IsGREEK", false, false))
        .isSameAs(Properties.lookup("sc=grek", true, true))
        .isSameAs(Properties.script("Greek"));
  }

  @Test
  void otherSyntaxesMatchNamesLoosely() {
    assertThat(Properties.category("Uppercase letter")).isSameAs(Properties.category("lu"));
    assertThat(Properties.category("L&")).isSameAs(Properties.lookup("LC", false, false));
    assertThat(Properties.script("old-italic").contains(0x10300)).isTrue();
    assertThat(Properties.binary("ASCII_Hex_Digit").size()).isEqualTo(22);
    assertThat(Properties.block("Latin1").size()).isEqualTo(128);
    assertThat(Properties.category("LD")).isNull();
    assertThat(Properties.script("Klingon")).isNull();
  }

  @Test
  void scriptExtensionsAddSharedCharacters() {
    int prolongedSoundMark = 0x30FC;
    assertThat(Properties.script("Hiragana").contains(prolongedSoundMark)).isFalse();
    assertThat(Properties.scriptExtensions("Hiragana").contains(prolongedSoundMark)).isTrue();
    assertThat(Properties.scriptExtensions("Ogham")).isSameAs(Properties.script("Ogham"));
  }
}
