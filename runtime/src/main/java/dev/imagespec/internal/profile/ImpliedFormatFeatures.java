package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/**
 * Derives the 64-bit format features that the specification ties to 32-bit ones. Many reports
 * contain only the 32-bit features. "Required Format Support" demands the derived ones of a device
 * that can report them, and "Image View Format Features" gives them to a device that cannot.
 */
final class ImpliedFormatFeatures {
  /** The formats of the specification's table "Formats Without Shader Storage Format". */
  private static final Set<Format> WITHOUT_SHADER_FORMAT =
      EnumSet.of(
          Format.R8G8B8A8_UNORM,
          Format.R8G8B8A8_SNORM,
          Format.R8G8B8A8_UINT,
          Format.R8G8B8A8_SINT,
          Format.R32_UINT,
          Format.R32_SINT,
          Format.R32_SFLOAT,
          Format.R32G32_UINT,
          Format.R32G32_SINT,
          Format.R32G32_SFLOAT,
          Format.R32G32B32A32_UINT,
          Format.R32G32B32A32_SINT,
          Format.R32G32B32A32_SFLOAT,
          Format.R16G16B16A16_UINT,
          Format.R16G16B16A16_SINT,
          Format.R16G16B16A16_SFLOAT,
          Format.R16G16_SFLOAT,
          Format.B10G11R11_UFLOAT_PACK32,
          Format.R16_SFLOAT,
          Format.R16G16B16A16_UNORM,
          Format.A2B10G10R10_UNORM_PACK32,
          Format.R16G16_UNORM,
          Format.R8G8_UNORM,
          Format.R16_UNORM,
          Format.R8_UNORM,
          Format.R16G16B16A16_SNORM,
          Format.R16G16_SNORM,
          Format.R8G8_SNORM,
          Format.R16_SNORM,
          Format.R8_SNORM,
          Format.R16G16_SINT,
          Format.R8G8_SINT,
          Format.R16_SINT,
          Format.R8_SINT,
          Format.A2B10G10R10_UINT_PACK32,
          Format.R16G16_UINT,
          Format.R8G8_UINT,
          Format.R16_UINT,
          Format.R8_UINT,
          Format.A8_UNORM);

  private ImpliedFormatFeatures() {}

  /** Adds the implied features. If a report could have stated one and does not, it stays absent. */
  static void derive(DeviceFactsBuilder device) {
    derive(device, device.optimal);
    derive(device, device.linear);
  }

  private static void derive(DeviceFactsBuilder device, Map<Format, Long> tiling) {
    for (Map.Entry<Format, Long> entry : tiling.entrySet()) {
      long stated = entry.getValue();
      entry.setValue(
          stated | (implied(device, entry.getKey(), stated) & ~device.knownFormatFeatures));
    }
  }

  private static long implied(DeviceFactsBuilder device, Format format, long stated) {
    long implied = 0;
    if (BitMasks.has(stated, FormatFeature.SAMPLED_IMAGE)) {
      if (format.hasDepth()) {
        implied |= FormatFeature.SAMPLED_IMAGE_DEPTH_COMPARISON.vkValue();
      } else if (device.has(DeviceFeature.HOST_IMAGE_COPY) && !format.hasStencil()) {
        implied |= FormatFeature.HOST_IMAGE_TRANSFER.vkValue();
      }
    }
    if (BitMasks.has(stated, FormatFeature.STORAGE_IMAGE)
        && WITHOUT_SHADER_FORMAT.contains(format)) {
      if (device.has(DeviceFeature.SHADER_STORAGE_IMAGE_READ_WITHOUT_FORMAT)) {
        implied |= FormatFeature.STORAGE_READ_WITHOUT_FORMAT.vkValue();
      }
      if (device.has(DeviceFeature.SHADER_STORAGE_IMAGE_WRITE_WITHOUT_FORMAT)) {
        implied |= FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT.vkValue();
      }
    }
    return implied;
  }
}
