package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.processor.Sources.TEXTURE;
import static dev.imagespec.processor.Sources.compile;
import static dev.imagespec.processor.Sources.errors;
import static dev.imagespec.processor.Sources.generated;
import static dev.imagespec.processor.Sources.onlyError;

import com.google.testing.compile.Compilation;
import dev.imagespec.ImageSetCapabilities;
import dev.imagespec.device.Gpu;
import dev.imagespec.processor.KotlinModule.Run;
import dev.imagespec.testbed.GoldenFile;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import dev.imagespec.testbed.VirtualWindow;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected counts are those of a separate count of the reports. Of 84 Macs, 79 report a
 * surface, and all of those have BGRA but neither RGBA nor MAILBOX. Of 694 Windows devices, 391
 * have MAILBOX, and one reports no surface and so is not refused. No phone has OPAQUE.
 */
final class SwapchainSpecTest {
  private static final String BOTH = "format = {B8G8R8A8_SRGB, R8G8B8A8_SRGB}";
  private static final String SCREEN = "@SwapchainSpec(" + BOTH + ") ";
  private static final String MACS = "-Aimagespec.targets=gpuinfo-macos";

  @TempDir Path folder;

  private static String javadoc(String members, String targets) throws IOException {
    String body = "@SwapchainSpec(%s, optional = true) interface A {}".formatted(members);
    String source = generated(compile(body, "-Aimagespec.targets=" + targets), "ACapabilities");
    return source.substring(0, source.indexOf("*/")).replaceAll("\\s*\n \\* ", " ");
  }

  @Test
  void theWholeFilesAreAsCheckedInAndPassEveryLint() throws IOException {
    Compilation compilation =
        compile(
            """
            /** A frame. */
            @ImageSet public interface Images {
              /** The usual swapchain. */
              @SwapchainSpec(format = {B8G8R8A8_SRGB, R8G8B8A8_SRGB},
                  presentMode = {PresentMode.MAILBOX, PresentMode.FIFO}, images = 3)
              interface Screen {}
              /** All other members at once. */
              @SwapchainSpec(format = {A2B10G10R10_UNORM_PACK32, B8G8R8A8_SRGB},
                  colorSpace = ColorSpace.HDR10_ST2084, usage = TRANSFER_DST, optionalUsage = STORAGE,
                  compositeAlpha = CompositeAlpha.OPAQUE, features = FormatFeature.BLIT_DST,
                  viewFormats = B8G8R8A8_UNORM, targets = "gpuinfo-android", optional = true)
              interface Hdr {}
              /** An ordinary image. */
              %s interface Texture {}
            }
            """
                .formatted(TEXTURE),
            MACS,
            "-Werror",
            "-Xdoclint:all,-missing");

    GoldenFile.check(
        Path.of("src/test/resources/SwapchainCapabilities.txt"),
        generated(compilation, "Images_ScreenCapabilities")
            + generated(compilation, "Images_HdrCapabilities")
            + generated(compilation, "ImagesCapabilities"));
  }

