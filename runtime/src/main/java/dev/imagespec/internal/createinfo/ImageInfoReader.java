package dev.imagespec.internal.createinfo;

import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_EXCLUSIVE;
import static org.lwjgl.vulkan.VK10.VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.createinfo.CreateInfoReading.EnumValues;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a {@code VkImageCreateInfo}: the inverse of {@code CreateInfoWriter}. */
public final class ImageInfoReader {
  static final EnumValues<Format> FORMATS = new EnumValues<>(Format.values(), Format::vkValue);
  static final long USAGES = VulkanBit.toVk(ImageUsage.values());

  static final long FLAGS = VulkanBit.toVk(ImageFlag.values());
  static final EnumValues<ImageType> TYPES =
      new EnumValues<>(ImageType.values(), ImageType::vkValue);
  static final EnumValues<ImageTiling> TILINGS =
      new EnumValues<>(ImageTiling.values(), ImageTiling::vkValue);
  private static final EnumValues<ImageLayout> LAYOUTS =
      new EnumValues<>(ImageLayout.values(), ImageLayout::vkValue);

  private ImageInfoReader() {}

  /** Does not throw, whatever the struct contains, as long as its pointers are NULL or valid. */
  public static ParsedImageInfo read(NativeMemory memory, long createInfo) {
    CreateInfoReading in = new CreateInfoReading(memory, "VkImageCreateInfo");
    StructMemberReader info = StructMemberReader.at(memory, createInfo);
    in.requireType(info.nextInt(), VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO);
    ImageLinkReader chain = new ImageLinkReader(in, info.nextPointer());
    long flags = in.bits(chain.flags(info.nextMask()), FLAGS, ImageField.FLAGS);
    ImageType type = in.constant(TYPES, info.nextInt(), ImageField.TYPE, "VkImageType");
    Format format = in.constant(FORMATS, info.nextInt(), ImageField.FORMAT, "VkFormat");
    ImageSize size =
        ImageSize.of(
            in.count(info.nextInt(), ImageField.WIDTH),
            in.count(info.nextInt(), ImageField.HEIGHT),
            in.count(info.nextInt(), ImageField.DEPTH),
            in.count(info.nextInt(), ImageField.MIP_LEVELS),
            in.count(info.nextInt(), ImageField.ARRAY_LAYERS));
    int samples = info.nextInt();
    ImageTiling tiling = in.constant(TILINGS, info.nextInt(), ImageField.TILING, "VkImageTiling");
    long allUsage = chain.usage(info.nextMask());
    long usage = in.bits(allUsage, USAGES, ImageField.USAGE);
    List<Integer> families = families(in, info);
    ImageLayout layout = layout(in, info.nextInt());

    // If an essential part was not understood, the rest would look invalid without it. Such an
    // image is not checked at all, and only gets the faults about its unknown parts.
    boolean lacksEssentialPart =
        (usage == 0 && allUsage != 0)
            || (chain.hasUnread() && format == Format.UNDEFINED)
            || chain.lacksRequiredLink();
    if (type == null || format == null || tiling == null || lacksEssentialPart) {
      return new ParsedImageInfo(null, in.faults());
    }
    FormatQuery request =
        new FormatQuery(format, type, tiling, usage, flags, chain.links(), List.of(), families);
    ImageDescription image = ImageDescription.of(request, size, samples).withoutDefaultView();
    return new ParsedImageInfo(
        layout == ImageLayout.UNDEFINED ? image : image.with(layout), in.faults());
  }

  /** Returns the format of a {@code VkFormat} value, or null if it is not known. */
  public static @Nullable Format format(int value) {
    return FORMATS.find(value);
  }

  private static @Nullable List<Integer> families(CreateInfoReading in, StructMemberReader info) {
    int mode = info.nextInt();
    int count = info.nextInt();
    long indices = info.nextPointer();
    if (mode == VK_SHARING_MODE_CONCURRENT) {
      return in.ints(count, indices, "sharingMode-00941", ImageField.SHARED_BY);
    } else if (mode != VK_SHARING_MODE_EXCLUSIVE) {
      in.unknown(ImageField.SHARED_BY, "the VkSharingMode " + mode);
    }
    return null;
  }

  private static ImageLayout layout(CreateInfoReading in, int value) {
    // A value that vk.xml does not know stays Unproven, since a later extension may allow it.
    String name = LAYOUTS.find(value) == null ? VulkanRegistry.layoutName(value) : null;
    if (name != null) {
      in.malformed(
          "initialLayout-00993",
          ImageField.INITIAL_LAYOUT,
          "no image can start in " + name + "; use UNDEFINED and a barrier");
      return ImageLayout.UNDEFINED;
    }
    ImageLayout layout = in.constant(LAYOUTS, value, ImageField.INITIAL_LAYOUT, "initialLayout");
    return layout == null ? ImageLayout.UNDEFINED : layout;
  }
}
