package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Quirk;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class LocalGpuIT {
  private static final String LOCAL = "-Aimagespec.targets=local";
  private static final String TWO_SPECS =
      Sources.D24
          + "interface Depth {}"
          + Sources.TEXTURE
          + "interface Texture {} class User { TextureCapabilities image; }";

  @TempDir Path folder;

  private Command.Result compile(Map<String, String> environment, String body, Object... options)
      throws IOException {
    return Javac.compiling(folder, body, options).with(environment).run();
  }

  /** The child's command line names its folder, which lies inside this test's. */
  private List<ProcessHandle> children() {
    return ProcessHandle.allProcesses()
        .filter(
            p ->
                p.info()
                    .commandLine()
                    .orElse("")
                    .contains(folder.resolve("tmp/imagespec-local").toString()))
        .toList();
  }

  private void assertOneErrorAndNothingLeft(Command.Result result, String cause) {
    assertThat(result.err()).contains(cause);
    assertThat(result.err()).endsWith("\n1 error\n");
    assertThat(result.all()).doesNotContain("\tat ");
    assertThat(children()).isEmpty();
    assertThat(folder.resolve("tmp").toFile().list()).isEmpty();
    assertThat(folder.toFile().list()).asList().containsExactly("Images.java", "tmp", "out");
  }

  @Test
  void d24PassesOnLavapipeAndFailsOnSwiftShader() throws IOException {
    assertThat(compile(TestBed.LAVAPIPE.environment(), TWO_SPECS, LOCAL).requireSuccess().all())
        .isEmpty();
    assertOneErrorAndNothingLeft(
        compile(TestBed.SWIFTSHADER.environment(), TWO_SPECS, LOCAL),
        "[Unsupported] Depth: D24_UNORM_S8_UINT is not supported as a DEPTH_STENCIL_ATTACHMENT by SwiftShader");
  }

  @Test
  void aGpuIsChosenByAPartOfItsName() throws IOException {
    Map<String, String> both = new HashMap<>(TestBed.LAVAPIPE.environment());
    both.merge(
        "VK_ICD_FILENAMES",
        TestBed.SWIFTSHADER.environment().get("VK_ICD_FILENAMES"),
        (a, b) -> a + ":" + b);

    compile(both, TWO_SPECS, LOCAL + "=LLVM").requireSuccess();
    assertOneErrorAndNothingLeft(compile(both, TWO_SPECS, LOCAL + "=swift"), "[Unsupported]");
    assertOneErrorAndNothingLeft(
        compile(both, TWO_SPECS, LOCAL + "=Radeon"), "no local GPU has 'Radeon'");
  }

  @Test
  void linksReachTheChildAndADriversChatterDoesNotDisturbIt() throws IOException {
    String links =
        """
        @ImageSpec(format = R8G8B8A8_UNORM, usage = SAMPLED, flags = MUTABLE_FORMAT, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}, externalHandle = ExternalHandle.OPAQUE_FD) interface Shared {}
        @ImageSpec(format = D32_SFLOAT_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT, stencilUsage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}) interface Stencil {}
        """;
    Map<String, String> chatty = Quirk.CHATTER.environment(TestBed.LAVAPIPE);

    assertThat(compile(chatty, links, LOCAL).requireSuccess().all()).isEmpty();
    assertOneErrorAndNothingLeft(
        compile(chatty, links.replace("OPAQUE_FD", "OPAQUE_WIN32"), LOCAL), "OPAQUE_WIN32");
  }

  @Test
  void aDriverThatRefusesANewerInstanceVersionIsOpenedWithItsOwn() throws IOException {
    compile(
            Quirk.CHATTER.environment(TestBed.SWIFTSHADER),
            Sources.TEXTURE + "interface A {}",
            LOCAL)
        .requireSuccess();
  }

  @Test
  void noDriverIsOneError() throws IOException {
    assertOneErrorAndNothingLeft(
        compile(TestBed.noDriver(), TWO_SPECS, LOCAL), "no Vulkan driver was found");
  }

  @ParameterizedTest
  @CsvSource({
    "CRASH_AT_START, crashed, 60",
    "CRASH_IN_QUERY, crashed, 60",
    "HANG_AT_START, hung, 2",
    "HANG_IN_QUERY, hung, 3"
  })
  void aDriverThatCrashesOrHangsIsOneError(Quirk quirk, String cause, int seconds)
      throws IOException {
    assertOneErrorAndNothingLeft(
        compile(
            quirk.environment(TestBed.LAVAPIPE),
            TWO_SPECS,
            LOCAL,
            "-Aimagespec.timeout=" + seconds),
        "the Vulkan driver " + cause);
  }

  @Test
  void theChildEndsWithACompilerThatIsKilled() throws Exception {
    Command javac = Javac.compiling(folder, TWO_SPECS, LOCAL, "-Aimagespec.timeout=600");
    ProcessBuilder builder = new ProcessBuilder(javac.words());
    builder.environment().putAll(Quirk.HANG_AT_START.environment(TestBed.LAVAPIPE));
    Process compiler = builder.start();
    while (compiler.isAlive() && children().isEmpty()) {
      Thread.sleep(50);
    }
    ProcessHandle child = children().get(0);

    compiler.destroyForcibly();

    // An orphan that has ended stays listed until something reaps it, but has no command line.
    for (int tries = 0; tries < 1200 && !children().isEmpty(); tries++) {
      Thread.sleep(50);
    }
    assertWithMessage("process %s", child).that(children()).isEmpty();
  }
}
