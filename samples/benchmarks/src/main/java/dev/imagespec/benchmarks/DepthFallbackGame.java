package dev.imagespec.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.*;

import java.nio.LongBuffer;
import java.time.Duration;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/**
 * A plain LWJGL program for {@link RunTimes}. It picks a depth format from a fallback list, and
 * then clears its depth buffer in every frame. Its frames are as light as frames can be, so that
 * any cost of the simulation would show.
 */
final class DepthFallbackGame {
  private static final int[] DEPTH_FORMATS = {
    VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_D32_SFLOAT
  };

  private final MemoryStack stack = stackPush();
  private final PointerBuffer pointer = stack.mallocPointer(1);
  private final LongBuffer handle = stack.mallocLong(1);
  private final VkPhysicalDevice gpu = findGpu();
  private final VkDevice device = createDevice();
  private final long depth = createDepth();
  private final VkCommandBuffer commands = createCommandBuffer();
  private final VkQueue queue;

  private DepthFallbackGame() {
    vkGetDeviceQueue(device, 0, 0, pointer);
    queue = new VkQueue(pointer.get(0), device);
  }

  /** Draws for as many seconds as the argument says, and prints the nanoseconds of a late frame. */
  public static void main(String[] args) {
    DepthFallbackGame game = new DepthFallbackGame();
    Duration half = Duration.ofSeconds(Long.parseLong(args[0])).dividedBy(2);
    game.drawFor(half);
    System.out.println(half.toNanos() / game.drawFor(half));
  }

  private long drawFor(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    long frames = 0;
    for (; System.nanoTime() < end; frames++) {
      drawFrame();
    }
    return frames;
  }

  private VkPhysicalDevice findGpu() {
    VkInstanceCreateInfo info = VkInstanceCreateInfo.calloc(stack).sType$Default();
    check(vkCreateInstance(info, null, pointer));
    VkInstance instance = new VkInstance(pointer.get(0), info);
    check(vkEnumeratePhysicalDevices(instance, stack.ints(1), pointer));
    return new VkPhysicalDevice(pointer.get(0), instance);
  }

  private VkDevice createDevice() {
    VkDeviceCreateInfo info =
        VkDeviceCreateInfo.calloc(stack)
            .sType$Default()
            .pQueueCreateInfos(
                VkDeviceQueueCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .pQueuePriorities(stack.floats(1)));
    check(vkCreateDevice(gpu, info, null, pointer));
    return new VkDevice(pointer.get(0), gpu, info);
  }

  private boolean supportsDepth(int format) {
    VkFormatProperties answer = VkFormatProperties.calloc(stack);
    vkGetPhysicalDeviceFormatProperties(gpu, format, answer);
    return (answer.optimalTilingFeatures() & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0;
  }

  private long createDepth() {
    VkImageCreateInfo info =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .imageType(VK_IMAGE_TYPE_2D)
            .format(
                IntStream.of(DEPTH_FORMATS).filter(this::supportsDepth).findFirst().orElseThrow())
            .usage(VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT)
            .extent(extent -> extent.set(16, 16, 1))
            .mipLevels(1)
            .arrayLayers(1)
            .samples(1);
    check(vkCreateImage(device, info, null, handle));
    long image = handle.get(0);
    VkMemoryRequirements needs = VkMemoryRequirements.calloc(stack);
    vkGetImageMemoryRequirements(device, image, needs);
    VkMemoryAllocateInfo allocation =
        VkMemoryAllocateInfo.calloc(stack)
            .sType$Default()
            .allocationSize(needs.size())
            .memoryTypeIndex(Integer.numberOfTrailingZeros(needs.memoryTypeBits()));
    check(vkAllocateMemory(device, allocation, null, handle));
    check(vkBindImageMemory(device, image, handle.get(0), 0));
    return image;
  }

  private VkCommandBuffer createCommandBuffer() {
    VkCommandPoolCreateInfo pool =
        VkCommandPoolCreateInfo.calloc(stack)
            .sType$Default()
            .flags(VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT);
    check(vkCreateCommandPool(device, pool, null, handle));
    VkCommandBufferAllocateInfo info =
        VkCommandBufferAllocateInfo.calloc(stack)
            .sType$Default()
            .commandPool(handle.get(0))
            .commandBufferCount(1);
    check(vkAllocateCommandBuffers(device, info, pointer));
    return new VkCommandBuffer(pointer.get(0), device);
  }

  private void drawFrame() {
    try (MemoryStack frame = stackPush()) {
      check(vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(frame).sType$Default()));
      VkImageSubresourceRange all =
          VkImageSubresourceRange.calloc(frame).set(VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1);
      VkImageMemoryBarrier.Buffer barrier =
          VkImageMemoryBarrier.calloc(1, frame)
              .sType$Default()
              .dstAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
              .newLayout(VK_IMAGE_LAYOUT_GENERAL)
              .image(depth)
              .subresourceRange(all);
      vkCmdPipelineBarrier(
          commands,
          VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
          VK_PIPELINE_STAGE_TRANSFER_BIT,
          0,
          null,
          null,
          barrier);
      vkCmdClearDepthStencilImage(
          commands, depth, VK_IMAGE_LAYOUT_GENERAL, VkClearDepthStencilValue.calloc(frame), all);
      check(vkEndCommandBuffer(commands));
      VkSubmitInfo submit =
          VkSubmitInfo.calloc(frame).sType$Default().pCommandBuffers(frame.pointers(commands));
      check(vkQueueSubmit(queue, submit, VK_NULL_HANDLE));
      check(vkQueueWaitIdle(queue));
    }
  }

  private static void check(int result) {
    if (result < VK_SUCCESS) {
      throw new IllegalStateException("VkResult " + result);
    }
  }
}
