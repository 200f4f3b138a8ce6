package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.processor.Sources.D24;
import static dev.imagespec.processor.Sources.IMPORTS;
import static dev.imagespec.processor.Sources.TEXTURE;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.ProjectFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compact source files and module imports. */
final class Jdk25IT {
  @TempDir Path folder;

  private Command.Result javac(String... sources) throws IOException {
    String modules =
        ProjectFiles.jar("runtime")
            + File.pathSeparator
            + ProjectFiles.classPath("(lwjgl(-vulkan)?-[\\d.]+|jspecify.*|jackson-core.*)\\.jar");
    Command javac =
        Command.of(Prerequisites.jdk25().resolve("bin/javac"), "-d", "out", "-p", modules)
            .and("--add-modules", "dev.imagespec.runtime")
            .and("-processorpath", ProjectFiles.jar("processor"), "-Aimagespec.report=report");
    for (int i = 0; i < sources.length; i++) {
      javac = javac.and(Files.writeString(folder.resolve("File" + i + ".java"), sources[i]));
    }
    return javac.in(folder).run();
  }

  @Test
  void aCompactSourceFileGetsItsClassesAndItsErrorsOnTheirLines() throws IOException {
    String set = "@ImageSet interface All { " + TEXTURE + "interface A {} }\n";
    String main = "void main() { File0_AllCapabilities all; File0_All_ACapabilities one; }";
    assertThat(javac(IMPORTS + set + main).requireSuccess().all()).isEmpty();

    String err =
        javac(
                IMPORTS
                    + set
                    + "@ImageSpec(format = R8_UNORM, usage = SAMPLED,\n width = Gone.WIDTH) interface B {}\n"
                    + D24
                    + "interface C {}\n"
                    + "void f() { "
                    + TEXTURE
                    + "class Local {} }\n"
                    + main)
            .err();
    assertThat(err).doesNotContain("Exception");
    assertThat(err).contains("File0.java:3: error: [ImageSpec] File0.B is not proved");
    assertThat(err).contains("File0.java:4: error: [Unproven] File0.C");
    assertThat(err).contains("File0.java:5: error: [ImageSpec] @ImageSpec cannot be proved");
  }

  @Test
  void aLocalSpecUnderAModuleImportIsRefusedButAGamesOwnAnnotationIsNot() throws IOException {
    String imported = "import module dev.imagespec.runtime;";
    String local = " class A { void f() { @ImageSpec%s class Local {} } }";
    Command.Result ours =
        javac(imported + local.formatted("(format = Format.R8_UNORM, usage = ImageUsage.SAMPLED)"));
    Command.Result shadowed =
        javac(
            "package own; @interface ImageSpec {}",
            "package own; " + imported + local.formatted(""));

    assertThat(ours.err()).contains("cannot be proved on a local type");
    assertThat(ours.exit()).isEqualTo(1);
    assertThat(shadowed.requireSuccess().all()).isEmpty();
  }
}
