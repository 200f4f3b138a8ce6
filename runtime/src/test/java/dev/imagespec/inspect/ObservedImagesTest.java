package dev.imagespec.inspect;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.Target;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

@SuppressWarnings("UnicodeInCode") // As a user's code may be.
final class ObservedImagesTest {
  private static final Target PROFILE = Targets.named("VP_KHR_roadmap_2022");

  private final MemoryStack stack = stackPush();
  private final Logged log = new Logged();
  private final ImageInspector inspector = ImageInspector.of(PROFILE);
  private final VkImageCreateInfo texture = Infos.texture(stack);

  @TempDir Path folder;

  @AfterEach
  void close() {
    log.close();
    stack.close();
  }

  /** An engine that makes all its images in one function. */
  private final class Engine {
    void createImage(VkImageCreateInfo info) {
      inspector.observe(info);
    }

    void createShadowMap() {
      createImage(Infos.depth(stack).format(VK10.VK_FORMAT_D16_UNORM));
    }

    void createGBuffer() {
      createImage(texture.format(VK10.VK_FORMAT_R8G8_UNORM));
      createImage(texture.format(VK10.VK_FORMAT_R16_SFLOAT));
      createImage(texture.flags(VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT));
    }

    void größe() {
      createImage(texture.format(VK10.VK_FORMAT_R8_UNORM));
    }
  }