  @Test
  void rgbaAloneOnMacsIsOneErrorAtTheFormatWhoseFixCompiles() {
    String body =
        """
        @SwapchainSpec(images = 3,
            format = %s) interface Screen {}
        class User { Format use(dev.imagespec.device.Gpu gpu) { return ScreenCapabilities.query(gpu, 1).format(); } }
        """;
    Compilation refused = compile(body.formatted("R8G8B8A8_SRGB"), MACS);

    assertThat(onlyError(refused)).startsWith("[Unsupported] Screen");
    assertThat(onlyError(refused)).contains("79 of 84");
    assertThat(onlyError(refused)).contains("fix: format = {R8G8B8A8_SRGB, B8G8R8A8_SRGB}");
    assertThat(refused.errors().get(0).getLineNumber()).isEqualTo(2);
    assertThat(errors(compile(body.formatted("{R8G8B8A8_SRGB, B8G8R8A8_SRGB}"), MACS))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "presentMode = PresentMode.MAILBOX; gpuinfo-macos; presentMode-01281",
        "compositeAlpha = CompositeAlpha.OPAQUE; gpuinfo-android; compositeAlpha-01280",
        "presentMode = {}; gpuinfo-macos; presentMode is empty",
        "compositeAlpha = {}; gpuinfo-macos; compositeAlpha is empty",
        "usage = {}; gpuinfo-macos; [Invalid]",
        "images = 0; gpuinfo-macos; images = 0 must be greater than 0",
        "targets = \"gpuinfo-mars\"; gpuinfo-macos; gpuinfo-mars"
      })
  void aRefusalIsShownAtItsMember(String member, String targets, String words) {
    String body = "@SwapchainSpec(%s,\n%s) interface A {} class User { ACapabilities a; }";
    Compilation refused = compile(body.formatted(BOTH, member), "-Aimagespec.targets=" + targets);

    assertThat(onlyError(refused)).contains(words);
    assertThat(refused.errors().get(0).getLineNumber()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "%s @ImageSpec(format = R8_UNORM, usage = SAMPLED) interface A {}; give each a type of its own",
        "%s @ImageSet interface A {}; both @ImageSet and @SwapchainSpec",
        "%s @interface A {}; @SwapchainSpec goes on an interface",
        "class A { void f() { %s class B {} } }; @SwapchainSpec cannot be proved on a local type",
        "@SwapchainSpec(format = {}) interface A {}; format is empty"
      })
  void aMisplacedOrEmptySwapchainIsOneError(String body, String error) {
    assertThat(onlyError(compile(body.formatted(SCREEN)))).contains(error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "B8G8R8A8_SRGB; false; false; false",
        "B8G8R8A8_SRGB, B8G8R8A8_UNORM; true; false; false",
        "B8G8R8A8_SRGB, R8G8B8A8_SRGB; false; true; false",
        "B8G8R8A8_UNORM, R8G8B8A8_SRGB; true; true; false",
        "R8G8B8A8_SRGB, A8B8G8R8_SRGB_PACK32; false; false; false",
        "A2B10G10R10_UNORM_PACK32, R8G8B8A8_UNORM; false; false; true",
        "A2B10G10R10_UNORM_PACK32, A2R10G10B10_UNORM_PACK32; false; true; false"
      })
  @Tag("slow")
  void theJavadocSaysWhatAMixOfFormatsLeavesToTheProgram(
      String formats, boolean encoding, boolean order, boolean sizes) throws IOException {
    String javadoc = javadoc("format = {" + formats + "}", "gpuinfo-macos");

    assertThat(javadoc.contains("encode the colours in the last shader")).isEqualTo(encoding);
    assertThat(javadoc.contains("must swap red and blue")).isEqualTo(order);
    assertThat(javadoc.contains("channels of different sizes")).isEqualTo(sizes);
  }

  @Test
  void theJavadocCountsTheDevicesWithoutASurfaceAndNamesStandIns() throws IOException {
    assertThat(javadoc(BOTH, "gpuinfo-macos"))
        .contains("5 of 84 devices in gpuinfo-macos report no surface");
    assertThat(javadoc(BOTH, "gpuinfo-android")).doesNotContain("no surface");
    assertThat(javadoc(BOTH, "VP_ANDROID_baseline_2022"))
        .containsMatch("records no surface.* devices in gpuinfo-android");
    assertThat(javadoc(BOTH, Gpus.target(folder, 100)))
        .doesNotContain(folder.getFileName().toString());
  }

