package org.epitome.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.result.LineReader;
import org.epitome.io.result.TableReader;
import org.epitome.io.storage.JsonFile;
import org.junit.jupiter.api.Test;

/** The boundaries that {@code docs/architecture.md} describes. */
class ArchitectureTest {
  private static final String COMPUTE = "org.epitome.compute..";
  private static final String COORDINATOR = "org.epitome.coordinator..";
  private static final String API = "org.epitome.api..";
  private static final String QUERY = "org.epitome.query..";
  private static final String REPORT = "org.epitome.report..";
  private static final String SERVER = "org.epitome.server..";
  private static final String CLI = "org.epitome.cli..";

  private static final String PACKAGE_INFO = "package-info.java";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.epitome");

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CLASSES);
  }

  @Test
  void dataFlowsOneWay() {
    forbid("org.epitome.io..", COMPUTE, COORDINATOR, API, QUERY, REPORT, CLI);
    forbid(COMPUTE, COORDINATOR, API, QUERY, REPORT, CLI);
    forbid(COORDINATOR, API, QUERY, REPORT, CLI);
    forbid(QUERY, COMPUTE, COORDINATOR, API, REPORT, CLI);
    forbid(REPORT, COMPUTE, COORDINATOR, API, QUERY, CLI);
    forbid(SERVER, COMPUTE, COORDINATOR, API, CLI);
    forbid(API, CLI);
  }

  /** The job jar has none of these. */
  @Test
  void onlyServingNeedsTheServersLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SERVER)
        .and()
        .haveNameNotMatching("org.epitome.api.(Server|ServedSummary|Endpoint).*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(SERVER, "org.apache.jena.fuseki..", "org.eclipse.jetty..")
        .check(CLASSES);
  }

  @Test
  void commandsOnlyCallThePublicApi() {
    forbid(CLI, "org.epitome.io..", COMPUTE, COORDINATOR, QUERY, REPORT);
    forbid(CLI, "org.apache.jena..", "com.google.gson..");
  }

  /** The page, the exports and a cluster run's working files use JSON too, but are no results. */
  @Test
  void onlyTheFormatsKnowHowResultsAreStored() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.epitome.io..", REPORT, SERVER, "..coordinator.cluster")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.gson..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages("org.epitome.io..", "..coordinator.cluster")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(JsonFile.class, StoredFolder.class, LineReader.class, TableReader.class)
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.epitome.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void algorithmsDoNotSeeGiraph() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "..compute.bsp",
            "..coordinator.plan",
            "..coordinator.job",
            "..coordinator.giraph..",
            "..coordinator.embedded",
            "..coordinator.cluster..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.giraph..")
        .check(CLASSES);
  }

  @Test
  void nothingHasStaticState() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(COMPUTE, COORDINATOR)
        .should()
        .notHaveRawType(
            JavaClass.Predicates.assignableTo(Map.class)
                .or(JavaClass.Predicates.assignableTo(ThreadLocal.class))
                .or(JavaClass.Predicates.resideInAPackage("java.util.concurrent..")))
        .check(CLASSES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> shown =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("org.epitome.api"))
            .filter(ArchitectureTest::isVisible)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .map(type -> type.getBaseComponentType().getName())
            .toList();
    assertThat(shown)
        .isNotEmpty()
        .allMatch(
            name -> name.matches("\\w+|(java|org.epitome.api|org.apache.jena.(graph|query))\\..*"));
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    assertThat(mainSources())
        .map(file -> file.getFileName().toString())
        .filteredOn(name -> !name.equals(PACKAGE_INFO))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageButTheApiIsMarkedInternal() throws IOException {
    assertThat(mainSources().stream().map(Path::getParent).distinct())
        .filteredOn(folder -> !folder.endsWith("org/epitome/api"))
        .isNotEmpty()
        .allSatisfy(
            folder -> assertThat(folder.resolve(PACKAGE_INFO)).content().contains("Internal."));
  }

  /** Of all modules, also those that are not on this test's class path. */
  private static List<Path> mainSources() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(System.getProperty("epitome.root")))) {
      for (Path folder :
          modules
              .map(module -> module.resolve("src/main/java"))
              .filter(Files::isDirectory)
              .toList()) {
        try (Stream<Path> files = Files.walk(folder)) {
          files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }
}