  /** The source, which must compile, on one line and without its comments. */
  private String specs() throws IOException {
    inspector.writeReport(folder);
    Path file = folder.resolve("ObservedImages.java");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "US-ASCII",
                "-cp",
                "target/classes",
                file.toString());
    assertWithMessage(errors.toString(StandardCharsets.UTF_8)).that(exit).isEqualTo(0);
    return Files.readString(file).replaceAll("//.*", "").replaceAll("\\s+", " ").replace("( ", "(");
  }

  @Test
  void anImageOfOneSizeKeepsIt() throws IOException {
    inspector.observe(texture.mipLevels(3));
    assertThat(specs())
        .contains(
            "@ImageSpec(format = Format.R8G8B8A8_UNORM, usage = ImageUsage.SAMPLED, width = 64, height = 32, mipLevels = 3)");
  }

  @Test
  void imagesThatDifferOnlyInSizeAreOneSpecWithARunTimeSize() throws IOException {
    inspector.observe(Infos.sized(texture, 64, 64).mipLevels(7));
    inspector.observe(Infos.sized(texture, 256, 64).mipLevels(9).arrayLayers(2));
    assertThat(specs())
        .containsMatch(
            "ObservedImages \\{ @ImageSpec\\(format = \\S+ usage = \\S+ mipLevels = ImageSpec.FULL_CHAIN, arrayLayers = ImageSpec.AT_RUN_TIME\\) interface \\w+ \\{} }");
  }

  @Test
  void aSizeThatIsAProblemStaysOneInTheSpec() throws IOException {
    inspector.observe(Infos.sized(texture, 64, 64));
    inspector.observe(Infos.sized(texture, 9000, 32));
    assertThat(specs()).contains("maxWidth = 9000, maxHeight = 64)");
  }

  @Test
  void theValidViewsThatWereSeenAreDeclared() throws IOException {
    Infos.sized(texture, 16, 16)
        .arrayLayers(6)
        .flags(VK10.VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT | VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT);
    VkImageViewCreateInfo view = Infos.view(stack, texture);
    inspector.observe(texture, view);
    view.subresourceRange().layerCount(6);
    inspector.observe(
        texture, view.viewType(VK10.VK_IMAGE_VIEW_TYPE_CUBE).format(VK10.VK_FORMAT_R8G8B8A8_SRGB));
    inspector.observe(texture, view.viewType(VK10.VK_IMAGE_VIEW_TYPE_3D));

    String specs = specs();
    assertThat(specs).contains("viewFormats = {Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB}");
    assertThat(specs).contains("viewTypes = {ImageViewType.TYPE_CUBE, ImageViewType.TYPE_2D}");
  }

  @Test
  void specsAreNamedAfterTheCallersOfTheEnginesOneFunction() throws IOException {
    Engine engine = new Engine();
    engine.createShadowMap();
    engine.createGBuffer();
    engine.größe();
    assertThat(specs())
        .containsMatch(
            "interface ObservedImagesTestShadowMap \\{.*TestGBufferR8g8Unorm \\{.*TestGBufferR16Sfloat \\{.*TestGBufferR16Sfloat2 \\{.*TestGr\\\\u00f6\\\\u00dfe \\{");
  }

  @Test
  @Tag("slow")
  void theSourceOfRandomAndUnreadableImagesCompiles() throws IOException {
    RandomImages images = new RandomImages(3, new FakeGpu(draft -> {}, request -> false).facts());
    for (int i = 0; i < 120; i++) {
      try (MemoryStack frame = stackPush()) {
        inspector.observe(CreateInfoWriter.image(frame, images.next()));
      }
    }
    inspector.observe(VkImageCreateInfo.calloc(stack));
    inspector.observe(texture.format(-5));
    assertThat(specs().split("@ImageSpec", -1).length).isGreaterThan(100);
    assertThat(log.messages.toString()).doesNotContain("could not check");
    assertThat(Files.readString(folder.resolve("imagespec-report.json"))).contains("VkFormat -5");
  }

  @Test
  @Tag("slow")
  void theSpecOfImagesAndViewsThatHoldHoldsToo() throws IOException {
    RandomImages images =
        new RandomImages(4, ResolvedTarget.from(PROFILE).devices().get(0).facts());
    List<Device> devices = ResolvedTarget.from(PROFILE).devices();
    Random random = new Random(4);
    for (int i = 0; i < 500; i++) {
      ImageDescription image = images.next();
      ImageSize size = image.size();
      ImageDescription smaller =
          image.with(
              ImageSize.of(
                  (size.width() + 1) / 2,
                  (size.height() + 1) / 2,
                  (size.depth() + 1) / 2,
                  Math.max(1, size.mipLevels() - 1),
                  random.nextBoolean() ? size.arrayLayers() : (size.arrayLayers() + 1) / 2));
      for (ImageDescription one : List.of(image, smaller)) {
        if (ImageCheck.passes(one, devices)) {
          observeWithAView(one, random);
        }
      }
    }
    List<String> specs =
        Pattern.compile("@ImageSpec\\(([^)]*)\\)")
            .matcher(specs())
            .results()
            .map(spec -> spec.group(1).replaceAll("\\w+\\.", ""))
            .toList();
    assertThat(specs.size()).isGreaterThan(100);
    assertThat(log.messages).isEmpty();
    for (String spec : specs) {
      assertWithMessage(spec).that(Specs.check(PROFILE, spec)).isEmpty();
    }
  }

  private void observeWithAView(ImageDescription image, Random random) {
    try (MemoryStack frame = stackPush()) {
      VkImageCreateInfo info = CreateInfoWriter.image(frame, image);
      VkImageViewCreateInfo view = Infos.view(frame, info).viewType(random.nextInt(7));
      view.subresourceRange().layerCount(VK10.VK_REMAINING_ARRAY_LAYERS);
      inspector.observe(info);
      if (inspector.check(info, view).isEmpty()) {
        inspector.observe(info, view);
      }
    }
  }

  @Test
  void theReportCountsTheDevicesThatLackAViewAndHintsAtFiltering() throws IOException {
    ImageInspector phones = ImageInspector.of(Targets.named("gpuinfo-android"));
    texture.format(VK10.VK_FORMAT_R32_SFLOAT).flags(VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT);
    phones.observe(texture);
    assertThat(reported(phones).get("hints").toString()).contains("SAMPLED_IMAGE_FILTER_LINEAR");
    assertThat(reported(phones).get("verdict").getAsString()).isEqualTo("Supported");

    // Few GPUs sample scaled formats.
    phones.observe(texture, Infos.view(stack, texture).format(VK10.VK_FORMAT_R16G16_USCALED));
    JsonObject image = reported(phones);
    assertThat(image.get("verdict").getAsString()).isEqualTo("Unsupported");
    assertThat(image.get("covered").getAsInt()).isLessThan(image.get("devices").getAsInt());
  }

  private JsonObject reported(ImageInspector observer) throws IOException {
    observer.writeReport(folder);
    return JsonParser.parseString(Files.readString(folder.resolve("imagespec-report.json")))
        .getAsJsonObject()
        .getAsJsonArray("images")
        .get(0)
        .getAsJsonObject();
  }

  @Test
  void anInspectorThatSawNothingWritesAnEmptyReport() throws IOException {
    assertThat(specs()).doesNotContain("@ImageSpec");
    assertThat(Files.exists(folder.resolve("imagespec-report.html"))).isTrue();
  }

  @Test
  void aFolderThatCannotBeMadeIsNamed() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThat(assertThrows(UncheckedIOException.class, () -> inspector.writeReport(file)))
        .hasMessageThat()
        .contains("cannot write the report into " + file);
  }
}
