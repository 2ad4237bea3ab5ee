package dev.lockstep.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.util.VersionInfo;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the committed Unicode resources against ICU4J; {@code -Dunicode.write} writes them. */
class UnicodeDataTest {
  private static final Path RESOURCES =
      Path.of("../engine/src/main/resources/dev/lockstep/unicode");

  private static final Map<String, Supplier<String>> GENERATORS =
      Map.ofEntries(
          Map.entry("aliases.txt", NameAliases::table),
          Map.entry("binary.txt", PropertyTables::binary),
          Map.entry("blocks.txt", PropertyTables::blocks),
          Map.entry("cases.txt", CharacterTables::cases),
          Map.entry("categories.txt", PropertyTables::categories),
          Map.entry("classes.txt", PropertyTables::classes),
          Map.entry("ecmascript.txt", PropertyTables::ecmaScript),
          Map.entry("graphemes.txt", CharacterTables::graphemes),
          Map.entry("names.txt", CharacterTables::names),
          Map.entry("normalization.txt", CharacterTables::normalization),
          Map.entry("script-extensions.txt", PropertyTables::scriptExtensions),
          Map.entry("scripts.txt", PropertyTables::scripts),
          Map.entry("unnamed.txt", CharacterTables::unnamed));

  static Set<String> files() {
    return GENERATORS.keySet();
  }

  @ParameterizedTest
  @MethodSource("files")
  void isWhatTheGeneratorWrites(String name) throws IOException {
    assertThat(UCharacter.getUnicodeVersion()).isEqualTo(VersionInfo.UNICODE_16_0);
    String generated = GENERATORS.get(name).get();
    Path file = RESOURCES.resolve(name);
    if (System.getProperty("unicode.write") != null) {
      Files.writeString(file, generated);
    }
    assertThat(Files.readAllLines(file))
        .withFailMessage("%s is out of date; docs/building.md says how to generate it", name)
        .isEqualTo(generated.lines().toList());
  }

  @Test
  void everyResourceHasAGenerator() {
    File directory = RESOURCES.toFile();
    assertThat(GENERATORS.keySet()).contains(directory.list());
  }
}
