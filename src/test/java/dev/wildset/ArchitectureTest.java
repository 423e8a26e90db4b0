package dev.wildset;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.wildset.cli.Main;
import dev.wildset.db.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** Each package may use those before it. */
  private static final List<String> LAYERS =
      List.of(
          "error", "core", "options", "db", "input", "store", "engine", "query", "export", "report",
          "jobs", "api", "cli");

  private static final Set<String> PUBLIC_PACKAGES = Set.of("dev.wildset.api", "dev.wildset.error");

  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageHasItsPlaceAmongTheLayers() {
    assertThat(PROGRAM.stream().map(type -> type.getPackageName().split("\\.")[2]).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS);
  }

  @Test
  void theArchitecturePageListsTheLayersInOrder() throws IOException {
    assertThat(Files.readAllLines(Path.of("docs", "architecture.md")))
        .filteredOn(line -> line.startsWith("| `"))
        .map(line -> line.split("`")[1])
        .startsWith(LAYERS.toArray(String[]::new));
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

  /** The one way back is {@code Dialects}, which picks the dialect for an address. */
  @Test
  void noPackagesUseEachOtherInACircle() {
    slices()
        .matching("dev.wildset.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(equivalentTo(Dialects.class), alwaysTrue())
        .ignoreDependency(resideInAPackage("..generated.."), resideInAPackage("..generated.."))
        .check(PROGRAM);
  }

  @Test
  void onlyTheChoiceOfEngineKnowsTheEngines() {
    for (String engine : packages(List.of("engine.memory", "engine.disk", "engine.pushdown"))) {
      noClasses()
          .that()
          .resideOutsideOfPackages(engine, "dev.wildset.engine.choice")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(engine)
          .check(PROGRAM);
    }
  }

  @Test
  void algorithmsNameNoFlag() throws IOException {
    try (Stream<Path> paths = Files.walk(Path.of("src/main/java/dev/wildset/core"))) {
      List<Path> sources = paths.filter(Files::isRegularFile).toList();
      assertThat(sources).isNotEmpty();
      for (Path source : sources) {
        assertThat(source).content().doesNotContainPattern("--[a-z]+-[a-z]|\"[^\"\n]*--[a-z]");
      }
    }
  }

  @Test
  void algorithmsKnowNothingOfDatabasesFilesOrLogging() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("error", "core")))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(javax?\\.sql|org\\.(jooq|postgresql|h2|flywaydb|slf4j)|com\\.zaxxer"
                + "|java\\.(nio\\.file|nio\\.channels|net|util\\.logging))\\..*"
                + "|java\\.io\\.(.*File.*|PrintStream)|java\\.lang\\.System\\$Logger")
        .check(PROGRAM);
  }

  @ParameterizedTest
  @CsvSource({"org.postgresql.., dev.wildset.db.postgres..", "org.h2.., dev.wildset.db.h2.."})
  void onlyTheFolderOfADatabaseKnowsItsDriver(String driver, String folder) {
    noClasses()
        .that()
        .resideOutsideOfPackage(folder)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(driver)
        .check(PROGRAM);
  }

  @Test
  void onlyTheCommandLineNeedsPicocliOrTheStandardStreams() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.wildset.cli..")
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
