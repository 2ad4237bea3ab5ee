package dev.lockstep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.lockstep.fuzz.Fuzzer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String API = "dev.lockstep";

  /** Top to bottom. A package, with those inside it, may use only itself and lower rows. */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of(API),
          internal("stream"),
          internal("find"),
          internal("plan"),
          internal("bytecode"),
          internal("direct", "pike", "dfa", "backtrack", "literal"),
          internal("table"),
          internal("search"),
          internal("nfa"),
          internal("syntax"),
          internal("unicode", "text"));

  private static final JavaClasses ENGINE = classesBeside(Syntax.class);
  private static final JavaClasses FUZZER = classesBeside(Fuzzer.class);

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
  void packagesInsideALayerFormNoCycle() {
    slices().matching(API + ".(**)").should().beFreeOfCycles().check(ENGINE);
    slices().matching(API + ".fuzz.internal.(**)").should().beFreeOfCycles().check(FUZZER);
  }

  @Test
  void oneNameNamesOneClass() {
    assertThat(
            Stream.concat(ENGINE.stream(), FUZZER.stream())
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info")))
        .doesNotHaveDuplicates();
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
    return layer(to) >= 0 && layer(to) <= layer(from) && !topPackage(to).equals(topPackage(from));
  }

  private static int layer(JavaClass type) {
    return IntStream.range(0, LAYERS.size())
        .filter(row -> LAYERS.get(row).contains(topPackage(type)))
        .findFirst()
        .orElse(-1);
  }

  private static String topPackage(JavaClass type) {
    String name = type.getPackageName();
    int end = name.indexOf('.', API.length() + 1);
    return end < 0 ? name : name.substring(0, end);
  }

  private static JavaClasses classesBeside(Class<?> type) {
    return new ClassFileImporter()
        .withImportOption(location -> !location.contains("/dev/lockstep/shaded/"))
        .importUrl(type.getProtectionDomain().getCodeSource().getLocation());
  }

  private static Set<String> internal(String... names) {
    return Stream.of(names).map(name -> API + "." + name).collect(toSet());
  }
}
