package dev.imagespec.agent;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program on Mesa 26's lavapipe, run as other devices. The expected values are those of the
 * devices' reports on gpuinfo.org, or lavapipe's own where it offers less.
 */
final class SimulationIT {
  private static final String POWERVR_PHONE = "gpuinfo-android:report=38086";
  private static final String RADEON_PC = "gpuinfo-pc:report=38850";

  @BeforeAll
  static void packGame() throws IOException {
    GameLaunch.packGame();
  }

  private static Command.Result runAs(GameLaunch launch, String target, String... more)
      throws IOException {
    List<String> options = new ArrayList<>(List.of(more));
    options.addAll(List.of(GameLaunch.FLAG, "-Dimagespec.simulate=" + target));
    return run(launch, options);
  }

  private static Command.Result run(GameLaunch launch, List<String> options) throws IOException {
    // LWJGL 3.3.3 lists the real driver's extensions on its stack, which is too small for Mesa 26.
    List<String> all = new ArrayList<>(options);
    all.add("-Dorg.lwjgl.system.stackSize=256");
    return launch
        .command(all, "game.queries.QueryPrinter")
        .with(TestBed.LAVAPIPE_26.environment())
        .run();
  }

  /** A name has two lines here if two forms of its query disagree. */
  private static List<String> answers(Command.Result run) {
    return run.requireSuccess().out().lines().distinct().toList();
  }

  /** Between them, these have each JDK with each LWJGL, and every way of loading. */
  static Stream<GameLaunch> launches() {
    return Stream.of(
        new GameLaunch(17, "oldest", GameLaunch.Loading.CLASS_PATH),
        new GameLaunch(17, "newest", GameLaunch.Loading.LAUNCHER),
        new GameLaunch(25, "oldest", GameLaunch.Loading.MODULE_PATH),
        new GameLaunch(25, "newest", GameLaunch.Loading.MODULE_PATH));
  }

  @ParameterizedTest
  @MethodSource("launches")
  void everyFormOfAQueryShowsWhatBothDevicesHave(GameLaunch launch) throws IOException {
    assertThat(answers(runAs(launch, POWERVR_PHONE)))
        .containsExactly(
            "createInstance=0",
            "minorVersion=1",
            "maxImageDimension2D=4096",
            // The phone has 1, 2 and 4 samples, and lavapipe has 1, 4 and 8.
            "framebufferColorSampleCounts=5",
            "textureCompressionBC=false",
            "textureCompressionETC2=false",
            "geometryShader=false",
            "independentBlend=true",
            "dynamicRendering=false",
            "multiview=true",
            "wholeList=0",
            "countsAgree=true",
            "shortList=5",
            "VK_KHR_push_descriptor=true",
            "VK_KHR_dynamic_rendering=false",
            "VK_IMG_format_pvrtc=false",
            "bc1Sampled=false",
            "bc1Filtered=false",
            "etc2Sampled=false",
            "etc2Filtered=false",
            "floatSampled=true",
            "floatFiltered=false",
            "bc1Image=result -11, width 0, 0 levels",
            "floatImage=result 0, width 4096, 13 levels",
            "surfaceFormats=[37, 43]",
            "presentModes=[1, 2]",
            "maxImageCount=64",
            "surfaceUsage=159",
            "compositeAlpha=3",
            "withGeometry=-8",
            "withRenderingFeature=-8",
            "withCopyExtension=-7",
            "withRobustAccess=0",
            "vkCmdBeginRendering=false",
            "createBc1Image=0");
  }

  @Test
  void theRealGpuHasWhatThePhoneHides() throws IOException {
    assertThat(answers(run(GameLaunch.PLAIN, List.of(GameLaunch.FLAG))))
        .containsAtLeast(
            "minorVersion=4",
            "textureCompressionBC=true",
            "geometryShader=true",
            "dynamicRendering=true",
            "VK_KHR_dynamic_rendering=true",
            "bc1Sampled=true",
            "floatFiltered=true",
            "withGeometry=0",
            "withRenderingFeature=0",
            "withCopyExtension=0",
            "vkCmdBeginRendering=true");
  }

