package dev.imagespec.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.imagespec.ColorSpace;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Writes the part of a swapchain's Javadoc that lists what the program must handle itself. A
 * fallback format is picked on the player's surface, so the author may never see it on their own
 * machine. The build proves that it can be created, but not that the picture is right in it.
 */
final class SwapchainFallbackJavadoc {
  private SwapchainFallbackJavadoc() {}

  /** Returns a paragraph with a list, or nothing if the spec leaves the program nothing to do. */
  static CodeBlock describe(Spec spec) {
    List<String> duties = new ArrayList<>();
    if (differ(spec, Format::isSrgb)) {
      duties.add(
          """
          <b>Only some of the formats are sRGB.</b> An sRGB format encodes the colours that shaders,
          clears and blits write, and blends them in linear light. The others store them as they are.
          Where {@code format().isSrgb()} is false, encode the colours in the last shader, or the
          picture will be too dark.""");
    }
    if (differ(spec, SwapchainFallbackJavadoc::channelOrder)) {
      duties.add(
          """
          <b>The formats store their channels in different orders.</b> Shaders, clears and blits
          reorder them for you. A copy does not, so a screenshot or an upload must swap red and blue
          according to {@code format()}.""");
    }
    if (differ(spec, SwapchainFallbackJavadoc::channelSizes)) {
      duties.add(
          """
          <b>The formats have channels of different sizes.</b> A copy to or from the image must lay
          out its texels according to {@code format()}.""");
    }
    if (spec.formats().size() > 1) {
      duties.add(
          """
          Create the render passes and pipelines that draw into the swapchain, and any image that is
          resolved into it, with {@code format()}.""");
      if (mayBeStorage(spec)) {
        duties.add(
            """
            A shader that stores into the image cannot name one format for all of them. Declare the
            image without a format there, and have {@code %s} among the
            spec's features."""
                .formatted(FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT));
      }
    }
    if (spec.presentation().colorSpace() != ColorSpace.SRGB_NONLINEAR) {
      duties.add(
          """
          Create the instance with {@code VK_EXT_swapchain_colorspace}, and write colours that are
          meant for %s."""
              .formatted(spec.presentation().colorSpace()));
    }
    CodeBlock.Builder text = CodeBlock.builder();
    if (!duties.isEmpty()) {
      text.add("\n<p>The program must handle the following itself:\n<ul>\n");
      duties.forEach(duty -> text.add("<li>$L\n", duty));
      text.add("</ul>\n");
    }
    return text.build();
  }

  private static boolean differ(Spec spec, Function<Format, ?> property) {
    return spec.formats().stream().map(property).distinct().count() > 1;
  }

  private static boolean mayBeStorage(Spec spec) {
    return ImageUsage.fromVk(spec.request().usage() | spec.optionalUsage())
        .contains(ImageUsage.STORAGE);
  }

  /** Returns the order of red, green and blue in memory, such as [B, G, R]. */
  private static List<Character> channelOrder(Format format) {
    return inMemoryOrder(format).stream()
        .map(Format.Component::name)
        .filter(name -> name != 'A')
        .toList();
  }

  private static List<Integer> channelSizes(Format format) {
    return inMemoryOrder(format).stream().map(Format.Component::bits).toList();
  }

  /**
   * A packed format names its channels from the highest bits down, and the lowest bits come first
   * in little-endian memory. So A8B8G8R8_UNORM_PACK32 has the same bytes as R8G8B8A8_UNORM.
   */
  private static List<Format.Component> inMemoryOrder(Format format) {
    List<Format.Component> channels = new ArrayList<>(format.components());
    if (format.name().contains("_PACK")) {
      Collections.reverse(channels);
    }
    return channels;
  }
}
