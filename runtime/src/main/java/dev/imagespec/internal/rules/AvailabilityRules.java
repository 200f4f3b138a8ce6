package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.registry.NameOrigin;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.query.VideoProfile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks that a device's version or extensions include every format, bit and struct that a query
 * uses. Handing a driver a value that it does not know is invalid, and may crash it.
 */
public final class AvailabilityRules {
  /**
   * A Vulkan name that a query uses.
   *
   * @param field the member of the spec that uses it
   * @param label how a message names it
   */
  public record UsedName(String vkName, ImageField field, Object label) {}

  private AvailabilityRules() {}

  /** Whether a device knows every name that a query uses. */
  public static boolean isAvailable(FormatQuery request, DeviceFacts facts) {
    if (!facts.knows(request.format()) || !facts.knowsBits(request.usage(), request.flags())) {
      return false;
    }
    boolean usesOtherNames =
        request.tiling() == ImageTiling.DRM_FORMAT_MODIFIER
            || !request.asked().isEmpty()
            || !request.links().isEmpty();
    return !usesOtherNames || uses(request).stream().allMatch(use -> facts.knows(use.vkName()));
  }

  /** Reports each extension or version that is missing, once for each member that needs it. */
  public static void check(FormatQuery request, DeviceFacts facts, FaultCollector out) {
    Set<String> named = new HashSet<>();
    for (UsedName use : uses(request)) {
      NameOrigin origin = VulkanRegistry.origin(use.vkName());
      if (!facts.knows(use.vkName())
          && named.add(
              origin
                  + " "
                  + (use.field() == ImageField.DRM_MODIFIER ? ImageField.TILING : use.field()))) {
        String reason =
            use.label() + " needs " + origin + ", which is not " + FaultCollector.PROMISED;
        if (use.field() == ImageField.FORMAT) {
          out.formatLacks(facts.isDevice(), "format-parameter", use.field(), reason);
        } else {
          out.refuse(facts.isDevice(), rule(use), use.field(), reason);
        }
      }
    }
  }

  private static String rule(UsedName use) {
    ImageField field = use.field();
    if (use.vkName().startsWith("VK_") && field == ImageField.VIEW_FORMATS) {
      return "VUID-VkImageFormatListCreateInfo-pViewFormats-parameter";
    } else if (use.vkName().startsWith("VK_") && field == ImageField.STENCIL_USAGE) {
      return "VUID-VkImageStencilUsageCreateInfo-stencilUsage-parameter";
    } else if (use.vkName().startsWith("VK_") && field == ImageField.EXTERNAL_HANDLE) {
      return "VUID-VkExternalMemoryImageCreateInfo-handleTypes-parameter";
    }
    return switch (field) {
      case USAGE, FLAGS, TILING -> field.member() + "-parameter";
      case OUTPUTS -> "VUID-VkImageFormatProperties2-pNext-pNext";
      default -> "pNext-pNext";
    };
  }

  /** Lists the names of a query's format, tiling, bits, links and outputs. */
  public static List<UsedName> uses(FormatQuery request) {
    List<UsedName> uses = new ArrayList<>();
    uses.add(new UsedName(request.format().vkName(), ImageField.FORMAT, request.format()));
    uses.add(new UsedName(request.tiling().vkName(), ImageField.TILING, request.tiling()));
    addBits(uses, ImageUsage.fromVk(request.usage()), ImageField.USAGE);
    addBits(uses, ImageFlag.fromVk(request.flags()), ImageField.FLAGS);
    for (ChainLink link : request.links()) {
      ImageField field = link.field();
      uses.add(
          new UsedName(
              link.struct(),
              field,
              link instanceof ChainLink.WideMask ? link.struct() : field.member()));
      if (link instanceof ChainLink.ViewFormats list) {
        list.formats().forEach(f -> uses.add(new UsedName(f.vkName(), field, f)));
      } else if (link instanceof ChainLink.StencilUsage stencil) {
        addBits(uses, ImageUsage.fromVk(stencil.usage()), field);
      } else if (link instanceof ChainLink.External external) {
        addBits(uses, Set.of(external.handle()), field);
      } else if (link instanceof ChainLink.Video video) {
        for (VideoProfile profile : video.profiles()) {
          uses.add(new UsedName(ChainLink.Video.codecStruct(profile), field, profile.profile()));
          if (profile instanceof VideoProfile.Encode encode && encode.rgbConversion()) {
            uses.add(
                new UsedName(
                    "VkVideoEncodeProfileRgbConversionInfoVALVE", field, "RGB conversion"));
          }
        }
      }
    }
    request
        .asked()
        .forEach(output -> uses.add(new UsedName(output.vkName(), ImageField.OUTPUTS, output)));
    return uses;
  }

  private static void addBits(
      List<UsedName> uses, Set<? extends VulkanBit> bits, ImageField field) {
    bits.forEach(bit -> uses.add(new UsedName(bit.vkName(), field, bit)));
  }
}
