package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DriverQuirk;
import dev.imagespec.testbed.GuardProcesses;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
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

  private void assertOneErrorAndNothingLeft(Command.Result result, String cause) {
    assertThat(result.err()).contains(cause);
    assertThat(result.err()).endsWith("\n1 error\n");
    assertThat(result.all()).doesNotContain("\tat ");
    GuardProcesses.awaitNoChild(folder.resolve("tmp"));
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
    Map<String, String> chatty = DriverQuirk.CHATTER.environment(TestBed.LAVAPIPE);

    assertThat(compile(chatty, links, LOCAL).requireSuccess().all()).isEmpty();
    assertOneErrorAndNothingLeft(
        compile(chatty, links.replace("OPAQUE_FD", "OPAQUE_WIN32"), LOCAL), "OPAQUE_WIN32");
  }

  @Test
  void aDriverThatRefusesANewerInstanceVersionIsOpenedWithItsOwn() throws IOException {
    compile(
            DriverQuirk.CHATTER.environment(TestBed.SWIFTSHADER),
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
  void aDriverThatCrashesOrHangsIsOneError(DriverQuirk quirk, String cause, int seconds)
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
    Process compiler =
        GuardProcesses.start(javac.with(DriverQuirk.HANG_AT_START.environment(TestBed.LAVAPIPE)));
    try {
      GuardProcesses.awaitLibrary(folder.resolve("tmp"), DriverQuirk.HANG_AT_START.name());
    } finally {
      compiler.destroyForcibly();
    }

    GuardProcesses.awaitNoChild(folder.resolve("tmp"));
    assertThat(folder.resolve("tmp").toFile().list()).isEmpty();
  }

  @Test
  void theUsersLwjglPropertiesReachTheChild() throws IOException {
    String absent = "-Dorg.lwjgl.vulkan.libname=absent-vulkan";
    Map<String, String> byVariable = new HashMap<>(TestBed.LAVAPIPE.environment());
    byVariable.put("JAVA_TOOL_OPTIONS", absent);
    String cause = "the Vulkan loader did not load: Failed to locate library: libabsent-vulkan";

    assertOneErrorAndNothingLeft(
        compile(TestBed.LAVAPIPE.environment(), TWO_SPECS, LOCAL, "-J" + absent), cause);
    assertOneErrorAndNothingLeft(compile(byVariable, TWO_SPECS, LOCAL), cause);
  }

  @Test
  void aPlatformWithoutNativesIsToldWhatCanHelp() throws IOException {
    Command.Result result =
        compile(TestBed.LAVAPIPE.environment(), TWO_SPECS, LOCAL, "-J-Dos.arch=riscv64");

    assertOneErrorAndNothingLeft(result, "carries no LWJGL natives for Linux on riscv64");
    assertThat(result.err()).containsMatch("LWJGL 3\\.\\d+\\.\\d+ in .* org.lwjgl.librarypath");
  }
}
