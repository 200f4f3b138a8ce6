package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was written, compiled and stored with a release works with this build. */
final class ReleaseIT {
  private Path release;
  private String libraries;

  @BeforeEach
  void findTheRelease() {
    String folder = System.getProperty("imagespec.released");
    assumeTrue(folder != null, "no built release; name its folder with -Dimagespec.released");
    release = Path.of(folder);
    Path vma = Path.of(System.getProperty("imagespec.repository"), "org/lwjgl/lwjgl-vma/3.4.3");
    libraries =
        String.join(
            File.pathSeparator,
            InstalledArtifacts.libraries(),
            vma.resolve("lwjgl-vma-3.4.3.jar").toString(),
            vma.resolve("lwjgl-vma-3.4.3-" + System.getProperty("lwjgl.natives") + ".jar")
                .toString());
  }

  private void assertRenders(Path classes) throws IOException {
    Map<String, String> validated = new HashMap<>(TestBed.LAVAPIPE.validatedEnvironment());
    validated.put("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation");
    Command.Result result =
        Command.jdk(
                "java",
                "-cp",
                classes + File.pathSeparator + libraries,
                "dev.imagespec.sample.Renderer")
            .with(validated)
            .run()
            .requireSuccess();

    assertThat(result.all()).doesNotContain("VUID-");
    assertThat(result.out()).contains("SceneDepth: D24_UNORM_S8_UINT");
    assertThat(result.out()).contains("read back #FF3399FF");
  }

  private Command javac(Path classes, String... folders) throws IOException {
    Command javac =
        Command.jdk(
            "javac",
            "-Xlint:all,-processing,-auxiliaryclass",
            "-Werror",
            "-cp",
            libraries,
            "-d",
            classes);
    for (String folder : folders) {
      javac = javac.and(new GameFolder(release).javaFiles("samples/renderer/" + folder).toArray());
    }
    return javac;
  }

  @Test
  void itsCompiledSampleRunsUnchanged() throws IOException {
    assertRenders(release.resolve("samples/renderer/target/classes"));
  }

  @Test
  void itsGeneratedSourcesCompileUnchanged(@TempDir Path classes) throws IOException {
    javac(classes, "src/main/java", "target/generated-sources")
        .and("-proc:none")
        .run()
        .requireSuccess();

    assertRenders(classes);
  }

  @Test
  void itsSpecsCompileWithNoWarning(@TempDir Path classes) throws IOException {
    javac(classes, "src/main/java")
        .and("-processorpath", ProjectFiles.jar("processor"))
        .run()
        .requireSuccess();

    assertRenders(classes);
  }

  @Test
  void itsCaptureGivesTheAnswersThatItGaveThen(@TempDir Path folder) throws IOException {
    Command then = Command.jdk("java", "-jar", release.resolve("jars/imagespec.jar"));
    Command now = Command.jdk("java", "-jar", ProjectFiles.file("cli/target/imagespec.jar"));
    Path capture = folder.resolve("gpu.json");
    then.and("capture", "--output", capture)
        .with(TestBed.SWIFTSHADER.environment())
        .run()
        .requireSuccess();

    for (String usage :
        List.of("sampled", "storage,color_attachment", "depth_stencil_attachment")) {
      Object[] question = {
        "formats", "--usage", usage, "--width", 4096, "--height", 4096, "--targets", capture
      };
      assertThat(now.and(question).run().requireSuccess().out())
          .isEqualTo(then.and(question).run().requireSuccess().out());
    }
  }
}
