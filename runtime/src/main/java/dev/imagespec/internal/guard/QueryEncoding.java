package dev.imagespec.internal.guard;

import dev.imagespec.Extent;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.ExternalMemory;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Encodes the parent's questions and the child's answers as lines of words.
 *
 * <p>An image query is the GPU's index, the format, type, tiling, usage, flags, stencil usage and
 * handle type, and then any view formats. Its answer is the status, the members of {@code
 * VkImageFormatProperties} and the compatible handle types.
 */
final class QueryEncoding {
  /** The question that asks for the facts of all GPUs. */
  static final String GPUS = "gpus";

  /**
   * The word that starts a job. A GPU's index and the class name of a {@link ChildJob} follow it.
   */
  static final String JOB = "job";

  private QueryEncoding() {}

  /**
   * Encodes the query for a spec. A spec can only have the three pNext links that are allowed here.
   */
  static String encodeQuestion(int gpu, FormatQuery request) {
    for (ChainLink link : request.links()) {
      if (!(link instanceof ChainLink.ViewFormats
          || link instanceof ChainLink.StencilUsage
          || link instanceof ChainLink.External)) {
        throw new IllegalStateException("the child JVM cannot be asked with " + link.struct());
      }
    }
    Stream<?> fixedWords =
        Stream.of(
            gpu,
            request.format(),
            request.type(),
            request.tiling(),
            request.usage(),
            request.flags(),
            request.stencilUsage(),
            String.valueOf(request.handle()));
    return joinWords(Stream.concat(fixedWords, request.viewFormats().stream()));
  }

  private static String joinWords(Stream<?> words) {
    return words.map(String::valueOf).collect(Collectors.joining(" "));
  }

  static FormatQuery decodeQuestion(String[] words) {
    return FormatQuery.of(
            Format.valueOf(words[1]),
            ImageType.valueOf(words[2]),
            ImageTiling.valueOf(words[3]),
            Long.parseLong(words[4]),
            Long.parseLong(words[5]))
        .withSpecLinks(
            Arrays.stream(words).skip(8).map(Format::valueOf).toList(),
            Long.parseLong(words[6]),
            words[7].equals("null") ? null : ExternalHandle.valueOf(words[7]));
  }

  /** Encodes an answer. Of its output structs, the rules need only the compatible handle types. */
  static String encodeAnswer(QueryAnswer answer) {
    ImageFormatProperties p = answer.properties();
    long handles =
        answer.outputs().get(Output.EXTERNAL_MEMORY) instanceof ExternalMemory memory
            ? VulkanBit.toVk(memory.compatibleHandles())
            : 0;
    return joinWords(
        Stream.of(
            answer.status(),
            p.maxExtent().width(),
            p.maxExtent().height(),
            p.maxExtent().depth(),
            p.maxMipLevels(),
            p.maxArrayLayers(),
            p.sampleCounts(),
            p.maxResourceSize(),
            handles));
  }

  static QueryAnswer decodeAnswer(String reply) {
    String[] words = reply.split(" ", -1);
    int[] n = new int[6];
    for (int i = 0; i < n.length; i++) {
      n[i] = Integer.parseInt(words[i + 1]);
    }
    ImageFormatProperties properties =
        new ImageFormatProperties(
            new Extent(n[0], n[1], n[2]), n[3], n[4], n[5], Long.parseLong(words[7]));
    ExternalMemory memory =
        new ExternalMemory(
            false, false, false, Set.of(), ExternalHandle.fromVk(Long.parseLong(words[8])));
    return new QueryAnswer(
        QueryStatus.valueOf(words[0]),
        properties,
        Map.of(Output.EXTERNAL_MEMORY, memory),
        true,
        List.of());
  }
}
