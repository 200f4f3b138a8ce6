package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.driver.CreateInfos;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.rules.View;
import dev.imagespec.support.LayeredGpu;
import dev.imagespec.support.RandomImages;
import dev.imagespec.testbed.TestBed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** Derived views of random images against vkCreateImageView under the validation layer. */
final class ViewAgreementTest {
  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "SWIFTSHADER"})
  void everyViewThatIsDescribedIsValid(TestBed bed) {
    int views = 0;
    Map<String, String> invalid = new TreeMap<>();
    try (LayeredGpu gpu = new LayeredGpu(bed)) {
      RandomImages images = new RandomImages(7, gpu.driver.facts());
      for (Image image : Stream.generate(images::next).limit(20_000).toList()) {
        boolean easilyBound =
            image.request().handle() == null
                && !image.has(ImageFlag.DISJOINT)
                && (image.request().flags() & Masks.SPARSE) == 0;
        if (easilyBound
            && ImageCheck.holds(image, List.of(gpu.driver))
            && image.bytes() < 1 << 20) {
          for (View view : views(image, gpu.driver)) {
            views++;
            create(gpu.device, image, view);
            gpu.layer
                .takeErrors()
                .forEach(
                    error -> invalid.putIfAbsent(error.split(" ", 2)[0], view + " of " + image));
          }
        }
      }
    }

    assertThat(invalid).isEmpty();
    assertThat(views).isGreaterThan(2_000);
  }

  private static List<View> views(Image image, Device device) {
    List<View> views = new ArrayList<>();
    for (Format format :
        Stream.concat(Stream.of(image.format()), image.request().viewFormats().stream())
            .distinct()
            .toList()) {
      try {
        views.add(View.of(image, format, false, List.of(device)));
      } catch (IllegalStateException | IllegalArgumentException noSuchView) {
        assertThat(noSuchView).hasMessageThat().contains("VUID-VkImageViewCreateInfo");
      }
    }
    return views;
  }

  private static void create(VkDevice device, Image image, View view) {
    try (MemoryStack stack = stackPush()) {
      long[] handle = new long[1];
      long[] memory = new long[1];
      long[] created = new long[1];
      VkMemoryRequirements needs = VkMemoryRequirements.calloc(stack);
      assertThat(VK10.vkCreateImage(device, CreateInfos.image(stack, image), null, handle))
          .isEqualTo(0);
      VK10.vkGetImageMemoryRequirements(device, handle[0], needs);
      VK10.vkAllocateMemory(
          device,
          VkMemoryAllocateInfo.calloc(stack)
              .sType$Default()
              .allocationSize(needs.size())
              .memoryTypeIndex(Integer.numberOfTrailingZeros(needs.memoryTypeBits())),
          null,
          memory);
      VK10.vkBindImageMemory(device, handle[0], memory[0], 0);
      VK10.vkCreateImageView(device, CreateInfos.view(stack, handle[0], view, 0), null, created);
      VK10.vkDestroyImageView(device, created[0], null);
      VK10.vkDestroyImage(device, handle[0], null);
      VK10.vkFreeMemory(device, memory[0], null);
    }
  }
}
