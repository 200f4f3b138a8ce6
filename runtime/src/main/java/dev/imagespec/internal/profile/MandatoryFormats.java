package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageTiling;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * The format features that the specification's "Required Format Support" demands of every device.
 */
final class MandatoryFormats {
  private static final long SAMPLED =
      VulkanBit.toVk(FormatFeature.SAMPLED_IMAGE, FormatFeature.BLIT_SRC)
          | BitMasks.TRANSFER_FEATURES;
  private static final long FILTERED =
      SAMPLED | FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
  private static final long ATTACHED =
      SAMPLED | VulkanBit.toVk(FormatFeature.COLOR_ATTACHMENT, FormatFeature.BLIT_DST);
  private static final long BLENDED =
      FILTERED | ATTACHED | FormatFeature.COLOR_ATTACHMENT_BLEND.vkValue();
  private static final long STORAGE = FormatFeature.STORAGE_IMAGE.vkValue();
  private static final long ATOMIC = STORAGE | FormatFeature.STORAGE_IMAGE_ATOMIC.vkValue();
  private static final long DEPTH = FormatFeature.DEPTH_STENCIL_ATTACHMENT.vkValue();

  private MandatoryFormats() {}

  /** Adds the format features that every conformant device with these device features has. */
  static void add(DeviceFactsBuilder stated) {
    require(
        stated,
        FILTERED,
        Format.B4G4R4A4_UNORM_PACK16,
        Format.R8_SNORM,
        Format.R8G8_SNORM,
        Format.R8G8B8A8_SNORM,
        Format.A8B8G8R8_SNORM_PACK32,
        Format.B10G11R11_UFLOAT_PACK32,
        Format.E5B9G9R9_UFLOAT_PACK32);
    require(
        stated,
        BLENDED,
        Format.R5G6B5_UNORM_PACK16,
        Format.A1R5G5B5_UNORM_PACK16,
        Format.R8_UNORM,
        Format.R8G8_UNORM,
        Format.R8G8B8A8_UNORM,
        Format.R8G8B8A8_SRGB);
    require(
        stated,
        BLENDED,
        Format.B8G8R8A8_UNORM,
        Format.B8G8R8A8_SRGB,
        Format.A8B8G8R8_UNORM_PACK32,
        Format.A8B8G8R8_SRGB_PACK32);
    require(
        stated,
        BLENDED,
        Format.A2B10G10R10_UNORM_PACK32,
        Format.R16_SFLOAT,
        Format.R16G16_SFLOAT,
        Format.R16G16B16A16_SFLOAT);
    require(
        stated,
        ATTACHED,
        Format.R8_UINT,
        Format.R8_SINT,
        Format.R8G8_UINT,
        Format.R8G8_SINT,
        Format.R16_UINT,
        Format.R16_SINT,
        Format.R16G16_UINT);
    require(
        stated,
        ATTACHED,
        Format.R16G16_SINT,
        Format.A8B8G8R8_UINT_PACK32,
        Format.A8B8G8R8_SINT_PACK32,
        Format.A2B10G10R10_UINT_PACK32);
    require(
        stated,
        ATTACHED | STORAGE,
        Format.R8G8B8A8_UINT,
        Format.R8G8B8A8_SINT,
        Format.R16G16B16A16_UINT,
        Format.R16G16B16A16_SINT);
    require(
        stated,
        ATTACHED | STORAGE,
        Format.R32_SFLOAT,
        Format.R32G32_UINT,
        Format.R32G32_SINT,
        Format.R32G32_SFLOAT);
    require(
        stated,
        ATTACHED | STORAGE,
        Format.R32G32B32A32_UINT,
        Format.R32G32B32A32_SINT,
        Format.R32G32B32A32_SFLOAT);
    require(stated, ATTACHED | ATOMIC, Format.R32_UINT, Format.R32_SINT);
    require(
        stated, STORAGE, Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SNORM, Format.R16G16B16A16_SFLOAT);
    require(stated, SAMPLED | DEPTH, Format.D16_UNORM);
    require(stated, SAMPLED, Format.D32_SFLOAT);
    for (DeviceFeature feature : DeviceFeature.values()) {
      if (stated.has(feature)) {
        addFormatsOf(stated, feature);
      }
    }
  }

