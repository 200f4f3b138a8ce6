package dev.imagespec.internal.driver;

import static dev.imagespec.internal.driver.StructWriter.BODY;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;

import dev.imagespec.ExternalHandle;
import dev.imagespec.VulkanBit;
import dev.imagespec.query.AppliedCompression;
import dev.imagespec.query.Compression;
import dev.imagespec.query.CubicFilter;
import dev.imagespec.query.ExternalMemory;
import dev.imagespec.query.HostCopy;
import dev.imagespec.query.Output;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.AMDTextureGatherBiasLod;
import org.lwjgl.vulkan.ANDROIDExternalMemoryAndroidHardwareBuffer;
import org.lwjgl.vulkan.EXTDescriptorHeap;
import org.lwjgl.vulkan.EXTFilterCubic;
import org.lwjgl.vulkan.EXTImageCompressionControl;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VK14;

/** Makes the pNext chain of {@code VkImageFormatProperties2}, and reads it back as values. */
final class OutputChain {
  /** The sType of an output's struct, and a function that reads the members after its pNext. */
  private record OutputStruct(int type, LongFunction<Object> read) {}

  /** The size of the largest output struct, without its sType and pNext. */
  private static final int BODY_BYTES = 16;

  /** LWJGL has no binding for VK_OHOS_external_memory. */
  private static final int NATIVE_BUFFER_USAGE_OHOS = 1000452000;

  private static final long KNOWN_HANDLES = VulkanBit.toVk(ExternalHandle.values());

  private static final Map<Output<?>, OutputStruct> STRUCTS =
      Map.of(
          Output.EXTERNAL_MEMORY,
          new OutputStruct(
              VK11.VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES, OutputChain::externalMemory),
          Output.YCBCR_DESCRIPTOR_COUNT,
          new OutputStruct(
              VK11.VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_IMAGE_FORMAT_PROPERTIES,
              at -> memGetInt(at)),
          Output.LOD_GATHER,
          new OutputStruct(
              AMDTextureGatherBiasLod.VK_STRUCTURE_TYPE_TEXTURE_LOD_GATHER_FORMAT_PROPERTIES_AMD,
              OutputChain::bool),
          Output.ANDROID_HARDWARE_BUFFER_USAGE,
          new OutputStruct(
              ANDROIDExternalMemoryAndroidHardwareBuffer
                  .VK_STRUCTURE_TYPE_ANDROID_HARDWARE_BUFFER_USAGE_ANDROID,
              at -> memGetLong(at)),
          Output.CUBIC_FILTER,
          new OutputStruct(
              EXTFilterCubic.VK_STRUCTURE_TYPE_FILTER_CUBIC_IMAGE_VIEW_IMAGE_FORMAT_PROPERTIES_EXT,
              at -> new CubicFilter(bool(at), bool(at + 4))),
          Output.HOST_COPY,
          new OutputStruct(
              VK14.VK_STRUCTURE_TYPE_HOST_IMAGE_COPY_DEVICE_PERFORMANCE_QUERY,
              at -> new HostCopy(bool(at), bool(at + 4))),
          Output.COMPRESSION,
          new OutputStruct(
              EXTImageCompressionControl.VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_PROPERTIES_EXT,
              OutputChain::compression),
          Output.SUBSAMPLED_DESCRIPTOR_COUNT,
          new OutputStruct(
              EXTDescriptorHeap.VK_STRUCTURE_TYPE_SUBSAMPLED_IMAGE_FORMAT_PROPERTIES_EXT,
              at -> memGetInt(at)),
          Output.OHOS_NATIVE_BUFFER_USAGE,
          new OutputStruct(NATIVE_BUFFER_USAGE_OHOS, at -> memGetLong(at)));

  private OutputChain() {}

  /**
   * Writes an empty struct for each output, in the list's order, and returns the first one's
   * address.
   */
  static long write(MemoryStack stack, List<Output<?>> outputs) {
    long next = 0;
    for (int i = outputs.size() - 1; i >= 0; i--) {
      next = StructWriter.zeroed(stack, structFor(outputs.get(i)).type(), next, BODY_BYTES);
    }
    return next;
  }

  /** Reads the values that the driver wrote into a chain made by {@link #write}. */
  static Map<Output<?>, Object> read(long head, List<Output<?>> outputs) {
    Map<Output<?>, Object> values = new HashMap<>();
    long struct = head;
    for (Output<?> output : outputs) {
      values.put(output, structFor(output).read().apply(struct + BODY));
      struct = memGetAddress(struct + StructWriter.POINTER);
    }
    return Map.copyOf(values);
  }

  private static OutputStruct structFor(Output<?> output) {
    return requireNonNull(STRUCTS.get(output));
  }

  private static boolean bool(long at) {
    return memGetInt(at) != 0;
  }

  private static ExternalMemory externalMemory(long at) {
    int features = memGetInt(at);
    return new ExternalMemory(
        (features & VK11.VK_EXTERNAL_MEMORY_FEATURE_DEDICATED_ONLY_BIT) != 0,
        (features & VK11.VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT) != 0,
        (features & VK11.VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT) != 0,
        handles(memGetInt(at + 4)),
        handles(memGetInt(at + 8)));
  }

  private static Set<ExternalHandle> handles(int mask) {
    return ExternalHandle.fromVk(mask & KNOWN_HANDLES);
  }

  private static AppliedCompression compression(long at) {
    int mode = Integer.SIZE - Integer.numberOfLeadingZeros(memGetInt(at) & 7);
    int rates = memGetInt(at + 4);
    return new AppliedCompression(
        Compression.Mode.values()[mode],
        IntStream.rangeClosed(1, 24)
            .filter(bits -> (rates & (1 << (bits - 1))) != 0)
            .boxed()
            .collect(Collectors.toSet()));
  }
}
