package dev.imagespec.sample;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_1_0;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;

import dev.imagespec.Extent;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.device.Gpu;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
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
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkQueueFamilyProperties;

/**
 * A Vulkan device with one graphics queue. It keeps a list of the objects that are created through
 * it, and closing it destroys them, last one first.
 */
final class LogicalDevice implements AutoCloseable {
  final VkDevice handle;
  final int queueFamily;
  final VkQueue queue;
  final long allocator;
  private final Deque<Runnable> cleanUp = new ArrayDeque<>();

  /** Creates a device with the extensions that some images ask for. They must need no feature. */
  LogicalDevice(Gpu gpu, List<ImageCapabilities> images) {
    this(gpu, family -> true, (stack, info) -> enableExtensions(images, stack, info));
  }

  /**
   * Creates a device on the first graphics queue family that is suitable.
   *
   * @param enable adds extensions and features to the create info
   */
  LogicalDevice(
      Gpu gpu, IntPredicate suitableFamily, BiConsumer<MemoryStack, VkDeviceCreateInfo> enable) {
    VkPhysicalDevice physical = gpu.physicalDevice();
    try (MemoryStack stack = stackPush()) {
      queueFamily = findGraphicsFamily(stack, physical, suitableFamily);
      VkDeviceCreateInfo info =
          VkDeviceCreateInfo.calloc(stack)
              .sType$Default()
              .pQueueCreateInfos(
                  VkDeviceQueueCreateInfo.calloc(1, stack)
                      .sType$Default()
                      .queueFamilyIndex(queueFamily)
                      .pQueuePriorities(stack.floats(1)));
      enable.accept(stack, info);
      PointerBuffer created = stack.mallocPointer(1);
      check(vkCreateDevice(physical, info, null, created));
      // LWJGL would load the functions of the instance's version, which the device may not reach.
      handle = new VkDevice(created.get(0), physical, info, VK_API_VERSION_1_0);
      onClose(() -> vkDestroyDevice(handle, null));
      vkGetDeviceQueue(handle, queueFamily, 0, created);
      queue = new VkQueue(created.get(0), handle);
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
      onClose(() -> Vma.vmaDestroyAllocator(allocator));
    }
  }

  private LogicalDevice(LogicalDevice parent) {
    handle = parent.handle;
    queueFamily = parent.queueFamily;
    queue = parent.queue;
    allocator = parent.allocator;
  }

  /**
   * Returns the same Vulkan device with an empty list, for objects that have a shorter life.
   * Closing the result destroys only those objects.
   */
  LogicalDevice newScope() {
    return new LogicalDevice(this);
  }

  private static void enableExtensions(
      List<ImageCapabilities> images, MemoryStack stack, VkDeviceCreateInfo info) {
    List<String> extensions =
        images.stream().flatMap(image -> image.requiredExtensions().stream()).distinct().toList();
    PointerBuffer names = stack.mallocPointer(extensions.size());
    extensions.forEach(name -> names.put(stack.UTF8(name)));
    info.ppEnabledExtensionNames(names.flip());
  }

  private static int findGraphicsFamily(
      MemoryStack stack, VkPhysicalDevice physical, IntPredicate suitable) {
    IntBuffer count = stack.ints(16);
    VkQueueFamilyProperties.Buffer families = VkQueueFamilyProperties.malloc(count.get(0), stack);
    vkGetPhysicalDeviceQueueFamilyProperties(physical, count, families);
    return IntStream.range(0, count.get(0))
        .filter(i -> (families.get(i).queueFlags() & VK_QUEUE_GRAPHICS_BIT) != 0)
        .filter(suitable)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the GPU has no suitable graphics queue"));
  }

  /** Creates an image with an allocation of its own. */
  long createImage(VkImageCreateInfo info) {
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
      onClose(() -> vkFreeMemory(handle, memory, null));
      onClose(() -> vkDestroyImage(handle, image, null));
      check(vkBindImageMemory(handle, image, memory, 0));
      return image;
    }
  }

  /** Creates an image in memory that the Vulkan Memory Allocator manages. */
  long createImageWithVma(VkImageCreateInfo info) {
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
      onClose(() -> Vma.vmaDestroyImage(allocator, image, allocation));
      return image;
    }
  }

  long createView(VkImageViewCreateInfo info) {
    return createObject(
        out -> vkCreateImageView(handle, info, null, out), VK10::vkDestroyImageView);
  }

  long createFramebuffer(long renderPass, Extent extent, long... views) {
    try (MemoryStack stack = stackPush()) {
      VkFramebufferCreateInfo info =
          VkFramebufferCreateInfo.calloc(stack)
              .sType$Default()
              .renderPass(renderPass)
              .pAttachments(stack.longs(views))
              .width(extent.width())
              .height(extent.height())
              .layers(1);
      return createObject(
          out -> vkCreateFramebuffer(handle, info, null, out), VK10::vkDestroyFramebuffer);
    }
  }

  /** The signature that Vulkan's vkDestroy functions share. */
  interface DestroyFunction {
    void call(VkDevice device, long object, @Nullable VkAllocationCallbacks callbacks);
  }

  /** Calls a vkCreate function, and arranges for the new object to be destroyed on closing. */
  long createObject(ToIntFunction<long[]> create, DestroyFunction destroy) {
    long[] made = new long[1];
    check(create.applyAsInt(made));
    onClose(() -> destroy.call(handle, made[0], null));
    return made[0];
  }

  void onClose(Runnable destroy) {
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
