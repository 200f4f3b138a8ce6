package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs that were written for an earlier release, and their builds, work with this one. */
final class ReleasedProgramsIT {
  private static final String SAMPLE = "samples/renderer/";
  private static final String LIBRARIES =
      InstalledArtifacts.libraries()
          + File.pathSeparator
          + InstalledArtifacts.lwjgl("lwjgl-vma|lwjgl-shaderc");

  @TempDir Path folder;

  private static void assertSampleRenders(Path classes) throws IOException {
    Command.Result result =
        Command.jdk("java", "-cp", classes + File.pathSeparator + LIBRARIES)
            .and("dev.imagespec.sample.Renderer")
            .with(TestBed.LAVAPIPE.validatedEnvironment())
            .with(Map.of("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation"))
            .run()
            .requireSuccess();

    assertThat(result.all()).doesNotContain("VUID-");
    assertThat(result.out()).contains("SceneDepth: D24_UNORM_S8_UINT");
    assertThat(result.out()).contains("read back #FF3399FF");
  }

  private Command compileSample(Release release, String... sourceFolders) throws IOException {
    Command javac =
        Command.jdk("javac", "-Xlint:all,-processing,-auxiliaryclass", "-Werror")
            .and("-cp", LIBRARIES, "-d", folder);
    for (String sources : sourceFolders) {
      javac = javac.and(new GameFolder(release.folder()).javaFiles(SAMPLE + sources).toArray());
    }
    return javac;
  }

  @ParameterizedTest
  @EnumSource
  void itsCompiledSampleRunsUnchanged(Release release) throws IOException {
    assertSampleRenders(release.folder().resolve(SAMPLE + "target/classes"));
  }

  @ParameterizedTest
  @EnumSource
  void itsGeneratedSourcesCompileUnchanged(Release release) throws IOException {
    compileSample(release, "src/main/java", "target/generated-sources")
        .and("-proc:none")
        .run()
        .requireSuccess();

    assertSampleRenders(folder);
  }

  @ParameterizedTest
  @EnumSource
  void itsSpecsCompileWithNoWarning(Release release) throws IOException {
    compileSample(release, "src/main/java")
        .and("-processorpath", InstalledArtifacts.jar("processor"))
        .run()
        .requireSuccess();

    assertSampleRenders(folder);
  }

  /** Compiles with every option that the release's processor has. */
  private Command compileWithReport(Release release, Path processor, String report) {
    Command javac =
        Command.jdk("javac", "-processorpath", processor, "-d", "classes")
            .and("-Aimagespec.targets=reference-gpus", "-Aimagespec.report=" + report)
            .and("-Aimagespec.unproven=warn", "-Aimagespec.timeout=30")
            .and("-Aimagespec.baseDir=" + folder)
            .in(folder);
    return release == Release.V0_1_0 ? javac : javac.and("-Aimagespec.hints=note");
  }

  private static String classPathWith(Path runtime) {
    return String.join(File.pathSeparator, runtime.toString(), "classes", LIBRARIES);
  }

  @ParameterizedTest
  @EnumSource
  void itsProcessorOptionsGiveAReportThatOnlyAddsToItsOwn(Release release) throws IOException {
    Object[] sources =
        new GameFolder(folder)
            .add("game/game/Images.java", "src/Images.java")
            .add("released/Reported.java", "src/Reported.java")
            .javaFiles("src")
            .toArray();

    compileWithReport(release, release.jar("processor"), "earlier")
        .and("-cp", classPathWith(release.jar("runtime")))
        .and(sources)
        .run()
        .requireSuccess();
    compileWithReport(release, InstalledArtifacts.jar("processor"), "today")
        .and("-Werror", "-cp", LIBRARIES)
        .and(sources)
        .run()
        .requireSuccess();

    JsonAdditions.assertReportOnlyAdds(folder.resolve("earlier"), folder.resolve("today"));
  }

  @ParameterizedTest
  @EnumSource
  void aPartialBuildKeepsTheImagesOfItsStoredReport(Release release) throws IOException {
    new GameFolder(folder)
        .add("game/game/Images.java", "Images.java")
        .add("released/Reported.java", "Reported.java");
    compileWithReport(release, release.jar("processor"), "report")
        .and("-cp", classPathWith(release.jar("runtime")), "Images.java")
        .run()
        .requireSuccess();

    compileWithReport(release, InstalledArtifacts.jar("processor"), "report")
        .and("-cp", classPathWith(InstalledArtifacts.jar("runtime")), "Reported.java")
        .run()
        .requireSuccess();

    String report = Files.readString(folder.resolve("report/imagespec-report.json"));
    for (String image : List.of("Images.Depth", "Images.Albedo", "Reported.Heights")) {
      assertThat(report).contains(image);
    }
  }

  /** Runs a plain LWJGL program with every property that the agent of 0.2.0 has. */
  private String runAgent(Path agent, String report) throws IOException {
    return Command.jdk("java", "-javaagent:" + agent, "-Dimagespec.baseDir=" + folder)
        .and("-Dimagespec.targets=reference-gpus", "-Dimagespec.report=" + report)
        .and("-Dimagespec.ignore=R8G8B8_UNORM, R8_UNORM:samples")
        .and("-cp", folder + File.pathSeparator + InstalledArtifacts.lwjgl("lwjgl|lwjgl-vulkan"))
        .and("Engine", "ignorable")
        .with(TestBed.LAVAPIPE.environment())
        .run()
        .requireSuccess()
        .err();
  }

  @Test
  void theAgentsPropertiesMeanWhatTheyDidAndItsReportOnlyAdds() throws IOException {
    Path earlierAgent = Release.V0_2_0.jar("agent");
    Command.jdk("javac", "-cp", LIBRARIES, "-d", folder, "projects/engine/Engine.java")
        .run()
        .requireSuccess();

    for (String log :
        List.of(
            runAgent(earlierAgent, "earlier"),
            runAgent(InstalledArtifacts.jar("agent"), "today"))) {
      assertThat(log).containsMatch("\\[Unsupported] D24_UNORM_S8_UINT .* reference-gpus");
      assertThat(log).doesNotContain("] R8G8B8_UNORM");
    }
    assertThat(Files.readString(folder.resolve("today/ObservedImages.java")))
        .contains("Format.R8G8B8_UNORM");
    JsonAdditions.assertReportOnlyAdds(folder.resolve("earlier"), folder.resolve("today"));
  }
}
