package dev.imagespec.support;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;

import dev.imagespec.internal.driver.CreateInfos;
import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.Validated;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;

/** A real driver under the validation layer, with every feature and extension that rules know. */
public final class LayeredGpu implements AutoCloseable {
  public final Validated layer;
  public final Driver driver;
  public final VkDevice device;

  public LayeredGpu(TestBed bed) {
    layer = new Validated(bed, 4);
    driver = Driver.of(layer.physicalDevice());
    Map<Integer, Integer> structs = new TreeMap<>();
    for (DeviceFeature feature : DeviceFeature.values()) {
      if (feature.structureType != 0 && driver.facts().knows(feature.struct)) {
        structs.put(feature.structureType, feature.members);
      }
    }
    device = layer.createDevice(driver.facts().toDraft().extensions, structs);
  }

  /** What the layer and the driver make of an image: its VUIDs, or else a failing VkResult. */
  public Set<String> create(Image image) {
    try (MemoryStack stack = stackPush()) {
      long[] handle = new long[1];
      int result = vkCreateImage(device, CreateInfos.image(stack, image), null, handle);
      if (result == VK_SUCCESS) {
        vkDestroyImage(device, handle[0], null);
      }
      Set<String> vuids = new TreeSet<>();
      layer.takeErrors().forEach(error -> vuids.add(error.substring(0, error.indexOf(' '))));
      return vuids.isEmpty() && result != VK_SUCCESS ? Set.of("VkResult " + result) : vuids;
    }
  }

  @Override
  public void close() {
    layer.close();
  }
}
