package dev.lockstep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String API = "dev.lockstep";

  /** Top to bottom. A package may use only itself and the packages of lower rows. */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of(API),
          internal("plan"),
          internal("bytecode"),
          internal("direct", "pike", "dfa", "backtrack", "literal"),
          internal("nfa"),
          internal("syntax"),
          internal("unicode", "text"));

  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/dev/lockstep/shaded/"))
          .importUrl(Syntax.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageHasALayer() {
    assertThat(ENGINE).isNotEmpty().filteredOn(type -> layer(type) < 0).isEmpty();
  }

  @Test
  void packagesUseOnlyThoseBelowThem() {
    assertThat(
            ENGINE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(ArchitectureTest::goesUpOrSideways)
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void engineNeverUsesTheJdkEngine() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(java.util.regex.Pattern.class, java.util.regex.Matcher.class)
        .orShould()
        .callMethod(String.class, "matches", String.class)
        .orShould()
        .callMethod(String.class, "replaceAll", String.class, String.class)
        .orShould()
        .callMethod(String.class, "replaceFirst", String.class, String.class)
        .check(ENGINE);
  }

  @Test
  void apiNamesOnlyItselfAndTheJdk() {
    assertThat(
            ENGINE.stream()
                .filter(type -> type.getPackageName().equals(API))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(ArchitectureTest::namesAHiddenType)
                .map(JavaMember::getFullName))
        .isEmpty();
  }

  private static boolean namesAHiddenType(JavaMember member) {
    return member.getAllInvolvedRawTypes().stream()
        .map(JavaClass::getPackageName)
        .anyMatch(name -> !name.equals(API) && !name.startsWith("java."));
  }

  private static boolean goesUpOrSideways(Dependency dependency) {
    JavaClass from = dependency.getOriginClass();
    JavaClass to = dependency.getTargetClass();
    return layer(to) >= 0
        && layer(to) <= layer(from)
        && !to.getPackageName().equals(from.getPackageName());
  }

  private static int layer(JavaClass type) {
    return IntStream.range(0, LAYERS.size())
        .filter(row -> LAYERS.get(row).contains(type.getPackageName()))
        .findFirst()
        .orElse(-1);
  }

  private static Set<String> internal(String... names) {
    return Stream.of(names).map(name -> API + "." + name).collect(toSet());
  }
}
