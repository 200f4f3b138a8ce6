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

/** Keeps every format, bit and struct that a device does not know away from its driver. */
public final class AvailabilityRules {
  /** A Vulkan name that a request uses, with its name in the spec. */
  public record Use(String vkName, ImageField field, Object label) {}

  private AvailabilityRules() {}

  /** Whether a device knows all that a request uses. */
  public static boolean holds(FormatQuery request, DeviceFacts facts) {
    if (!facts.knows(request.format()) || !facts.knowsBits(request.usage(), request.flags())) {
      return false;
    }
    if (request.tiling() == ImageTiling.DRM_FORMAT_MODIFIER || !request.asked().isEmpty()) {
      return knowsAll(request, facts);
    }
    // The common links are looked up without building the list of uses.
    for (int i = 0; i < request.links().size(); i++) {
      ChainLink link = request.links().get(i);
      // Each of the three has been in core since Vulkan 1.2, but for the 64-bit stencil usage.
      boolean known =
          (facts.apiVersion() >= 2 && !(link instanceof ChainLink.StencilUsage))
              || facts.knows(link.struct());
      if (link instanceof ChainLink.ViewFormats list) {
        for (int v = 0; v < list.formats().size(); v++) {
          known &= facts.knows(list.formats().get(v));
        }
      } else if (link instanceof ChainLink.StencilUsage stencil) {
        known &= facts.knowsBits(stencil.usage(), 0);
      } else if (link instanceof ChainLink.External external) {
        known &= facts.knows(external.handle());
      } else {
        return knowsAll(request, facts);
      }
      if (!known) {
        return false;
      }
    }
    return true;
  }

  private static boolean knowsAll(FormatQuery request, DeviceFacts facts) {
    return uses(request).stream().allMatch(use -> facts.knows(use.vkName()));
  }

  /** Names each extension or version that is missing, once for each field. */
  public static void check(FormatQuery request, DeviceFacts facts, FaultCollector out) {
    Set<String> named = new HashSet<>();
    for (Use use : uses(request)) {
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

  private static String rule(Use use) {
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

  public static List<Use> uses(FormatQuery request) {
    List<Use> uses = new ArrayList<>();
    uses.add(new Use(request.format().vkName(), ImageField.FORMAT, request.format()));
    uses.add(new Use(request.tiling().vkName(), ImageField.TILING, request.tiling()));
    addBits(uses, ImageUsage.fromVk(request.usage()), ImageField.USAGE);
    addBits(uses, ImageFlag.fromVk(request.flags()), ImageField.FLAGS);
    for (ChainLink link : request.links()) {
      ImageField field = link.field();
      uses.add(
          new Use(
              link.struct(),
              field,
              link instanceof ChainLink.Wide ? link.struct() : field.member()));
      if (link instanceof ChainLink.ViewFormats list) {
        list.formats().forEach(f -> uses.add(new Use(f.vkName(), field, f)));
      } else if (link instanceof ChainLink.StencilUsage stencil) {
        addBits(uses, ImageUsage.fromVk(stencil.usage()), field);
      } else if (link instanceof ChainLink.External external) {
        addBits(uses, Set.of(external.handle()), field);
      } else if (link instanceof ChainLink.Video video) {
        for (VideoProfile profile : video.profiles()) {
          uses.add(new Use(ChainLink.Video.codecStruct(profile), field, profile.profile()));
          if (profile instanceof VideoProfile.Encode encode && encode.rgbConversion()) {
            uses.add(
                new Use("VkVideoEncodeProfileRgbConversionInfoVALVE", field, "RGB conversion"));
          }
        }
      }
    }
    request
        .asked()
        .forEach(output -> uses.add(new Use(output.vkName(), ImageField.OUTPUTS, output)));
    return uses;
  }

  private static void addBits(List<Use> uses, Set<? extends VulkanBit> bits, ImageField field) {
    bits.forEach(bit -> uses.add(new Use(bit.vkName(), field, bit)));
  }
}
