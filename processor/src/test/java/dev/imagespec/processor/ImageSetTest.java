package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.processor.Sources.D24;
import static dev.imagespec.processor.Sources.TEXTURE;
import static dev.imagespec.processor.Sources.compile;
import static dev.imagespec.processor.Sources.generated;
import static dev.imagespec.processor.Sources.onlyError;

import dev.imagespec.ImageSetCapabilities;
import dev.imagespec.processor.KotlinModule.Run;
import dev.imagespec.testbed.GoldenFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ImageSetTest {
  private static final String FRAME =
      """
      /** A frame's images. */
      @ImageSet({Shadows.class, Loop.class})
      public class Images {
        @ImageSpec(format = {R8G8B8A8_UNORM, BC7_UNORM_BLOCK}, formatChoice = FormatChoice.CALLER, usage = SAMPLED)
        private interface Textures {}
        interface Extras {
          @ImageSpec(format = ASTC_4x4_UNORM_BLOCK, usage = SAMPLED, optional = true) interface Mobile {}
        }
      }
      @ImageSet({Images.class, Shadows.class}) interface Loop {}
      @ImageSpec(format = D16_UNORM, usage = SAMPLED, flags = CUBE_COMPATIBLE, arrayLayers = 12, viewTypes = ImageViewType.TYPE_CUBE_ARRAY)
      interface Shadows {}
      """;

  @TempDir Path folder;

  @Test
  void theWholeFileIsAsCheckedInAndPassesEveryLint() throws IOException {
    GoldenFile.check(
        Path.of("src/test/resources/ImageSetCapabilities.txt"),
        generated(compile(FRAME, "-Werror", "-Xdoclint:all,-missing"), "ImagesCapabilities"));
  }

  @Test
  void aSetTellsWhatATargetLacksAndWhatToEnable() throws Exception {
    JavaModule module = new JavaModule(folder).write("Images", FRAME);
    assertThat(module.compileAll().messages()).isEmpty();
    ImageSetCapabilities desktop = module.imagesOn("VP_LUNARG_desktop_baseline_2024");
    ImageSetCapabilities phone = module.imagesOn("VP_ANDROID_baseline_2022");

    assertThat(desktop.isSupported()).isTrue();
    assertThat(desktop.optionalFindings().keySet()).containsExactly("Images.Extras.Mobile");
    assertThat(desktop.requiredFeatures()).contains("imageCubeArray");
    assertThat(phone.findings().keySet()).containsExactly("Images.Textures");
    assertThat(phone.optionalFindings()).isEmpty();
  }

  @Test
  void aSetReadsListedSpecsFromClassFilesAndHasRoomForThousands() throws Exception {
    String many =
        IntStream.range(0, 1200)
            .mapToObj(i -> TEXTURE + "interface I" + i + " {}\n")
            .collect(Collectors.joining());
    JavaModule module = new JavaModule(folder).write("Many", "interface Many {" + many + "}");
    assertThat(module.compileAll("-proc:none").passed()).isTrue();
    Run run =
        module
            .write("Images", "@ImageSet(Many.class) public class Images {}")
            .compileOnly("Images");

    assertThat(run.classes().keySet()).containsExactly("ImagesCapabilities");
    assertThat(module.imagesOn("vulkan-1.0").explain()).endsWith("supports 1200 of 1200 images");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "@ImageSet interface A {}; the set is empty",
        "@ImageSet(String.class) interface A {}; java.lang.String has no @ImageSpec",
        "@ImageSet(int[].class) interface A {}; its value is missing or does not resolve",
        "@ImageSet %s interface A {}; nest the spec in the set",
        "@ImageSet @interface A {}; @ImageSet goes on an interface",
        "class A { void f() { @ImageSet class B {} } }; @ImageSet cannot be proved on a local type"
      })
  void aSetThatCanHoldNothingIsOneError(String body, String error) {
    assertThat(onlyError(compile(body.formatted(TEXTURE)))).contains(error);
  }

  @Test
  void aRefusedSpecInASetThatIsInUseIsOneError() {
    String body = "@ImageSet interface A { %s interface B {} } class User { ACapabilities all; }";

    assertThat(onlyError(compile(body.formatted(D24)))).startsWith("[Unproven] A.B");
  }
}
