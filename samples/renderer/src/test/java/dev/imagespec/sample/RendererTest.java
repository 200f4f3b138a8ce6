package dev.imagespec.sample;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Format;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RendererTest {
  private static Command.Result run(Class<?> main, Map<String, String> environment)
      throws IOException {
    return Command.jdk(
            "java",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            "src/refused/Images.java")
        .with(environment)
        .run()
        .requireSuccess();
  }

  @ParameterizedTest
  @CsvSource({
    "LAVAPIPE, D24_UNORM_S8_UINT, 4",
    "LAVAPIPE_26, D24_UNORM_S8_UINT, 8",
    "SWIFTSHADER, D32_SFLOAT_S8_UINT, 4"
  })
  void theSameClassesPickEachDriversDepthAndRunCleanUnderTheLayer(
      TestBed bed, Format depth, int samples) throws IOException {
    Map<String, String> environment = new HashMap<>(bed.validatedEnvironment());
    environment.put("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation");
    environment.put("VK_LOADER_DEBUG", "layer");

    Command.Result result = run(Renderer.class, environment);

    assertThat(result.err()).containsMatch("Insert instance layer \"?VK_LAYER_KHRONOS_validation");
    assertThat(result.all()).doesNotContainMatch("VUID-|Validation Error");
    assertThat(result.out()).contains("SceneDepth: " + depth);
    assertThat(result.out())
        .contains(
            "MsaaColor: B8G8R8A8_SRGB, COLOR_ATTACHMENT and TRANSIENT_ATTACHMENT, "
                + samples
                + " samples");
    assertThat(result.out()).contains("read back #FF3399FF");
    // Half of white is 188 in sRGB, give or take the filter's rounding.
    assertThat(result.out()).containsMatch("the 9 levels of AlbedoMap to #(B[A-D]){3}FF");
    assertThat(result.out()).contains("read back the depths [0.25, 0.5, 0.75]");
    assertThat(result.out()).contains("read 90 through its stencil view");
  }

  @Test
  void withNoDriverTheDemoShowsTheRefusalAndResolvesOnAProfile() throws IOException {
    String out = run(Demo.class, TestBed.noDriver()).out();

    assertThat(out)
        .contains("Images.java:9: error: [Unsupported] Images.SceneDepth: D24_UNORM_S8_UINT");
    assertThat(out).contains("devices in gpuinfo-pc lack it");
    assertThat(out).contains("Resolved against the built-in profile");
    assertThat(out).contains("SceneDepth: D32_SFLOAT_S8_UINT");
  }

  @Test
  void everyImageResolvesOnEveryReferenceGpuWithVulkan13() {
    assertThat(new Frame(Targets.named("reference-gpus:vulkan=1.3")).entries).hasSize(16);
  }
}
