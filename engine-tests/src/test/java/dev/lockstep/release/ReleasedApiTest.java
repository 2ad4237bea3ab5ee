package dev.lockstep.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Pattern;
import dev.lockstep.fuzz.Fuzzer;
import dev.lockstep.jsonschema.LockstepRegularExpressionFactory;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasedApiTest {
  @ParameterizedTest
  @ValueSource(classes = {Pattern.class, Fuzzer.class, LockstepRegularExpressionFactory.class})
  void aPackageKeepsWhatEachReleaseOffered(Class<?> member) throws Exception {
    String name = member.getPackageName();
    PublicApi current = PublicApi.of(locationOf(member), name, member.getClassLoader());
    Releases.recordIfAsked(name, current::facts);
    for (Path release : Releases.describing(name)) {
      PublicApi released = new PublicApi(Files.readAllLines(release));
      assertThat(released.facts()).isNotEmpty();
      List<String> breaks = current.breaksOf(released);
      assertThat(breaks)
          .withFailMessage(
              "Programs written against %s would break:%n  %s",
              release, String.join("\n  ", breaks))
          .isEmpty();
    }
  }

  @Test
  void theModuleKeepsItsNameAndItsExport() throws URISyntaxException {
    ModuleDescriptor module =
        ModuleFinder.of(locationOf(Pattern.class)).find("dev.lockstep").orElseThrow().descriptor();
    assertThat(module.exports())
        .filteredOn(export -> !export.isQualified())
        .extracting(ModuleDescriptor.Exports::source)
        .contains("dev.lockstep");
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