  @Test
  void theLogNamesTheDeviceWhatItLacksAndTheImageThatItRefuses() throws IOException {
    String log = runAs(GameLaunch.PLAIN, POWERVR_PHONE).requireSuccess().err();

    assertThat(log).startsWith("imagespec agent: simulating PowerVR Rogue GE8320");
    assertThat(log).containsMatch("vkCreateDevice fails, because .* lacks geometryShader\n");
    assertThat(log).contains("[Unsupported] BC1_RGBA_UNORM_BLOCK");
    assertThat(log).contains("lacks BC1_RGBA_UNORM_BLOCK but has ETC2_R8G8B8_UNORM_BLOCK, which");
    assertThat(log).contains("this machine's surface has no composite alpha in common with");
  }

  @Test
  void aRicherDeviceHidesOnlyWhatItLacks() throws IOException {
    Command.Result run = runAs(GameLaunch.PLAIN, RADEON_PC);

    assertThat(answers(run))
        .containsAtLeast(
            "minorVersion=4",
            "textureCompressionBC=true",
            "bc1Image=result 0, width 16384, 15 levels",
            "presentModes=[2]",
            "maxImageCount=16",
            "compositeAlpha=1",
            "withGeometry=0",
            "withRenderingFeature=0",
            "vkCmdBeginRendering=true");
    assertThat(run.err()).doesNotContain("[Unsupported]");
    assertThat(run.err()).doesNotContain("sees neither");
  }

  @Test
  void aProfileIsSimulatedAsItsMinimum() throws IOException {
    assertThat(answers(runAs(GameLaunch.PLAIN, "vulkan-1.0")))
        .containsAtLeast(
            "minorVersion=0",
            "maxImageDimension2D=4096",
            "geometryShader=false",
            "VK_KHR_push_descriptor=false",
            "floatFiltered=false");
  }

  @Test
  void aGeneratedClassFallsBackAsItWouldOnTheSimulatedDevice(@TempDir Path folder)
      throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            import dev.imagespec.*;

            class Main {
              @ImageSpec(
                  format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT},
                  usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT)
              interface Depth {}

              public static void main(String[] args) {
                try (var vulkan = dev.imagespec.device.Vulkan.open()) {
                  System.out.print(Main_DepthCapabilities.query(vulkan.gpus().get(0)).format());
                }
              }
            }
            """);
    String libraries = ProjectFiles.classPath("(imagespec-runtime|lwjgl|jspecify).*");
    Command.jdk("javac", "-d", folder, "-cp", libraries, source)
        .and("-processorpath", ProjectFiles.jar("processor"))
        .run()
        .requireSuccess();
    Command java =
        Command.jdk("java", GameLaunch.FLAG, "-cp", folder + File.pathSeparator + libraries)
            .with(TestBed.LAVAPIPE_26.environment());

    assertThat(java.and("Main").run().requireSuccess().out()).isEqualTo("D24_UNORM_S8_UINT");
    assertThat(java.and("-Dimagespec.simulate=" + RADEON_PC, "Main").run().requireSuccess().out())
        .isEqualTo("D32_SFLOAT_S8_UINT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "gpuinfo-andriod; gpuinfo-android",
        "gpuinfo-pc:name=no such gpu; no such gpu",
        "gpuinfo-pc,gpuinfo-android; a program runs as one device",
        "local; already runs on this machine's GPU",
        "''; name a target"
      })
  void aBadTargetStopsTheProgramBeforeItStarts(String target, String cause) throws IOException {
    Command.Result run = runAs(GameLaunch.PLAIN, target);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines().toList()).hasSize(1);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void aMistakeInAnotherOptionDoesNotEndTheSimulation() throws IOException {
    assertThat(answers(runAs(GameLaunch.PLAIN, POWERVR_PHONE, "-Dimagespec.tagrets=x")))
        .contains("minorVersion=1");
  }
}
