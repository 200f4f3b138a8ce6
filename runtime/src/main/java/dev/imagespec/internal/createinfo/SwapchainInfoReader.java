package dev.imagespec.internal.createinfo;

import static org.lwjgl.vulkan.KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.KHRSwapchain.VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.KHRSwapchainMutableFormat.VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.PresentMode;
import dev.imagespec.internal.createinfo.CreateInfoReading.ChainedStruct;
import dev.imagespec.internal.createinfo.CreateInfoReading.EnumValues;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.image.SwapchainImages;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Reads a {@code VkSwapchainCreateInfoKHR} into the description of its images.
 *
 * <p>Flags and links that only tune how images are presented, such as exclusive full screen, are
 * passed over. Each needs an extension, and so counts among what the run enabled.
 */
public final class SwapchainInfoReader {
  private static final EnumValues<ColorSpace> COLOR_SPACES =
      new EnumValues<>(ColorSpace.values(), ColorSpace::vkValue);
  private static final EnumValues<PresentMode> PRESENT_MODES =
      new EnumValues<>(PresentMode.values(), PresentMode::vkValue);
  private static final EnumValues<CompositeAlpha> COMPOSITE_ALPHAS =
      new EnumValues<>(CompositeAlpha.values(), alpha -> (int) alpha.vkValue());

  /**
   * What a create info says.
   *
   * @param images has a presentation, and the swapchain's extent as its size
   * @param oldSwapchain the handle of the swapchain that this one replaces, or 0
   * @param end the address after the struct, where the next one of an array begins
   */
  public record ParsedSwapchain(ParsedImageInfo images, long oldSwapchain, long end) {}

  private SwapchainInfoReader() {}

  /** Does not throw, whatever the struct contains, as long as its pointers are NULL or valid. */
  public static ParsedSwapchain read(NativeMemory memory, long createInfo) {
    CreateInfoReading in = new CreateInfoReading(memory, "VkSwapchainCreateInfoKHR");
    StructMemberReader info = StructMemberReader.at(memory, createInfo);
    in.requireType(info.nextInt(), VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR);
    List<ChainedStruct> chain = in.chain(info.nextPointer());
    boolean mutable = (info.nextInt() & VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR) != 0;
    info.nextLong(); // surface
    int imageCount = in.count(info.nextInt(), ImageField.IMAGES);
    Format format =
        in.constant(ImageInfoReader.FORMATS, info.nextInt(), ImageField.FORMAT, "VkFormat");
    ColorSpace colorSpace =
        in.constant(COLOR_SPACES, info.nextInt(), ImageField.COLOR_SPACE, "VkColorSpaceKHR");
    int width = in.count(info.nextInt(), ImageField.WIDTH);
    int height = in.count(info.nextInt(), ImageField.HEIGHT);
    if (info.nextInt() != 1) {
      in.unknown(ImageField.ARRAY_LAYERS, "which surfaces allow an imageArrayLayers other than 1");
    }
    long usage = info.nextMask();
    info.skipInts(2).skipPointers(1).skipInts(1); // The sharing members, and preTransform.
    CompositeAlpha alpha =
        in.constant(
            COMPOSITE_ALPHAS, info.nextInt(), ImageField.COMPOSITE_ALPHA, "composite alpha");
    PresentMode mode =
        in.constant(PRESENT_MODES, info.nextInt(), ImageField.PRESENT_MODE, "VkPresentModeKHR");
    long oldSwapchain = info.skipInts(1).nextLong();

    List<Format> viewFormats = List.of();
    for (ChainedStruct link : chain) {
      if (link.type() == VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO && mutable) {
        viewFormats = viewFormats(in, link.members());
      } else if (link.type() == VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR) {
        usage = link.members().nextLong();
      }
    }
    usage = in.bits(usage, ImageInfoReader.USAGES, ImageField.USAGE);
    if (format == null || colorSpace == null || alpha == null || mode == null) {
      return new ParsedSwapchain(new ParsedImageInfo(null, in.faults()), oldSwapchain, info.end());
    }
    Spec spec = SwapchainImages.withViewFormats(SwapchainImages.spec(List.of(format)), viewFormats);
    spec =
        spec.with(spec.request().withUsage(usage))
            .with(ImageSize.of(width, height, 1, 1, 1))
            .with(new SurfaceRequest(colorSpace, List.of(mode), List.of(alpha), imageCount));
    return new ParsedSwapchain(
        new ParsedImageInfo(spec.image(), in.faults()), oldSwapchain, info.end());
  }

  private static List<Format> viewFormats(CreateInfoReading in, StructMemberReader list) {
    ImageField field = ImageField.VIEW_FORMATS;
    String rule = "VUID-VkImageFormatListCreateInfo-pViewFormats-parameter";
    List<Integer> values = in.ints(list.nextInt(), list.nextPointer(), rule, field);
    List<Format> formats = new ArrayList<>();
    for (int value : Objects.requireNonNullElse(values, List.<Integer>of())) {
      Format format = in.constant(ImageInfoReader.FORMATS, value, field, "VkFormat");
      if (format != null) {
        formats.add(format);
      }
    }
    return formats;
  }
}
