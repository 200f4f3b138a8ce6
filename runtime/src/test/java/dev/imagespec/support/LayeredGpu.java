package dev.imagespec.support;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;

import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** A real driver under the validation layer, with every feature and extension that rules know. */
public final class LayeredGpu implements AutoCloseable {
  public final ValidatedInstance layer;
  public final DriverDevice driver;
  public final VkDevice device;

  public LayeredGpu(TestBed bed) {
    layer = new ValidatedInstance(bed, 4);
    driver = DriverDevice.wrap(layer.physicalDevice());
    Map<Integer, Integer> structs = new TreeMap<>();
    for (DeviceFeature feature : DeviceFeature.values()) {
      // Not all features of a version's struct can be on at once. Its extension stands in for it.
      if (feature.structureType != 0
          && feature != DeviceFeature.SAMPLER_FILTER_MINMAX
          && driver.facts().knows(feature.struct)) {
        structs.put(feature.structureType, feature.members);
      }
    }
    device = layer.createDevice(driver.facts().toBuilder().extensions, structs);
  }

  /** What the layer and the driver make of an image: its VUIDs, or else a failing VkResult. */
  public Set<String> create(ImageDescription image) {
    try (MemoryStack stack = stackPush()) {
      long[] handle = new long[1];
      int result = vkCreateImage(device, CreateInfoWriter.image(stack, image), null, handle);
      if (result == VK_SUCCESS) {
        vkDestroyImage(device, handle[0], null);
      }
      Set<String> vuids = takeVuids();
      return vuids.isEmpty() && result != VK_SUCCESS ? Set.of("VkResult " + result) : vuids;
    }
  }

  /** Gives a valid image memory, and destroys both after some work. */
  public void withImage(ImageDescription image, LongConsumer work) {
    try (MemoryStack stack = stackPush()) {
      long[] handle = new long[1];
      int result = vkCreateImage(device, CreateInfoWriter.image(stack, image), null, handle);
      assertWithMessage("%s: %s", image, layer.takeErrors()).that(result).isEqualTo(VK_SUCCESS);
      VkMemoryRequirements needs = VkMemoryRequirements.calloc(stack);
      vkGetImageMemoryRequirements(device, handle[0], needs);
      long memory = allocate(needs);
      vkBindImageMemory(device, handle[0], memory, 0);
      work.accept(handle[0]);
      vkDestroyImage(device, handle[0], null);
      vkFreeMemory(device, memory, null);
    }
  }

  /** A software driver's memory is all visible to the host. */
  public long allocate(VkMemoryRequirements needs) {
    try (MemoryStack stack = stackPush()) {
      long[] memory = new long[1];
      VkMemoryAllocateInfo info =
          VkMemoryAllocateInfo.calloc(stack)
              .sType$Default()
              .allocationSize(needs.size())
              .memoryTypeIndex(Integer.numberOfTrailingZeros(needs.memoryTypeBits()));
      int result = vkAllocateMemory(device, info, null, memory);
      assertWithMessage("%s", layer.takeErrors()).that(result).isEqualTo(VK_SUCCESS);
      return memory[0];
    }
  }

  /** The VUIDs of the layer's errors since the last call. */
  public Set<String> takeVuids() {
    Set<String> vuids = new TreeSet<>();
    layer.takeErrors().forEach(error -> vuids.add(error.substring(0, error.indexOf(' '))));
    return vuids;
  }

  @Override
  public void close() {
    layer.close();
  }
}
