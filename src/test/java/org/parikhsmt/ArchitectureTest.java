package org.parikhsmt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.parikhsmt");

  @Test
  void packagesHaveNoCycles() {
    // These public types depend on nothing, so the packages below use them and keep no copy.
    slices()
        .matching("org.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(),
            JavaClass.Predicates.belongToAnyOf(Engine.class, Objective.Priority.class, Count.class))
        .check(CLASSES);
  }

  @Test
  void antlrStaysInTheFrontEnd() {
    confine(new String[] {"org.antlr.."}, "..smtlib..");
  }

  @Test
  void javaSmtStaysInTheBackendAndTheHarnesses() {
    confine(new String[] {"org.sosy_lab.."}, "..javasmt..", "..fuzz..", "..bench..");
  }

  @Test
  void otherSolversAreOnlyOraclesAndRivals() {
    confine(new String[] {"com.microsoft..", "de.uni_freiburg..", "ap.."}, "..fuzz..", "..bench..");
    confine(
        new String[] {"..parikhsmt.fuzz..", "..parikhsmt.bench.."},
        "..fuzz..",
        "..bench..",
        "..cli..");
  }

  private static void confine(String[] used, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  @Test
  void aNameMeansOneClass() {
    Map<String, Long> uses =
        CLASSES.stream()
            .filter(JavaClass::isTopLevelClass)
            // The public face of term.Sort, which cannot be public itself: its kinds will grow.
            .filter(type -> !type.isEquivalentTo(Sort.class))
            .map(JavaClass::getSimpleName)
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    uses.entrySet().removeIf(use -> use.getValue() == 1 || use.getKey().equals("package-info"));
    assertEquals(Map.of(), uses);
  }

  @Test
  void theSearchKnowsNoTheoryAndNoTheoryKnowsAnother() {
    noClasses()
        .that()
        .resideInAPackage("..parikhsmt.search")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..theory..", "..linear", "..simplex", "..term")
        .check(CLASSES);
    slices().matching("..theory.(*)").should().notDependOnEachOther().check(CLASSES);
  }

  @Test
  void passesKnowNoSearch() {
    noClasses()
        .that()
        .resideInAPackage("..rewrite..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..search", "..theory..", "..encode")
        .check(CLASSES);
  }
}
