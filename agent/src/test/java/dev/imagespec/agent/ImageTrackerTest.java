package dev.imagespec.agent;

import static com.google.common.truth.Truth.assertThat;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;

import dev.imagespec.internal.observe.CreateInfoCheck;
import dev.imagespec.internal.observe.IgnoredFindings;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.targets.Targets;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** Handles come back, as a swapchain's images for one, and no driver does that on demand. */
final class ImageTrackerTest {
  private static final long OWNER = 1;
  private static final long HANDLE = 7;

  private final ImageObserver observer =
      new ImageObserver(
          new CreateInfoCheck(List.of(ResolvedTarget.from(Targets.named("VP_KHR_roadmap_2022")))),
          new IgnoredFindings(entry -> entry),
          CallHooks.class.getName());
  private final ImageTracker images = new ImageTracker(observer);
  private ProgramLwjgl lwjgl;

  @TempDir Path report;

  @BeforeEach
  void findLwjgl() throws ReflectiveOperationException {
    lwjgl = ProgramLwjgl.seenBy(MethodHandles.lookup());
  }

  private void call(String method, int result, Object... arguments) {
    CallHooks.after(
        CallHooks.before(images, ObservedCall.forMethod(method, ""), lwjgl, arguments), result);
  }

  private void create(int result) {
    VkImageCreateInfo info =
        VkImageCreateInfo.create()
            .sType$Default()
            .imageType(VK_IMAGE_TYPE_2D)
            .format(VK_FORMAT_R8_UNORM)
            .usage(VK_IMAGE_USAGE_TRANSFER_DST_BIT)
            .extent(e -> e.set(8, 8, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(1);
    call("nvkCreateImage", result, OWNER, info, null, new long[] {HANDLE});
  }

  private String specsAfterABlit() throws IOException {
    call("nvkCmdBlitImage", 0, 2L, 99L, 1, HANDLE, 1, 0, 0L, 0);
    observer.writeReport(report);
    String specs = Files.readString(report.resolve("ObservedImages.java"));
    assertThat(specs).contains("R8_UNORM");
    return specs;
  }

  @ParameterizedTest
  @CsvSource({"nvkDestroyImage", "nvmaDestroyImage", "nvkDestroyDevice", "nvmaDestroyAllocator"})
  void aDestroyedImageLearnsNothingFromItsHandle(String method) throws IOException {
    create(0);
    call(method, 0, OWNER, HANDLE, 0L);
    assertThat(specsAfterABlit()).doesNotContain("BLIT_DST");
  }

  @Test
  void anImageOutlivesOtherImagesAndDevices() throws IOException {
    create(0);
    call("nvkDestroyImage", 0, OWNER, HANDLE + 1, 0L);
    call("nvkDestroyDevice", 0, OWNER + 1, 0L);
    assertThat(specsAfterABlit()).contains("BLIT_DST");
  }

  @Test
  void anImageThatTheDriverRefusedIsCheckedButHasNoHandle() throws IOException {
    create(-2);
    assertThat(specsAfterABlit()).doesNotContain("BLIT_DST");
  }
}