  @Test
  void aSetEnablesTheExtensionsOfItsSwapchain() throws Exception {
    String body =
        """
        @ImageSet public class Images {
          @SwapchainSpec(format = B8G8R8A8_SRGB, viewFormats = B8G8R8A8_UNORM, optional = true) interface Linear {}
          @SwapchainSpec(format = B8G8R8A8_SRGB) interface Screen {}
        }""";
    JavaModule module = new JavaModule(folder).write("Images", body);
    assertThat(module.compileAll(MACS).passed()).isTrue();

    ImageSetCapabilities desktop = module.imagesOn("gpuinfo-windows:name=RTX 4090");
    assertThat(desktop.isSupported()).isTrue();
    assertThat(desktop.requiredExtensions())
        .containsAtLeast("VK_KHR_swapchain", "VK_KHR_swapchain_mutable_format");
    assertThat(module.imagesOn("gpuinfo-android").findings().keySet())
        .containsExactly("Images.Screen");
  }

  /** On X11, lavapipe offers BGRA but not RGBA. */
  @Test
  @SuppressWarnings("unchecked") // The game's class is loaded by its name.
  void theGeneratedClassesPickOnARealSurface() throws Exception {
    String body =
        """
        import dev.imagespec.device.Gpu;
        @ImageSet public class Images implements java.util.function.BiFunction<Gpu, Long, Object> {
          @SwapchainSpec(format = {R8G8B8A8_SRGB, B8G8R8A8_SRGB}, presentMode = PresentMode.MAILBOX) interface Screen {}
          @SwapchainSpec(format = R8G8B8A8_SRGB) interface Rgba {}

          public Object apply(Gpu gpu, Long surface) {
            var screen = Images_ScreenCapabilities.query(gpu, surface);
            return java.util.List.of(
                screen.format(),
                screen.presentMode(),
                screen.plan(1, 1).get().extent().width(),
                Images_RgbaCapabilities.find(gpu, surface).isPresent(),
                ImagesCapabilities.on(gpu).findings().keySet(),
                ImagesCapabilities.on(gpu, surface).findings().keySet());
          }
        }""";
    JavaModule module = new JavaModule(folder).write("Images", body);
    assertThat(module.compileAll("-Aimagespec.targets=gpuinfo-android").passed()).isTrue();

    String[] extensions = VirtualWindow.INSTANCE_EXTENSIONS.toArray(new String[0]);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {module.out.toUri().toURL()});
        ValidatedInstance instance = new ValidatedInstance(TestBed.LAVAPIPE, 3, extensions);
        VirtualWindow window = new VirtualWindow(instance.physicalDevice().getInstance(), 96, 64)) {
      var game =
          (BiFunction<Gpu, Long, Object>)
              loader.loadClass("game.Images").getConstructor().newInstance();

      assertThat(game.apply(Gpu.of(instance.physicalDevice()), window.surface()).toString())
          .isEqualTo("[B8G8R8A8_SRGB, MAILBOX, 96, false, [], [Images.Rgba]]");
      assertThat(instance.takeErrors()).isEmpty();
    }
  }

  @Test
  void aSwapchainCountsInTheShareAndTheReportOfAPartialBuild() throws IOException {
    String[] options = {
      "-Aimagespec.targets=gpuinfo-windows:share=50", "-Aimagespec.report=" + folder
    };
    String mailbox = "@SwapchainSpec(" + BOTH + ", presentMode = PresentMode.MAILBOX) ";
    JavaModule module = new JavaModule(folder).write("Screen", mailbox + "interface Screen {}");
    assertThat(module.compileAll(options).about("Share").toString())
        .containsMatch("1 image .*392 of 694");

    Run partial = module.write("B", TEXTURE + "interface B {}").compileOnly("B", options);
    assertThat(partial.about("Share").toString()).containsMatch("2 images .*392 of 694");
    assertThat(Files.readString(folder.resolve("imagespec-report.json"))).contains("game.Screen");

    Run without = module.delete("Screen").compileOnly("B", options);
    assertThat(without.about("Share").toString()).containsMatch("1 image .*694 of 694");
    assertThat(Files.readString(folder.resolve("imagespec-report.json")))
        .doesNotContain("game.Screen");
  }
}
