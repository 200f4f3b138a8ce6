package dev.imagespec.internal.driver;

import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.internal.image.CopyRegion;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.ViewDescription;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkImageViewUsageCreateInfo;
import org.lwjgl.vulkan.VkSamplerYcbcrConversionInfo;

/** Fills the structs of images, views and copies on a program's stack. */
public final class CreateInfoWriter {
  private CreateInfoWriter() {}

  /** Describes an image whose size is fixed. */
  public static VkImageCreateInfo image(MemoryStack stack, ImageDescription image) {
    FormatQuery request = image.request();
    ImageSize size = image.size();
    VkImageCreateInfo info =
        VkImageCreateInfo.calloc(stack)
            .sType$Default()
            .pNext(InputChain.write(stack, request, true))
            .flags((int) request.flags())
            .imageType(request.type().vkValue())
            .format(request.format().vkValue())
            .mipLevels(image.mipLevels())
            .arrayLayers(size.arrayLayers())
            .samples(image.samples())
            .tiling(request.tiling().vkValue())
            .usage((int) request.usage())
            .initialLayout(image.initialLayout().vkValue());
    info.extent().set(size.width(), size.height(), size.depth());
    List<Integer> families = request.queueFamilies();
    if (families != null) {
      info.sharingMode(VK_SHARING_MODE_CONCURRENT)
          .queueFamilyIndexCount(families.size())
          .pQueueFamilyIndices(stack.ints(families.stream().mapToInt(Integer::intValue).toArray()));
    }
    return info;
  }

  /** Describes a view. The conversion is a {@code VkSamplerYcbcrConversion}, or 0 for none. */
  public static VkImageViewCreateInfo view(
      MemoryStack stack, long image, ViewDescription view, long conversion) {
    VkImageViewCreateInfo info =
        VkImageViewCreateInfo.calloc(stack)
            .sType$Default()
            .image(image)
            .viewType(view.type().vkValue())
            .format(view.format().vkValue());
    List<ComponentSwizzle> swizzle = view.swizzle();
    info.components()
        .set(
            swizzle.get(0).vkValue(),
            swizzle.get(1).vkValue(),
            swizzle.get(2).vkValue(),
            swizzle.get(3).vkValue());
    info.subresourceRange()
        .set(view.aspects(), view.baseLevel(), view.levels(), view.baseLayer(), view.layers());
    if (view.usage().isPresent()) {
      info.pNext(
          VkImageViewUsageCreateInfo.calloc(stack)
              .sType$Default()
              .usage((int) view.usage().getAsLong()));
    }
    if (conversion != 0) {
      info.pNext(VkSamplerYcbcrConversionInfo.calloc(stack).sType$Default().conversion(conversion));
    }
    return info;
  }

  /** Describes copies between a buffer and an image. */
  public static VkBufferImageCopy.Buffer regions(MemoryStack stack, List<CopyRegion> regions) {
    VkBufferImageCopy.Buffer copies = VkBufferImageCopy.calloc(regions.size(), stack);
    for (int i = 0; i < regions.size(); i++) {
      CopyRegion region = regions.get(i);
      VkBufferImageCopy copy =
          copies.get(i).bufferOffset(region.offset()).bufferRowLength(region.rowLength());
      copy.imageSubresource()
          .set(region.aspect(), region.level(), region.baseLayer(), region.layers());
      copy.imageExtent()
          .set(region.extent().width(), region.extent().height(), region.extent().depth());
    }
    return copies;
  }
}
