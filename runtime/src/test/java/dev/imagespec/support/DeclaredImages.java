package dev.imagespec.support;

import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Target;
import dev.imagespec.generated.Declaration;
import dev.imagespec.generated.DeclaredSet;
import dev.imagespec.testbed.ValidatedInstance;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;

/** A set of images, as a generated class would declare it. */
public final class DeclaredImages extends DeclaredSet {
  private DeclaredImages(Target target, Entry[] entries) {
    super(target, entries);
  }

  public static DeclaredImages on(
      Target target, List<Declaration> required, List<Declaration> optional) {
    return new DeclaredImages(
        target,
        Stream.concat(
                optional.stream().map(image -> optional(image)),
                required.stream().map(image -> required(image)))
            .toArray(Entry[]::new));
  }

  /** Returns the create info of a logical device with one queue, and nothing enabled. */
  public static VkDeviceCreateInfo plainDevice(MemoryStack stack) {
    return VkDeviceCreateInfo.calloc(stack)
        .sType$Default()
        .pQueueCreateInfos(
            VkDeviceQueueCreateInfo.calloc(1, stack)
                .sType$Default()
                .pQueuePriorities(stack.floats(1)));
  }

  /** Does some work on a new logical device, and returns the VUIDs of the layer's errors. */
  public static Set<String> errorsOn(
      ValidatedInstance layer, VkDeviceCreateInfo info, Consumer<VkDevice> work) {
    try (MemoryStack stack = stackPush()) {
      PointerBuffer handle = stack.mallocPointer(1);
      int result = VK10.vkCreateDevice(layer.physicalDevice(), info, null, handle);
      if (result == VK10.VK_SUCCESS) {
        VkDevice device = new VkDevice(handle.get(0), layer.physicalDevice(), info);
        work.accept(device);
        VK10.vkDestroyDevice(device, null);
      }
      Set<String> vuids = new TreeSet<>();
      layer.takeErrors().forEach(error -> vuids.add(error.substring(0, error.indexOf(' '))));
      return vuids.isEmpty() && result != VK10.VK_SUCCESS ? Set.of("VkResult " + result) : vuids;
    }
  }
}
