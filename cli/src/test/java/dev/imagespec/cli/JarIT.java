package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonArray;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, as a user runs it. */
final class JarIT {
  private static final Path JAR = ProjectFiles.file("cli/target/imagespec.jar");

  @TempDir Path folder;

  private static Command imagespec(Object... words) {
    return Command.jdk("java", "-jar", JAR).and(words);
  }

  private static Command onTerminal(Command command) {
    String line = "'" + String.join("' '", command.words()) + "'";
    return Command.of(Prerequisites.program("script"), "-qec", line, "/dev/null")
        .in(command.folder())
        .with(command.environment());
  }

  @Test
  void itHoldsNativesForThreeSystems() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(e -> e.getName().replaceAll(".*/", "")).toList())
          .containsAtLeast("liblwjgl.so", "lwjgl.dll", "liblwjgl.dylib", "libMoltenVK.dylib");
    }
  }

  @Test
  void withNoDriverProfilesWorkAndTheRestIsOneLine() throws IOException {
    Map<String, String> none = TestBed.noDriver();

    assertThat(imagespec("targets").with(none).run().requireSuccess().out())
        .contains("reference-gpus");
    imagespec("check", "--format", "R8_UNORM", "--usage", "sampled")
        .with(none)
        .run()
        .requireSuccess();
    Cli.assertBadInput(imagespec("audit").with(none).run(), "no Vulkan driver was found");
    Cli.assertBadInput(
        imagespec("capture", "--output", folder.resolve("a.json")).with(none).run(),
        "no Vulkan driver was found");
    assertThat(folder.toFile().list()).isEmpty();
  }

  @Test
  void aMissingLoaderIsOneLineToo() throws IOException {
    Command audit =
        Command.jdk("java", "-Dorg.lwjgl.vulkan.libname=absent-vulkan", "-jar", JAR, "audit");

    Cli.assertBadInput(audit.run(), "the Vulkan loader did not load");
  }

  @Test
  void theAuditFindsLavapipesCubeLimit() throws IOException {
    Command.Result result = imagespec("audit", "--json").with(TestBed.LAVAPIPE.environment()).run();
    JsonArray violations = Cli.json(result).getAsJsonArray("violations");

    assertThat(result.exit()).isEqualTo(1);
    assertThat(violations).hasSize(1);
    assertThat(violations.toString()).contains("cube extents are below maxImageDimensionCube");
    assertThat(violations.toString()).contains("16384 x 16384 x 1, but the limit is 32768");
  }

  @Test
  void progressShowsOnATerminalAlone() throws IOException {
    Command capture =
        imagespec("capture", "--output", "gpu.json")
            .in(folder)
            .with(TestBed.LAVAPIPE.environment());

    assertThat(capture.run().requireSuccess().all()).doesNotContain("Capturing");
    assertThat(onTerminal(capture).run().requireSuccess().out())
        .containsMatch("Capturing: \\d+ of \\d+ formats");
  }

  @Test
  void aFolderOfTargetsShowsProgressOnATerminal() throws IOException {
    for (String name : new String[] {"a.json", "b.json", "c.json"}) {
      Files.copy(Path.of("src/test/resources/capture-v1.json"), folder.resolve(name));
    }
    Command targets = imagespec("targets", folder);

    assertThat(targets.run().requireSuccess().err()).isEmpty();
    assertThat(onTerminal(targets).run().requireSuccess().out())
        .contains("Reading targets: 1 of 3 files");
  }

  @Test
  void java25PrintsNoWarning() throws IOException {
    Command.Result result =
        Command.of(Prerequisites.jdk25().resolve("bin/java"), "-jar", JAR, "targets")
            .with(TestBed.LAVAPIPE.environment())
            .run()
            .requireSuccess();

    assertThat(result.out()).contains("local=llvmpipe");
    assertThat(result.err()).isEmpty();
  }
}
