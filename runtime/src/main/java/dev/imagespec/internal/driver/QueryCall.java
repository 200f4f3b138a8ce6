package dev.imagespec.internal.driver;

import static org.lwjgl.system.MemoryUtil.memPutInt;

import dev.imagespec.Extent;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VK11;

/**
 * Calls one of the driver's functions for the image query.
 *
 * @param device the address of the {@code VkPhysicalDevice}
 * @param entry which of the three functions it is
 * @param function the address of that function
 */
record QueryCall(long device, QueryEntryPoint entry, long function) {

  private static final int PROPERTIES_BYTES = 32;

  /** A longer list of video profiles gets memory of its own, since it could overflow the stack. */
  private static final int PROFILES_ON_STACK = 8;

  /**
   * Asks the driver.
   *
   * @param raw whether to return the properties that the driver wrote even when it refuses. The
   *     struct is filled with ones beforehand, so that the audit can see whether it was cleared.
   */
  QueryAnswer ask(FormatQuery request, boolean raw) {
    boolean chained = entry != QueryEntryPoint.VULKAN_1_0 && !request.isPlain();
    if (chained && request.link(ChainLink.Video.class) != null) {
      return onStack(request, stack -> ask(stack, request, true, raw));
    }
    try (MemoryStack stack = MemoryStack.stackPush()) {
      return ask(stack, request, chained, raw);
    }
  }

  /** Runs some work with a stack that is large enough for the request's chain. */
  static <T> T onStack(FormatQuery request, Function<MemoryStack, T> work) {
    ChainLink.Video video = request.link(ChainLink.Video.class);
    if (video != null && video.profiles().size() > PROFILES_ON_STACK) {
      int bytes =
          Math.addExact(
              1 << 16, Math.multiplyExact(video.profiles().size(), VideoChain.BYTES_PER_PROFILE));
      // By address, since the functions for buffers differ between LWJGL 3.3 and 3.4.
      long memory = MemoryUtil.nmemAllocChecked(bytes);
      try {
        return work.apply(MemoryStack.ncreate(memory, bytes).push());
      } finally {
        MemoryUtil.nmemFree(memory);
      }
    }
    try (MemoryStack stack = MemoryStack.stackPush()) {
      return work.apply(stack);
    }
  }

  private QueryAnswer ask(MemoryStack stack, FormatQuery request, boolean chained, boolean raw) {
    List<Output<?>> outputs = chained ? request.outputs() : List.of();
    long outputChain = outputs.isEmpty() ? 0 : OutputChain.write(stack, outputs);
    long out =
        StructWriter.header(
            stack, VK11.VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2, outputChain, PROPERTIES_BYTES);
    if (raw) {
      MemoryUtil.memSet(out + StructWriter.BODY, 1, PROPERTIES_BYTES);
    }
    int result =
        entry == QueryEntryPoint.VULKAN_1_0
            ? callPlain(request, out + StructWriter.BODY)
            : JNI.callPPPI(device, info(stack, request, chained), out, function);
    QueryStatus status = QueryResultCodes.status(result, entry.function);
    if (status != QueryStatus.SUPPORTED && !raw) {
      return QueryAnswer.refusedByDriver(status);
    }
    return new QueryAnswer(
        status,
        readProperties(out + StructWriter.BODY),
        outputs.isEmpty() ? Map.of() : OutputChain.read(outputChain, outputs),
        true,
        List.of());
  }

  /** Reads the {@code VkImageFormatProperties} at an address. */
  private static ImageFormatProperties readProperties(long at) {
    return new ImageFormatProperties(
        new Extent(readCount(at), readCount(at + 4), readCount(at + 8)),
        readCount(at + 12),
        readCount(at + 16),
        MemoryUtil.memGetInt(at + 20),
        MemoryUtil.memGetLong(at + 24));
  }

  private static int readCount(long at) {
    return FactsReader.clamp(MemoryUtil.memGetInt(at));
  }

  private int callPlain(FormatQuery request, long properties) {
    return JNI.callPPI(
        device,
        request.format().vkValue(),
        request.type().vkValue(),
        request.tiling().vkValue(),
        (int) request.usage(),
        (int) request.flags(),
        properties,
        function);
  }

  private static long info(MemoryStack stack, FormatQuery request, boolean chained) {
    long chain = chained ? InputChain.write(stack, request, false) : 0;
    long info =
        StructWriter.header(
            stack,
            VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2,
            chain,
            5 * Integer.BYTES);
    long body = info + StructWriter.BODY;
    memPutInt(body, request.format().vkValue());
    memPutInt(body + 4, request.type().vkValue());
    memPutInt(body + 8, request.tiling().vkValue());
    memPutInt(body + 12, (int) request.usage());
    memPutInt(body + 16, (int) request.flags());
    return info;
  }
}
