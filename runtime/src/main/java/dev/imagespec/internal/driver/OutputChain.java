package dev.imagespec.internal.driver;

import static dev.imagespec.internal.driver.StructWriter.BODY;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;

import dev.imagespec.ExternalHandle;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.QueryAnswer;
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
import org.jspecify.annotations.Nullable;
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
  /** An output's sType, and how to read the body at an address. */
  private record Layout(int type, LongFunction<Object> read) {}

  /** No output's body is longer. */
  private static final int BODY_BYTES = 16;

  /** LWJGL has no binding for VK_OHOS_external_memory. */
  private static final int NATIVE_BUFFER_USAGE_OHOS = 1000452000;

  private static final long KNOWN_HANDLES = VulkanBit.toVk(ExternalHandle.values());

  /** An answer whose one output is external memory, with the three masks that it was read from. */
  private record Shared(QueryAnswer answer, long featuresAndExports, int compatible) {}

  /**
   * Building the sets of handles costs more than the query, and a driver gives few distinct ones.
   * Threads may race here: the loser only allocates.
   */
  private static final @Nullable Shared[] SHARED = new Shared[16];

  private static final Layout EXTERNAL =
      new Layout(
          VK11.VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES, OutputChain::externalMemory);

  private static final Map<Output<?>, Layout> LAYOUTS =
      Map.of(
          Output.YCBCR_DESCRIPTOR_COUNT,
              new Layout(
                  VK11.VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_IMAGE_FORMAT_PROPERTIES,
                  at -> memGetInt(at)),
          Output.LOD_GATHER,
              new Layout(
                  AMDTextureGatherBiasLod
                      .VK_STRUCTURE_TYPE_TEXTURE_LOD_GATHER_FORMAT_PROPERTIES_AMD,
                  OutputChain::bool),
          Output.ANDROID_HARDWARE_BUFFER_USAGE,
              new Layout(
                  ANDROIDExternalMemoryAndroidHardwareBuffer
                      .VK_STRUCTURE_TYPE_ANDROID_HARDWARE_BUFFER_USAGE_ANDROID,
                  at -> memGetLong(at)),
          Output.CUBIC_FILTER,
              new Layout(
                  EXTFilterCubic
                      .VK_STRUCTURE_TYPE_FILTER_CUBIC_IMAGE_VIEW_IMAGE_FORMAT_PROPERTIES_EXT,
                  at -> new CubicFilter(bool(at), bool(at + 4))),
          Output.HOST_COPY,
              new Layout(
                  VK14.VK_STRUCTURE_TYPE_HOST_IMAGE_COPY_DEVICE_PERFORMANCE_QUERY,
                  at -> new HostCopy(bool(at), bool(at + 4))),
          Output.COMPRESSION,
              new Layout(
                  EXTImageCompressionControl.VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_PROPERTIES_EXT,
                  OutputChain::compression),
          Output.SUBSAMPLED_DESCRIPTOR_COUNT,
              new Layout(
                  EXTDescriptorHeap.VK_STRUCTURE_TYPE_SUBSAMPLED_IMAGE_FORMAT_PROPERTIES_EXT,
                  at -> memGetInt(at)),
          Output.OHOS_NATIVE_BUFFER_USAGE,
              new Layout(NATIVE_BUFFER_USAGE_OHOS, at -> memGetLong(at)));

  private OutputChain() {}

  /** Returns the head of the chain, in the list's order. */
  static long write(MemoryStack stack, List<Output<?>> outputs) {
    long next = 0;
    for (int i = outputs.size() - 1; i >= 0; i--) {
      next = StructWriter.zeroed(stack, layout(outputs.get(i)).type(), next, BODY_BYTES);
    }
    return next;
  }

  /** A supported answer with its outputs. */
  static QueryAnswer answer(QueryAnswer plain, long head, List<Output<?>> outputs) {
    if (outputs.size() > 1 || outputs.get(0) != Output.EXTERNAL_MEMORY) {
      return withOutputs(plain, head, outputs);
    }
    long featuresAndExports = memGetLong(head + BODY);
    int compatible = memGetInt(head + BODY + 8);
    int slot =
        (compatible + plain.properties().maxMipLevels() + plain.properties().sampleCounts())
            & (SHARED.length - 1);
    Shared seen = SHARED[slot];
    if (seen == null
        || seen.compatible() != compatible
        || seen.featuresAndExports() != featuresAndExports
        || !seen.answer().properties().equals(plain.properties())) {
      seen = new Shared(withOutputs(plain, head, outputs), featuresAndExports, compatible);
      SHARED[slot] = seen;
    }
    return seen.answer();
  }

  private static QueryAnswer withOutputs(QueryAnswer plain, long head, List<Output<?>> outputs) {
    return new QueryAnswer(
        plain.status(), plain.properties(), read(head, outputs), true, List.of());
  }

  static Map<Output<?>, Object> read(long head, List<Output<?>> outputs) {
    Map<Output<?>, Object> values = new HashMap<>();
    long struct = head;
    for (Output<?> output : outputs) {
      values.put(output, layout(output).read().apply(struct + BODY));
      struct = memGetAddress(struct + StructWriter.POINTER);
    }
    return Map.copyOf(values);
  }

  private static Layout layout(Output<?> output) {
    return output == Output.EXTERNAL_MEMORY ? EXTERNAL : requireNonNull(LAYOUTS.get(output));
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
