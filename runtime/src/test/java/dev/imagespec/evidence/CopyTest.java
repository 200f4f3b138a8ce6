package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyBuffer;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;
import static org.lwjgl.vulkan.VK10.vkGetBufferMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkMapMemory;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.ImagePlan;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.LayeredGpu;
import dev.imagespec.support.Specs;
import dev.imagespec.testbed.TestBed;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/**
 * Uploads with a plan's regions under the layer, from a buffer of exactly its size, and reads each
 * layer of each level back by itself.
 */
final class CopyTest {
  private static final List<String> SHAPES =
      List.of(
          "width = 37, height = 21, mipLevels = FULL_CHAIN, arrayLayers = 3",
          "width = 1, height = 1",
          "width = 38, height = 22",
          "type = TYPE_1D, width = 13, mipLevels = 3, arrayLayers = 2",
          "type = TYPE_3D, width = 19, height = 10, depth = 7, mipLevels = FULL_CHAIN");

  /** A multiple of every block size and of 4. */
  private static final int STRIDE = 96 * 1024;

  private record Buffer(long handle, long memory, ByteBuffer bytes) {}

  private final Random random = new Random(20261221);
  private LayeredGpu gpu;

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void everyFormatReadsBackWhatWasUploaded(TestBed bed) {
    Set<Format> formats = EnumSet.noneOf(Format.class);
    int images = 0;
    try (LayeredGpu opened = new LayeredGpu(bed)) {
      gpu = opened;
      for (Format format : Format.values()) {
        for (String shape : SHAPES) {
          ImageDescription image =
              Specs.image("usage = {TRANSFER_SRC, TRANSFER_DST}, format = " + format, shape);
          if (ImageCheck.passes(image, List.of(gpu.driver))) {
            gpu.withImage(
                image,
                handle ->
                    roundTrip(
                        ImagePlanner.plan(
                            format + " " + shape, image, ResolvedTarget.single(gpu.driver)),
                        handle));
            formats.add(format);
            images++;
          }
        }
      }
    }
    System.out.printf("%s: %d images of %d formats read back%n", bed, images, formats.size());
    assertThat(formats)
        .containsAtLeast(
            Format.BC7_SRGB_BLOCK,
            Format.D32_SFLOAT_S8_UINT,
            Format.S8_UINT,
            bed == TestBed.LAVAPIPE ? Format.D24_UNORM_S8_UINT : Format.G8_B8_R8_3PLANE_420_UNORM);
  }

  private void roundTrip(ImagePlan plan, long image) {
    try (MemoryStack stack = stackPush()) {
      Buffer source = buffer(plan.byteSize());
      // As floats, these bytes are depths between 0 and 1.
      for (int i = 0; i < source.bytes().limit(); i++) {
        source.bytes().put(i, (byte) (0x20 + random.nextInt(0x1F)));
      }
      List<VkBufferImageCopy> pieces = pieces(plan, stack);
      Buffer target = buffer((long) STRIDE * pieces.size());
      submit(
          stack,
          commands -> {
            barrier(commands, plan, image, VK_IMAGE_LAYOUT_UNDEFINED, stack);
            vkCmdCopyBufferToImage(
                commands, source.handle(), image, VK_IMAGE_LAYOUT_GENERAL, plan.copyRegions(stack));
            barrier(commands, plan, image, VK_IMAGE_LAYOUT_GENERAL, stack);
            pieces.forEach(
                piece ->
                    vkCmdCopyImageToBuffer(
                        commands,
                        image,
                        VK_IMAGE_LAYOUT_GENERAL,
                        target.handle(),
                        VkBufferImageCopy.create(piece.address(), 1)));
          });
      assertWithMessage("%s", plan).that(gpu.layer.takeErrors()).isEmpty();
      compare(plan, pieces, source.bytes(), target.bytes());
      for (Buffer buffer : List.of(source, target)) {
        vkDestroyBuffer(gpu.device, buffer.handle(), null);
        vkFreeMemory(gpu.device, buffer.memory(), null);
      }
    }
  }

  /** The documented order, each piece with a stretch of the target buffer to itself. */
  private static List<VkBufferImageCopy> pieces(ImagePlan plan, MemoryStack stack) {
    Format format = plan.format();
    int aspects =
        format.planes().isEmpty() ? plan.aspectMask() : format.planes().size() == 2 ? 0x30 : 0x70;
    List<VkBufferImageCopy> pieces = new ArrayList<>();
    Extent top = plan.extent();
    for (int level = 0; level < plan.mipLevels(); level++) {
      for (ImageAspect aspect : ImageAspect.fromVk(aspects)) {
        boolean chroma = aspect == ImageAspect.PLANE_1 || aspect == ImageAspect.PLANE_2;
        for (int layer = 0; layer < plan.arrayLayers(); layer++) {
          VkBufferImageCopy piece =
              VkBufferImageCopy.calloc(stack).bufferOffset((long) STRIDE * pieces.size());
          piece.imageSubresource().set((int) aspect.vkValue(), level, layer, 1);
          piece
              .imageExtent()
              .set(
                  Math.max(1, top.width() >> level)
                      / (chroma && !format.name().contains("444") ? 2 : 1),
                  Math.max(1, top.height() >> level)
                      / (chroma && format.name().contains("420") ? 2 : 1),
                  Math.max(1, top.depth() >> level));
          pieces.add(piece);
        }
      }
    }
    return pieces;
  }

