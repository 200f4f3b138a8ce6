package dev.imagespec.internal.createinfo;

import static org.lwjgl.vulkan.KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_2_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.VK10.VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.ImageField;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.createinfo.CreateInfoReading.EnumValues;
import dev.imagespec.internal.image.ViewDescription;
import java.util.List;
import java.util.OptionalLong;

/** Reads a {@code VkImageViewCreateInfo}: the inverse of {@code CreateInfoWriter}. */
public final class ViewInfoReader {
  private static final long ASPECTS = VulkanBit.toVk(ImageAspect.values());
  private static final EnumValues<ImageViewType> TYPES =
      new EnumValues<>(ImageViewType.values(), ImageViewType::vkValue);
  private static final EnumValues<ComponentSwizzle> SWIZZLES =
      new EnumValues<>(ComponentSwizzle.values(), ComponentSwizzle::vkValue);

  private final CreateInfoReading in;
  private OptionalLong usage = OptionalLong.empty();
  private boolean converted;

  /** Whether a mask had only unknown bits. Without them it would look empty, and so invalid. */
  private boolean lacksEssentialPart;

  private ViewInfoReader(NativeMemory memory) {
    in = new CreateInfoReading(memory, "VkImageViewCreateInfo");
  }

  /** Does not throw, whatever the struct contains, as long as its pointers are NULL or valid. */
  public static ParsedViewInfo read(NativeMemory memory, long createInfo) {
    return new ViewInfoReader(memory).read(StructMemberReader.at(memory, createInfo));
  }

  private ParsedViewInfo read(StructMemberReader info) {
    in.requireType(info.nextInt(), VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO);
    in.chain(info.nextPointer()).forEach(struct -> link(struct.type(), struct.members()));
    long flags = info.nextMask();
    if (flags != 0) {
      in.unknown(ImageField.FLAGS, "the VkImageViewCreateFlags 0x" + Long.toHexString(flags));
    }
    info.nextLong();
    ImageViewType type = in.constant(TYPES, info.nextInt(), ImageField.VIEW_TYPE, "view type");
    Format format =
        in.constant(ImageInfoReader.FORMATS, info.nextInt(), ImageField.FORMAT, "VkFormat");
    List<ComponentSwizzle> swizzle =
        List.of(swizzle(info), swizzle(info), swizzle(info), swizzle(info));
    int aspects = (int) bits(info.nextMask(), ASPECTS, ImageField.ASPECTS);
    int baseLevel = in.count(info.nextInt(), ImageField.MIP_LEVELS);
    int levels = countOrRemaining(info.nextInt(), ImageField.MIP_LEVELS);
    int baseLayer = in.count(info.nextInt(), ImageField.ARRAY_LAYERS);
    int layers = countOrRemaining(info.nextInt(), ImageField.ARRAY_LAYERS);
    return new ParsedViewInfo(
        type == null || format == null || lacksEssentialPart
            ? null
            : new ViewDescription(
                type, format, aspects, baseLevel, levels, baseLayer, layers, usage, swizzle,
                converted),
        in.faults());
  }

  /** Returns the handle of the image that a view's create info names. */
  public static long image(NativeMemory memory, long createInfo) {
    StructMemberReader info = StructMemberReader.body(memory, createInfo);
    info.nextInt();
    return info.nextLong();
  }

  private void link(int type, StructMemberReader struct) {
    switch (type) {
      case VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO ->
          usage = usage.isPresent() ? usage : usage(struct.nextMask());
      case VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_2_CREATE_INFO_KHR -> {
        usage = usage(struct.nextLong());
        in.unknown(ImageField.NEXT, "which devices take " + StructNames.describe(type));
      }
      case VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO -> converted = struct.nextLong() != 0;
      default -> in.unknownLink(type);
    }
  }

  private OptionalLong usage(long mask) {
    return OptionalLong.of(bits(mask, ImageInfoReader.USAGES, ImageField.USAGE));
  }

  private long bits(long mask, long known, ImageField field) {
    lacksEssentialPart |= mask != 0 && (mask & known) == 0;
    return in.bits(mask, known, field);
  }

  private ComponentSwizzle swizzle(StructMemberReader info) {
    ComponentSwizzle swizzle =
        in.constant(SWIZZLES, info.nextInt(), ImageField.SWIZZLE, "VkComponentSwizzle");
    return swizzle == null ? ComponentSwizzle.IDENTITY : swizzle;
  }

  private int countOrRemaining(int value, ImageField field) {
    return value == ViewDescription.REMAINING ? value : in.count(value, field);
  }
}
