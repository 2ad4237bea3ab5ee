package dev.lockstep.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackageLayersTest {
  private static final JavaClasses CLASSES = importMainClasses();

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.lockstep.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan", "find", "replace", "check", "explain", "trace", "compare"})
  void onlyMainUsesACommand(String command) {
    String own = "dev.lockstep.cli." + command;
    noClasses()
        .that()
        .resideOutsideOfPackages(own, "dev.lockstep.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own)
        .check(CLASSES);
  }

  private static JavaClasses importMainClasses() {
    // ArchUnit's logger would warn that it has nowhere to write.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    // Reading the libraries' classes takes seconds, and no rule looks at them.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
        .importPackagesOf(Main.class);
  }
}