  /** The target began as zeros and the source has none, so the driver shows each piece's length. */
  private static void compare(
      ImagePlan plan, List<VkBufferImageCopy> pieces, ByteBuffer source, ByteBuffer target) {
    int at = 0;
    for (VkBufferImageCopy piece : pieces) {
      if (piece.imageSubresource().baseArrayLayer() == 0) {
        at += Math.floorMod(-at, alignment(plan.format(), piece.imageSubresource().aspectMask()));
      }
      // The fourth byte of a 24-bit depth is undefined.
      boolean padded =
          plan.format().name().contains("D24")
              && piece.imageSubresource().aspectMask() == VK_IMAGE_ASPECT_DEPTH_BIT;
      int start = (int) piece.bufferOffset();
      for (int i = 0; target.get(start + i) != 0 || (padded && i % 4 == 3); i++, at++) {
        if (!(padded && i % 4 == 3) && target.get(start + i) != source.get(at)) {
          throw new AssertionError(
              plan + ": byte " + i + " of piece " + pieces.indexOf(piece) + " differs");
        }
      }
    }
    assertWithMessage("the bytes read back of %s", plan).that(at).isEqualTo(source.limit());
  }

  /** Returns the number of which a region's offset must be a multiple, by rules 07975 to 07978. */
  private static int alignment(Format format, int aspect) {
    if (format.planes().isEmpty()) {
      return format.isDepthOrStencil() ? 4 : format.blockSize();
    }
    int plane = Integer.numberOfTrailingZeros(aspect / VK11.VK_IMAGE_ASPECT_PLANE_0_BIT);
    return format.planes().get(plane).blockSize();
  }

  private Buffer buffer(long size) {
    try (MemoryStack stack = stackPush()) {
      long[] handle = new long[1];
      vkCreateBuffer(
          gpu.device,
          VkBufferCreateInfo.calloc(stack)
              .sType$Default()
              .size(size)
              .usage(VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT),
          null,
          handle);
      VkMemoryRequirements needs = VkMemoryRequirements.calloc(stack);
      vkGetBufferMemoryRequirements(gpu.device, handle[0], needs);
      long memory = gpu.allocate(needs);
      vkBindBufferMemory(gpu.device, handle[0], memory, 0);
      PointerBuffer mapped = stack.mallocPointer(1);
      vkMapMemory(gpu.device, memory, 0, VK_WHOLE_SIZE, 0, mapped);
      MemoryUtil.memSet(mapped.get(0), 0, size);
      return new Buffer(handle[0], memory, mapped.getByteBuffer(0, (int) size));
    }
  }

  private static void barrier(
      VkCommandBuffer commands, ImagePlan plan, long image, int oldLayout, MemoryStack stack) {
    VkImageMemoryBarrier.Buffer barrier =
        VkImageMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .image(image)
            .oldLayout(oldLayout)
            .newLayout(VK_IMAGE_LAYOUT_GENERAL)
            .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
            .dstAccessMask(VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT);
    barrier.subresourceRange().set(plan.aspectMask(), 0, plan.mipLevels(), 0, plan.arrayLayers());
    vkCmdPipelineBarrier(
        commands,
        VK_PIPELINE_STAGE_TRANSFER_BIT,
        VK_PIPELINE_STAGE_TRANSFER_BIT,
        0,
        null,
        null,
        barrier);
  }

  private void submit(MemoryStack stack, Consumer<VkCommandBuffer> work) {
    long[] pool = new long[1];
    vkCreateCommandPool(
        gpu.device, VkCommandPoolCreateInfo.calloc(stack).sType$Default(), null, pool);
    PointerBuffer handle = stack.mallocPointer(1);
    vkAllocateCommandBuffers(
        gpu.device,
        VkCommandBufferAllocateInfo.calloc(stack)
            .sType$Default()
            .commandPool(pool[0])
            .commandBufferCount(1),
        handle);
    VkCommandBuffer commands = new VkCommandBuffer(handle.get(0), gpu.device);
    vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default());
    work.accept(commands);
    vkEndCommandBuffer(commands);
    vkGetDeviceQueue(gpu.device, 0, 0, handle);
    VkQueue queue = new VkQueue(handle.get(0), gpu.device);
    vkQueueSubmit(
        queue,
        VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands)),
        VK_NULL_HANDLE);
    vkQueueWaitIdle(queue);
    vkDestroyCommandPool(gpu.device, pool[0], null);
  }
}
