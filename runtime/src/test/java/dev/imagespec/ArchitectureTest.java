package dev.imagespec;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class ArchitectureTest {
  private static final String INTERNAL = "dev.imagespec.internal.";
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
        .ignoreDependency(ImagePlan.class, ImagePlanner.class)
        .check(CLASSES);
  }

  @Test
  void everyInternalPackageHasOneRowInTheTableOfLayers() throws IOException {
    Set<String> packages = new TreeSet<>();
    CLASSES.forEach(type -> packages.add(type.getPackageName()));
    packages.removeIf(name -> !name.startsWith(INTERNAL));
    assertThat(documentedLayers()).containsExactlyElementsIn(packages);
  }

  @Test
  void aPackageImportsOnlyTheLayersAboveItsRow() throws IOException {
    List<String> layers = documentedLayers();
    layers.addAll(
        layers.indexOf(INTERNAL + "text") + 1, List.of("dev.imagespec", "dev.imagespec.query"));
    Set<String> violations = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      int row = layers.indexOf(type.getPackageName());
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass().getBaseComponentType();
        int usedRow = layers.indexOf(used.getPackageName());
        // The public packages that have no row come after all rows.
        boolean usesLaterLayer =
            usedRow > row || (usedRow < 0 && used.getPackageName().startsWith("dev.imagespec"));
        boolean isTheException =
            type.isEquivalentTo(ImagePlan.class) && used.isEquivalentTo(ImagePlanner.class);
        if (row >= 0 && usesLaterLayer && !isTheException) {
          violations.add(type.getName() + " uses " + used.getName());
        }
      }
    }
    assertThat(violations).isEmpty();
  }

  @Test
  void noTwoTopLevelClassesOfTheProjectShareAName() throws IOException {
    Map<String, List<Path>> filesByName = new TreeMap<>();
    Matcher module =
        Pattern.compile("<module>(.+)</module>")
            .matcher(Files.readString(ProjectFiles.file("pom.xml")));
    while (module.find()) {
      for (String sources : List.of("main", "generated", "test")) {
        Path folder = ProjectFiles.file(module.group(1) + "/src/" + sources);
        if (Files.isDirectory(folder)) {
          try (Stream<Path> files = Files.walk(folder)) {
            files
                .filter(file -> file.getFileName().toString().matches("[A-Z]\\w*\\.java"))
                .forEach(
                    file ->
                        filesByName
                            .computeIfAbsent(
                                file.getFileName().toString(), name -> new ArrayList<>())
                            .add(file));
          }
        }
      }
    }
    assertThat(filesByName).containsKey("ImageSpecProcessor.java");
    filesByName.values().removeIf(files -> files.size() == 1);
    assertThat(filesByName).isEmpty();
  }

  /** The packages of the table of layers in docs/architecture.md, lowest first. */
  private static List<String> documentedLayers() throws IOException {
    String page = Files.readString(ProjectFiles.file("docs/architecture.md"));
    return page.substring(page.indexOf("| `" + INTERNAL + "` |"))
        .lines()
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(row -> INTERNAL + row.split("`", -1)[1])
        .collect(Collectors.toCollection(ArrayList::new));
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
  void onlyReadersAndWritersOfJsonNeedJackson() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..json", "..capture", "..report")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml..")
        .check(CLASSES);
  }
}
