package dev.imagespec.sample;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_1_0;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;

import dev.imagespec.ImageCapabilities;
import dev.imagespec.device.Gpu;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.Vma;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAllocationCallbacks;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueueFamilyProperties;

/** A device with one graphics queue, which destroys all that was made through it. */
final class LogicalDevice implements AutoCloseable {
  final VkDevice handle;
  final int queueFamily;
  final long allocator;
  private final Deque<Runnable> cleanUp = new ArrayDeque<>();

  /** Enables the extensions that the images ask for. None of these needs a feature. */
  LogicalDevice(Gpu gpu, List<ImageCapabilities> images) {
    VkPhysicalDevice physical = gpu.physicalDevice();
    try (MemoryStack stack = stackPush()) {
      queueFamily = graphicsFamily(stack, physical);
      List<String> extensions =
          images.stream().flatMap(i -> i.requiredExtensions().stream()).distinct().toList();
      PointerBuffer names = stack.mallocPointer(extensions.size());
      extensions.forEach(name -> names.put(stack.UTF8(name)));
      VkDeviceCreateInfo info =
          VkDeviceCreateInfo.calloc(stack)
              .sType$Default()
              .pQueueCreateInfos(
                  VkDeviceQueueCreateInfo.calloc(1, stack)
                      .sType$Default()
                      .queueFamilyIndex(queueFamily)
                      .pQueuePriorities(stack.floats(1)))
              .ppEnabledExtensionNames(names.flip());
      PointerBuffer created = stack.mallocPointer(1);
      check(vkCreateDevice(physical, info, null, created));
      // LWJGL would load the functions of the instance's version, which the device may not reach.
      handle = new VkDevice(created.get(0), physical, info, VK_API_VERSION_1_0);
      later(() -> vkDestroyDevice(handle, null));
      VmaVulkanFunctions functions =
          VmaVulkanFunctions.calloc(stack).set(physical.getInstance(), handle);
      check(
          Vma.vmaCreateAllocator(
              VmaAllocatorCreateInfo.calloc(stack)
                  .instance(physical.getInstance())
                  .physicalDevice(physical)
                  .device(handle)
                  .pVulkanFunctions(functions),
              created));
      allocator = created.get(0);
      later(() -> Vma.vmaDestroyAllocator(allocator));
    }
  }

  private static int graphicsFamily(MemoryStack stack, VkPhysicalDevice physical) {
    IntBuffer count = stack.ints(16);
    VkQueueFamilyProperties.Buffer families = VkQueueFamilyProperties.malloc(count.get(0), stack);
    vkGetPhysicalDeviceQueueFamilyProperties(physical, count, families);
    return IntStream.range(0, count.get(0))
        .filter(i -> (families.get(i).queueFlags() & VK_QUEUE_GRAPHICS_BIT) != 0)
        .findFirst()
        .orElseThrow();
  }

  /** Creates an image with an allocation of its own. */
  long create(VkImageCreateInfo info) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer created = stack.mallocLong(1);
      check(vkCreateImage(handle, info, null, created));
      long image = created.get(0);
      VkMemoryRequirements needs = VkMemoryRequirements.malloc(stack);
      vkGetImageMemoryRequirements(handle, image, needs);
      check(
          vkAllocateMemory(
              handle,
              VkMemoryAllocateInfo.calloc(stack)
                  .sType$Default()
                  .allocationSize(needs.size())
                  .memoryTypeIndex(Integer.numberOfTrailingZeros(needs.memoryTypeBits())),
              null,
              created));
      long memory = created.get(0);
      later(() -> vkFreeMemory(handle, memory, null));
      later(() -> vkDestroyImage(handle, image, null));
      check(vkBindImageMemory(handle, image, memory, 0));
      return image;
    }
  }

  long createWithVma(VkImageCreateInfo info) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer created = stack.mallocLong(1);
      PointerBuffer allocated = stack.mallocPointer(1);
      check(
          Vma.vmaCreateImage(
              allocator,
              info,
              VmaAllocationCreateInfo.calloc(stack).usage(Vma.VMA_MEMORY_USAGE_AUTO),
              created,
              allocated,
              null));
      long image = created.get(0);
      long allocation = allocated.get(0);
      later(() -> Vma.vmaDestroyImage(allocator, image, allocation));
      return image;
    }
  }

  long createView(VkImageViewCreateInfo info) {
    return make(out -> vkCreateImageView(handle, info, null, out), VK10::vkDestroyImageView);
  }

  /** The shape of Vulkan's vkDestroy functions. */
  interface Destroy {
    void call(VkDevice device, long object, @Nullable VkAllocationCallbacks callbacks);
  }

  /** Makes an object with a function that writes its handle, and destroys it with the device. */
  long make(ToIntFunction<long[]> create, Destroy destroy) {
    long[] made = new long[1];
    check(create.applyAsInt(made));
    later(() -> destroy.call(handle, made[0], null));
    return made[0];
  }

  void later(Runnable destroy) {
    cleanUp.push(destroy);
  }

  static void check(int result) {
    if (result != VK_SUCCESS) {
      throw new IllegalStateException("Vulkan failed with VkResult " + result);
    }
  }

  @Override
  public void close() {
    cleanUp.forEach(Runnable::run);
  }
}
