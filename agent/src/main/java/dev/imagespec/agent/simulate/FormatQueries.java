package dev.imagespec.agent.simulate;

import static dev.imagespec.agent.simulate.ProgramMemory.BODY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FORMAT_NOT_SUPPORTED;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.createinfo.FormatQueryReader;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.image.FormatQuery;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the queries about formats and images. For a format, tiling or type that imagespec does
 * not know, the real answer stands.
 */
record FormatQueries(
    ProgramMemory memory, SimulatedFormats formats, MissingAlternatives alternatives) {
  private static final int IMAGE_FORMAT_PROPERTIES_BYTES = 32;

  /** Handles {@code vkGetPhysicalDeviceFormatProperties}. */
  int format(NativeCall call) {
    call.proceed();
    narrowFeatures(call.integer(1), call.pointer(2), Integer.BYTES);
    return VK_SUCCESS;
  }

  /** Handles {@code vkGetPhysicalDeviceFormatProperties2}. */
  int format2(NativeCall call) {
    call.proceed();
    narrowFeatures(call.integer(1), call.pointer(2) + BODY, Integer.BYTES);
    for (long struct : memory.chainedTo(call.pointer(2))) {
      if (memory.intAt(struct) == VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3) {
        narrowFeatures(call.integer(1), struct + BODY, Long.BYTES);
      }
    }
    return VK_SUCCESS;
  }

  /** Narrows three masks in a row: the linear, optimal and buffer features. */
  private void narrowFeatures(int vkFormat, long masks, int maskBytes) {
    Format format = ImageInfoReader.format(vkFormat);
    if (format == null) {
      return;
    }
    // The low half of a 64-bit mask comes first, on every platform that LWJGL supports.
    boolean realGpuHasIt = memory.intAt(masks + maskBytes) != 0;
    alternatives.noteQuestion(format, realGpuHasIt, formats.surelyHas(format));
    List<Long> allowed =
        List.of(
            formats.features(format, ImageTiling.LINEAR),
            formats.features(format, ImageTiling.OPTIMAL),
            formats.bufferFeatures(format));
    for (long mask : allowed) {
      if (maskBytes == Long.BYTES) {
        memory.putLong(masks, memory.longAt(masks) & mask);
      } else {
        memory.putInt(masks, memory.intAt(masks) & (int) mask);
      }
      masks += maskBytes;
    }
  }

  /** Handles {@code vkGetPhysicalDeviceImageFormatProperties}, and NVIDIA's external form of it. */
  int image(NativeCall call) {
    FormatQuery query =
        FormatQueryReader.fromValues(
            call.integer(1), call.integer(2), call.integer(3), call.integer(4), call.integer(5));
    return narrowImage(call, query, call.pointer(call.argumentCount() - 1));
  }

  /** Handles {@code vkGetPhysicalDeviceImageFormatProperties2}. */
  int image2(NativeCall call) {
    return narrowImage(
        call, FormatQueryReader.read(memory, call.pointer(1)), call.pointer(2) + BODY);
  }

  private int narrowImage(NativeCall call, @Nullable FormatQuery query, long properties) {
    int result = call.proceed();
    if (query != null && result == VK_ERROR_FORMAT_NOT_SUPPORTED && formats.surelySupports(query)) {
      alternatives.noteQuestion(query.format(), /* realGpuHasIt= */ false, /* deviceHasIt= */ true);
    }
    if (result != VK_SUCCESS || query == null) {
      return result;
    }
    ByteBuffer in = memory.bytes(properties, IMAGE_FORMAT_PROPERTIES_BYTES);
    ImageFormatProperties real =
        new ImageFormatProperties(
            new Extent(nextCount(in), nextCount(in), nextCount(in)),
            nextCount(in),
            nextCount(in),
            in.getInt(),
            in.getLong());
    ImageFormatProperties shown = formats.narrow(query, real);
    alternatives.noteQuestion(
        query.format(), /* realGpuHasIt= */ true, formats.surelyHas(query.format()));
    in.clear()
        .putInt(shown.maxExtent().width())
        .putInt(shown.maxExtent().height())
        .putInt(shown.maxExtent().depth())
        .putInt(shown.maxMipLevels())
        .putInt(shown.maxArrayLayers())
        .putInt(shown.sampleCounts())
        .putLong(shown.maxResourceSize());
    return shown.equals(ImageFormatProperties.ZERO) ? VK_ERROR_FORMAT_NOT_SUPPORTED : VK_SUCCESS;
  }

  /** Reads a {@code uint32_t}, cut off at the largest int. */
  private static int nextCount(ByteBuffer in) {
    return (int) Math.min(Integer.toUnsignedLong(in.getInt()), Integer.MAX_VALUE);
  }

  /** Handles {@code vkGetPhysicalDeviceSparseImageFormatProperties}. */
  int sparseImage(NativeCall call) {
    return narrowSparseImage(
        call, call.integer(1), call.integer(2), call.integer(3), call.integer(4), call.integer(5));
  }

  /** Handles {@code vkGetPhysicalDeviceSparseImageFormatProperties2}. */
  int sparseImage2(NativeCall call) {
    ByteBuffer info = memory.bytes(call.pointer(1) + BODY, 5 * Integer.BYTES);
    return narrowSparseImage(
        call, info.getInt(), info.getInt(), info.getInt(), info.getInt(), info.getInt());
  }

  /** A driver answers with an empty list for an image that cannot be sparse. */
  private int narrowSparseImage(
      NativeCall call, int format, int type, int samples, int usage, int tiling) {
    FormatQuery query = FormatQueryReader.fromValues(format, type, tiling, usage, 0);
    if (query == null || formats.mayBeSparse(query, samples)) {
      call.proceed();
    } else {
      memory.putInt(call.pointer(call.argumentCount() - 2), 0);
    }
    return VK_SUCCESS;
  }
}