  /** Adds the format features that become mandatory with a device feature. */
  private static void addFormatsOf(DeviceFactsBuilder stated, DeviceFeature feature) {
    if (feature == DeviceFeature.SHADER_STORAGE_IMAGE_EXTENDED_FORMATS) {
      require(
          stated,
          STORAGE,
          Format.R8_UNORM,
          Format.R8_SNORM,
          Format.R8_UINT,
          Format.R8_SINT,
          Format.R8G8_UNORM,
          Format.R8G8_SNORM,
          Format.R8G8_UINT,
          Format.R8G8_SINT);
      require(
          stated,
          STORAGE,
          Format.A2B10G10R10_UNORM_PACK32,
          Format.A2B10G10R10_UINT_PACK32,
          Format.B10G11R11_UFLOAT_PACK32);
      require(
          stated,
          STORAGE,
          Format.R16_UNORM,
          Format.R16_SNORM,
          Format.R16_UINT,
          Format.R16_SINT,
          Format.R16_SFLOAT,
          Format.R16G16_UNORM,
          Format.R16G16_SNORM);
      require(
          stated,
          STORAGE,
          Format.R16G16_UINT,
          Format.R16G16_SINT,
          Format.R16G16_SFLOAT,
          Format.R16G16B16A16_UNORM,
          Format.R16G16B16A16_SNORM);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_BC) {
      requireRange(stated, Format.BC1_RGB_UNORM_BLOCK, Format.BC7_SRGB_BLOCK);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_ETC2) {
      requireRange(stated, Format.ETC2_R8G8B8_UNORM_BLOCK, Format.EAC_R11G11_SNORM_BLOCK);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_ASTC_LDR) {
      requireRange(stated, Format.ASTC_4x4_UNORM_BLOCK, Format.ASTC_12x12_SRGB_BLOCK);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_ASTC_HDR) {
      requireRange(stated, Format.ASTC_4x4_SFLOAT_BLOCK, Format.ASTC_12x12_SFLOAT_BLOCK);
    } else if (feature == DeviceFeature.FORMAT_A4R4G4B4
        && stated.extensions.contains("VK_EXT_4444_formats")) {
      require(stated, FILTERED, Format.A4R4G4B4_UNORM_PACK16);
    } else if (feature == DeviceFeature.FORMAT_A4B4G4R4
        && stated.extensions.contains("VK_EXT_4444_formats")) {
      require(stated, FILTERED, Format.A4B4G4R4_UNORM_PACK16);
    } else if (feature == DeviceFeature.SAMPLER_YCBCR_CONVERSION) {
      require(
          stated,
          FormatFeature.SAMPLED_IMAGE.vkValue() | BitMasks.TRANSFER_FEATURES,
          Format.G8_B8_R8_3PLANE_420_UNORM,
          Format.G8_B8R8_2PLANE_420_UNORM);
    } else if (feature == DeviceFeature.SHADER_IMAGE_INT_64_ATOMICS) {
      require(stated, ATOMIC, Format.R64_UINT, Format.R64_SINT);
    } else if (feature == DeviceFeature.SHADER_IMAGE_FLOAT_32_ATOMICS) {
      require(stated, ATOMIC, Format.R32_SFLOAT);
    } else if (feature == DeviceFeature.FRAGMENT_DENSITY_MAP) {
      require(stated, FormatFeature.FRAGMENT_DENSITY_MAP.vkValue(), Format.R8G8_UNORM);
    } else if (feature == DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE) {
      require(stated, FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.vkValue(), Format.R8_UINT);
    }
  }

  /**
   * Returns one set of facts for each way to meet the specification's "at least one of" rules.
   * Every device supports one of two depth formats, one of two depth-stencil formats, and one of
   * BC, ETC2 and ASTC. That makes up to 12 cases, and fewer if the facts already settle a rule.
   */
  static List<DeviceFactsBuilder> cases(DeviceFacts facts) {
    List<DeviceFactsBuilder> cases = new ArrayList<>();
    for (Format depth : depthAlternatives(facts, Format.X8_D24_UNORM_PACK32, Format.D32_SFLOAT)) {
      for (Format depthStencil :
          depthAlternatives(facts, Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT)) {
        for (DeviceFeature family : compressionAlternatives(facts)) {
          DeviceFactsBuilder oneCase = facts.toBuilder();
          require(oneCase, DEPTH, depth, depthStencil);
          addFormatsOf(oneCase, family);
          ImpliedFormatFeatures.derive(oneCase);
          cases.add(oneCase);
        }
      }
    }
    return cases;
  }

  private static List<Format> depthAlternatives(DeviceFacts facts, Format... group) {
    return unlessOneIsSure(
        List.of(group), f -> (facts.features(f, ImageTiling.OPTIMAL) & DEPTH) != 0);
  }

  private static List<DeviceFeature> compressionAlternatives(DeviceFacts facts) {
    return unlessOneIsSure(
        List.of(
            DeviceFeature.TEXTURE_COMPRESSION_BC,
            DeviceFeature.TEXTURE_COMPRESSION_ETC2,
            DeviceFeature.TEXTURE_COMPRESSION_ASTC_LDR),
        facts::has);
  }

  /** Returns the first alternative that is known to be supported, or else all of them. */
  private static <T> List<T> unlessOneIsSure(List<T> group, Predicate<T> sure) {
    return group.stream().filter(sure).findFirst().map(List::of).orElse(group);
  }

  private static void requireRange(DeviceFactsBuilder stated, Format first, Format last) {
    require(stated, FILTERED, EnumSet.range(first, last).toArray(new Format[0]));
  }

  private static void require(DeviceFactsBuilder stated, long features, Format... formats) {
    for (Format format : formats) {
      stated.format(format, features, 0);
    }
  }
}
