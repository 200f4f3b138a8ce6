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

/** The optimal-tiling features of the tables in "Required Format Support". */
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

  /** Adds what every conformant device with the draft's features has. */
  static void add(DeviceFactsBuilder d) {
    give(
        d,
        FILTERED,
        Format.B4G4R4A4_UNORM_PACK16,
        Format.R8_SNORM,
        Format.R8G8_SNORM,
        Format.R8G8B8A8_SNORM,
        Format.A8B8G8R8_SNORM_PACK32,
        Format.B10G11R11_UFLOAT_PACK32,
        Format.E5B9G9R9_UFLOAT_PACK32);
    give(
        d,
        BLENDED,
        Format.R5G6B5_UNORM_PACK16,
        Format.A1R5G5B5_UNORM_PACK16,
        Format.R8_UNORM,
        Format.R8G8_UNORM,
        Format.R8G8B8A8_UNORM,
        Format.R8G8B8A8_SRGB);
    give(
        d,
        BLENDED,
        Format.B8G8R8A8_UNORM,
        Format.B8G8R8A8_SRGB,
        Format.A8B8G8R8_UNORM_PACK32,
        Format.A8B8G8R8_SRGB_PACK32);
    give(
        d,
        BLENDED,
        Format.A2B10G10R10_UNORM_PACK32,
        Format.R16_SFLOAT,
        Format.R16G16_SFLOAT,
        Format.R16G16B16A16_SFLOAT);
    give(
        d,
        ATTACHED,
        Format.R8_UINT,
        Format.R8_SINT,
        Format.R8G8_UINT,
        Format.R8G8_SINT,
        Format.R16_UINT,
        Format.R16_SINT,
        Format.R16G16_UINT);
    give(
        d,
        ATTACHED,
        Format.R16G16_SINT,
        Format.A8B8G8R8_UINT_PACK32,
        Format.A8B8G8R8_SINT_PACK32,
        Format.A2B10G10R10_UINT_PACK32);
    give(
        d,
        ATTACHED | STORAGE,
        Format.R8G8B8A8_UINT,
        Format.R8G8B8A8_SINT,
        Format.R16G16B16A16_UINT,
        Format.R16G16B16A16_SINT);
    give(
        d,
        ATTACHED | STORAGE,
        Format.R32_SFLOAT,
        Format.R32G32_UINT,
        Format.R32G32_SINT,
        Format.R32G32_SFLOAT);
    give(
        d,
        ATTACHED | STORAGE,
        Format.R32G32B32A32_UINT,
        Format.R32G32B32A32_SINT,
        Format.R32G32B32A32_SFLOAT);
    give(d, ATTACHED | ATOMIC, Format.R32_UINT, Format.R32_SINT);
    give(d, STORAGE, Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SNORM, Format.R16G16B16A16_SFLOAT);
    give(d, SAMPLED | DEPTH, Format.D16_UNORM);
    give(d, SAMPLED, Format.D32_SFLOAT);
    for (DeviceFeature feature : DeviceFeature.values()) {
      if (d.has(feature)) {
        switchOn(d, feature);
      }
    }
  }

  private static void switchOn(DeviceFactsBuilder d, DeviceFeature feature) {
    if (feature == DeviceFeature.SHADER_STORAGE_IMAGE_EXTENDED_FORMATS) {
      give(
          d,
          STORAGE,
          Format.R8_UNORM,
          Format.R8_SNORM,
          Format.R8_UINT,
          Format.R8_SINT,
          Format.R8G8_UNORM,
          Format.R8G8_SNORM,
          Format.R8G8_UINT,
          Format.R8G8_SINT);
      give(
          d,
          STORAGE,
          Format.A2B10G10R10_UNORM_PACK32,
          Format.A2B10G10R10_UINT_PACK32,
          Format.B10G11R11_UFLOAT_PACK32);
      give(
          d,
          STORAGE,
          Format.R16_UNORM,
          Format.R16_SNORM,
          Format.R16_UINT,
          Format.R16_SINT,
          Format.R16_SFLOAT,
          Format.R16G16_UNORM,
          Format.R16G16_SNORM);
      give(
          d,
          STORAGE,
          Format.R16G16_UINT,
          Format.R16G16_SINT,
          Format.R16G16_SFLOAT,
          Format.R16G16B16A16_UNORM,
          Format.R16G16B16A16_SNORM);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_BC) {
      family(d, Format.BC1_RGB_UNORM_BLOCK, Format.BC7_SRGB_BLOCK);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_ETC2) {
      family(d, Format.ETC2_R8G8B8_UNORM_BLOCK, Format.EAC_R11G11_SNORM_BLOCK);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_ASTC_LDR) {
      family(d, Format.ASTC_4x4_UNORM_BLOCK, Format.ASTC_12x12_SRGB_BLOCK);
    } else if (feature == DeviceFeature.TEXTURE_COMPRESSION_ASTC_HDR) {
      family(d, Format.ASTC_4x4_SFLOAT_BLOCK, Format.ASTC_12x12_SFLOAT_BLOCK);
    } else if (feature == DeviceFeature.FORMAT_A4R4G4B4
        && d.extensions.contains("VK_EXT_4444_formats")) {
      give(d, FILTERED, Format.A4R4G4B4_UNORM_PACK16);
    } else if (feature == DeviceFeature.FORMAT_A4B4G4R4
        && d.extensions.contains("VK_EXT_4444_formats")) {
      give(d, FILTERED, Format.A4B4G4R4_UNORM_PACK16);
    } else if (feature == DeviceFeature.SAMPLER_YCBCR_CONVERSION) {
      give(
          d,
          FormatFeature.SAMPLED_IMAGE.vkValue() | BitMasks.TRANSFER_FEATURES,
          Format.G8_B8_R8_3PLANE_420_UNORM,
          Format.G8_B8R8_2PLANE_420_UNORM);
    } else if (feature == DeviceFeature.SHADER_IMAGE_INT_64_ATOMICS) {
      give(d, ATOMIC, Format.R64_UINT, Format.R64_SINT);
    } else if (feature == DeviceFeature.SHADER_IMAGE_FLOAT_32_ATOMICS) {
      give(d, ATOMIC, Format.R32_SFLOAT);
    } else if (feature == DeviceFeature.FRAGMENT_DENSITY_MAP) {
      give(d, FormatFeature.FRAGMENT_DENSITY_MAP.vkValue(), Format.R8G8_UNORM);
    } else if (feature == DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE) {
      give(d, FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.vkValue(), Format.R8_UINT);
    }
  }

  /** One draft for each way to meet the "at least one of" rules that the facts leave open. */
  static List<DeviceFactsBuilder> cases(DeviceFacts facts) {
    List<DeviceFactsBuilder> cases = new ArrayList<>();
    for (Format depth : open(facts, Format.X8_D24_UNORM_PACK32, Format.D32_SFLOAT)) {
      for (Format depthStencil : open(facts, Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT)) {
        for (DeviceFeature family : openFamilies(facts)) {
          DeviceFactsBuilder draft = facts.toDraft();
          give(draft, DEPTH, depth, depthStencil);
          switchOn(draft, family);
          ImpliedFormatFeatures.derive(draft);
          cases.add(draft);
        }
      }
    }
    return cases;
  }

  private static List<Format> open(DeviceFacts facts, Format... group) {
    return unlessOneIsSure(
        List.of(group), f -> (facts.features(f, ImageTiling.OPTIMAL) & DEPTH) != 0);
  }

  private static List<DeviceFeature> openFamilies(DeviceFacts facts) {
    return unlessOneIsSure(
        List.of(
            DeviceFeature.TEXTURE_COMPRESSION_BC,
            DeviceFeature.TEXTURE_COMPRESSION_ETC2,
            DeviceFeature.TEXTURE_COMPRESSION_ASTC_LDR),
        facts::has);
  }

  private static <T> List<T> unlessOneIsSure(List<T> group, Predicate<T> sure) {
    return group.stream().filter(sure).findFirst().map(List::of).orElse(group);
  }

  private static void family(DeviceFactsBuilder d, Format first, Format last) {
    give(d, FILTERED, EnumSet.range(first, last).toArray(new Format[0]));
  }

  private static void give(DeviceFactsBuilder d, long features, Format... formats) {
    for (Format format : formats) {
      d.format(format, features, 0);
    }
  }
}
