package dev.imagespec;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.imagespec.internal.plan.Plans;
import org.junit.jupiter.api.Test;

final class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPath("target/classes");

  @Test
  void importsBetweenPackagesRunOneWay() {
    // ImagePlan.of is the one way from the public types into the checker.
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(ImagePlan.class, Plans.class)
        .check(CLASSES);
  }

  @Test
  void rulesAndProfilesNeedNoLwjgl() {
    noClasses()
        .that()
        .resideInAPackage("..internal..")
        .and()
        .resideOutsideOfPackages("..createinfo", "..driver", "..guard", "..plan")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.lwjgl..", "..driver")
        .check(CLASSES);
  }

  @Test
  void onlyFilesAndTheReportNeedJackson() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..file", "..report")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml..")
        .check(CLASSES);
  }
}
