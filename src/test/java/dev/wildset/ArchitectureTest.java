package dev.wildset;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.wildset.cli.Main;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ALGORITHMS =
      List.of("error", "base", "sets", "rows", "facets", "patterns", "complexes", "stepwise");

  /** Each package may use those before it. */
  private static final List<String> LAYERS =
      Stream.concat(
              ALGORITHMS.stream(),
              Stream.of(
                  "input", "store", "pushdown", "query", "export", "report", "jobs", "api", "cli"))
          .toList();

  private static final Set<String> PUBLIC_PACKAGES = Set.of("dev.wildset.api", "dev.wildset.error");

  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageHasItsPlaceAmongTheLayers() {
    assertThat(PROGRAM.stream().map(type -> type.getPackageName().split("\\.")[2]).distinct())
        .isSubsetOf(LAYERS);
  }

  @Test
  void packagesUseOnlyThoseBeforeThem() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(List.of(LAYERS.get(layer))))
          .check(PROGRAM);
    }
  }

  @Test
  void algorithmsKnowNothingOfDatabasesFilesOrLogging() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(ALGORITHMS))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(javax?\\.sql|org\\.(jooq|postgresql|h2|flywaydb|slf4j)|com\\.zaxxer"
                + "|java\\.(nio\\.file|nio\\.channels|net|util\\.logging))\\..*"
                + "|java\\.io\\.(.*File.*|PrintStream)|java\\.lang\\.System\\$Logger")
        .check(PROGRAM);
  }

  @Test
  void onlyThreePackagesKnowTheDrivers() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("store", "pushdown", "input.sql")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.postgresql..", "org.h2..")
        .check(PROGRAM);
  }

  @Test
  void onlyTheCommandLineNeedsPicocliOrTheStandardStreams() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.wildset.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PROGRAM);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> shown =
        PROGRAM.stream()
            .filter(type -> PUBLIC_PACKAGES.contains(type.getPackageName()))
            .filter(type -> isVisible(type.getModifiers()))
            .flatMap(ArchitectureTest::typesShownBy)
            .map(JavaClass::getBaseComponentType)
            .filter(type -> !type.isPrimitive() && !type.getName().matches("javax?\\..*"))
            .map(JavaClass::getName)
            .toList();

    assertThat(shown)
        .isNotEmpty()
        .allMatch(name -> PUBLIC_PACKAGES.contains(name.substring(0, name.lastIndexOf('.'))));
  }

  @Test
  void everyWrittenPackageIsCheckedForNulls() {
    assertThat(PROGRAM.stream().map(JavaClass::getPackage).distinct())
        .filteredOn(found -> !found.getName().contains(".generated"))
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
  }

  private static Stream<JavaClass> typesShownBy(JavaClass type) {
    Stream<JavaClass> inMembers =
        type.getMembers().stream()
            .filter(member -> isVisible(member.getModifiers()))
            .map(JavaMember::getAllInvolvedRawTypes)
            .flatMap(Set::stream);
    return Stream.concat(inMembers, type.getAllClassesSelfIsAssignableTo().stream());
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "dev.wildset." + layer + "..").toArray(String[]::new);
  }
}
