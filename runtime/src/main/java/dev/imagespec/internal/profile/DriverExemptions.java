package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.text.WordLists;

/**
 * The kinds of image that a driver may refuse although the format has the features for them. The
 * conformance tests do not demand these, so they are Unproven wherever no driver answers.
 */
final class DriverExemptions {
  private static final long PROVABLE_FLAGS =
      BitMasks.SPARSE
          | VulkanBit.toVk(
              ImageFlag.MUTABLE_FORMAT,
              ImageFlag.CUBE_COMPATIBLE,
              ImageFlag.ARRAY_2D_COMPATIBLE,
              ImageFlag.VIEW_2D_COMPATIBLE,
              ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE,
              ImageFlag.EXTENDED_USAGE,
              ImageFlag.ALIAS,
              ImageFlag.DISJOINT);
  private static final long PROVABLE_USAGE =
      BitMasks.CORE_USAGE
          | VulkanBit.toVk(
              ImageUsage.HOST_TRANSFER,
              ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT,
              ImageUsage.FRAGMENT_DENSITY_MAP);

  private DriverExemptions() {}

  static void check(DeviceFacts facts, FormatQuery request, long usage, FaultCollector out) {
    if (request.tiling() != ImageTiling.OPTIMAL && !isPlainLinear(request, usage)) {
      reportUnproven(
          ImageField.TILING,
          request.tiling() + " tiling for anything but a 2D colour image that is only copied",
          out);
    }
    if (request.type() != ImageType.TYPE_2D) {
      checkType(facts, request, out);
    }
    if (request.flags() != 0) {
      checkFlags(facts, request, out);
    }
    if ((usage & ~PROVABLE_USAGE) != 0) {
      reportUnproven(
          ImageField.USAGE,
          WordLists.and(ImageUsage.fromVk(usage & ~PROVABLE_USAGE)) + " usage",
          out);
    }
    // The specification promises that HOST_TRANSFER leaves the answer unchanged only for sampled
    // images.
    if (request.has(ImageUsage.HOST_TRANSFER)
        && !BitMasks.has(
            facts.features(request.format(), request.tiling()), FormatFeature.SAMPLED_IMAGE)) {
      reportUnproven(ImageField.USAGE, "HOST_TRANSFER of a format that cannot be sampled", out);
    }
    for (int i = 0; i < request.links().size(); i++) {
      ChainLink link = request.links().get(i);
      if (!(link instanceof ChainLink.ViewFormats
          || link instanceof ChainLink.StencilUsage
          || link instanceof ChainLink.ViewType
          || link instanceof ChainLink.WideMask)) {
        reportUnproven(
            link.field(), link.field().member() + ", which only a real GPU can confirm,", out);
      }
    }
  }

  private static boolean isPlainLinear(FormatQuery request, long usage) {
    Format format = request.format();
    return request.tiling() == ImageTiling.LINEAR
        && request.type() == ImageType.TYPE_2D
        && request.flags() == 0
        && (usage & ~BitMasks.TRANSFER) == 0
        && !(format.isDepthOrStencil() || format.isCompressed() || format.isYcbcr());
  }

  private static void checkType(DeviceFacts facts, FormatQuery request, FaultCollector out) {
    Format format = request.format();
    // The table of mandatory BC formats is the only one that includes 3D images.
    boolean mandated =
        request.type() == ImageType.TYPE_3D
            && format.isCompressed()
            && format.name().startsWith("BC")
            && (request.flags() & ~ImageFlag.MUTABLE_FORMAT.vkValue()) == 0
            && facts.has(DeviceFeature.TEXTURE_COMPRESSION_BC);
    if (!mandated && (format.isDepthOrStencil() || format.isCompressed() || format.isYcbcr())) {
      out.formatLacks(
          false,
          RuleFault.NO_SUCH_IMAGE,
          ImageField.TYPE,
          format + " in a " + request.type() + " image is not " + FaultCollector.PROMISED);
    }
  }

  private static void checkFlags(DeviceFacts facts, FormatQuery request, FaultCollector out) {
    long flags = request.flags();
    if ((flags & ~PROVABLE_FLAGS) != 0) {
      reportUnproven(
          ImageField.FLAGS,
          "an image with " + WordLists.and(ImageFlag.fromVk(flags & ~PROVABLE_FLAGS)),
          out);
    }
    Format format = request.format();
    // Valid usage allows these two combinations, but drivers refuse them.
    boolean oddYcbcr = format.isYcbcr() && request.has(ImageFlag.CUBE_COMPATIBLE);
    boolean oddDisjoint =
        request.has(ImageFlag.DISJOINT)
            && !BitMasks.has(facts.features(format, request.tiling()), FormatFeature.DISJOINT);
    if (oddYcbcr || (oddDisjoint && format.planes().isEmpty())) {
      reportUnproven(
          ImageField.FLAGS,
          format + " with " + (oddYcbcr ? ImageFlag.CUBE_COMPATIBLE : ImageFlag.DISJOINT),
          out);
    }
    // MoltenVK allows this flag from 1.4.1 on, but only on Apple's own GPUs and with Metal heaps
    // switched on. The game brings its own MoltenVK, so no report or profile can tell.
    if (request.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE) && !facts.isConformant()) {
      reportUnproven(
          ImageField.FLAGS,
          "BLOCK_TEXEL_VIEW_COMPATIBLE, which MoltenVK allows only on Apple GPUs from 1.4.1 on,",
          out);
    }
    // "Sparse Resource Features" promises colour formats whose texel size is a power of two. Mesa's
    // drivers refuse sparse images with usages such as HOST_TRANSFER and FRAGMENT_DENSITY_MAP.
    boolean plainColor =
        !(format.isDepthOrStencil() || format.isCompressed() || format.isYcbcr())
            && Integer.bitCount(format.blockSize()) == 1;
    if ((flags & BitMasks.SPARSE) != 0
        && (!plainColor
            || (flags & ~BitMasks.SPARSE) != 0
            || request.type() == ImageType.TYPE_1D
            || (request.usage() & ~BitMasks.CORE_USAGE) != 0)) {
      reportUnproven(ImageField.FLAGS, "a sparse " + format + " image of this kind", out);
    }
  }

  private static void reportUnproven(ImageField field, String what, FaultCollector out) {
    out.refuse(false, RuleFault.NO_SUCH_IMAGE, field, what + " is not " + FaultCollector.PROMISED);
  }
}
