package dev.imagespec.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.googlejavaformat.java.Formatter;
import com.google.googlejavaformat.java.FormatterException;
import dev.imagespec.generator.VkXml.Constant;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Writes the enums of the vocabulary, and one interface per image usage. */
final class VocabularyWriter {
  /** An enum to write: its Java name, the C type it mirrors, and that type's prefix. */
  private record EnumSource(String name, String group, String prefix, String summary) {}

  private static final List<EnumSource> BITS =
      List.of(
          new EnumSource(
              "ImageUsage", "VkImageUsageFlagBits", "IMAGE_USAGE", "What an image is used for"),
          new EnumSource(
              "ImageFlag", "VkImageCreateFlagBits", "IMAGE_CREATE", "A create flag of an image"),
          new EnumSource(
              "FormatFeature",
              "VkFormatFeatureFlagBits2",
              "FORMAT_FEATURE",
              "Something a device can do with a format"),
          new EnumSource(
              "ImageAspect",
              "VkImageAspectFlagBits",
              "IMAGE_ASPECT",
              "A part of an image's texels"),
          new EnumSource(
              "ExternalHandle",
              "VkExternalMemoryHandleTypeFlagBits",
              "EXTERNAL_MEMORY_HANDLE_TYPE",
              "How an image's memory is shared with another API or process"),
          new EnumSource(
              "CompositeAlpha",
              "VkCompositeAlphaFlagBitsKHR",
              "COMPOSITE_ALPHA",
              "How the alpha of a swapchain's images blends its window with what lies behind it"),
          new EnumSource(
              "SurfaceTransform",
              "VkSurfaceTransformFlagBitsKHR",
              "SURFACE_TRANSFORM",
              "How a picture is turned or mirrored, relative to the screen's natural orientation"),
          new EnumSource(
              "query.OpticalFlowUsage",
              "VkOpticalFlowUsageFlagBitsNV",
              "OPTICAL_FLOW_USAGE",
              "An image's role in an optical flow session"),
          new EnumSource(
              "query.DataGraphOpticalFlowUsage",
              "VkDataGraphOpticalFlowImageUsageFlagBitsARM",
              "DATA_GRAPH_OPTICAL_FLOW_IMAGE_USAGE",
              "An image's role in a data graph's optical flow"),
          new EnumSource(
              "query.ChromaSubsampling",
              "VkVideoChromaSubsamplingFlagBitsKHR",
              "VIDEO_CHROMA_SUBSAMPLING",
              "A video's chroma resolution"),
          new EnumSource(
              "query.VideoDecodeUsage",
              "VkVideoDecodeUsageFlagBitsKHR",
              "VIDEO_DECODE_USAGE",
              "Why a video is decoded"),
          new EnumSource(
              "query.VideoEncodeUsage",
              "VkVideoEncodeUsageFlagBitsKHR",
              "VIDEO_ENCODE_USAGE",
              "Why a video is encoded"),
          new EnumSource(
              "query.VideoContent",
              "VkVideoEncodeContentFlagBitsKHR",
              "VIDEO_ENCODE_CONTENT",
              "What an encoded video shows"));

  private static final List<EnumSource> VALUES =
      List.of(
          new EnumSource(
              "ImageType", "VkImageType", "IMAGE_TYPE", "How many dimensions an image has"),
          new EnumSource(
              "ImageTiling", "VkImageTiling", "IMAGE_TILING", "How texels lie in memory"),
          new EnumSource(
              "ImageLayout",
              "VkImageLayout",
              "IMAGE_LAYOUT",
              "A layout that an image may be created in"),
          new EnumSource(
              "ImageViewType", "VkImageViewType", "IMAGE_VIEW_TYPE", "How a shader sees an image"),
          new EnumSource(
              "ComponentSwizzle",
              "VkComponentSwizzle",
              "COMPONENT_SWIZZLE",
              "Where a channel of a view takes its value from"),
          new EnumSource(
              "ColorSpace",
              "VkColorSpaceKHR",
              "COLOR_SPACE",
              "How a display interprets the colours of a swapchain's images"),
          new EnumSource(
              "PresentMode",
              "VkPresentModeKHR",
              "PRESENT_MODE",
              "When the images that a program presents reach the display"),
          new EnumSource(
              "query.PictureLayout",
              "VkVideoDecodeH264PictureLayoutFlagBitsKHR",
              "VIDEO_DECODE_H264_PICTURE_LAYOUT",
              "How the fields of an H.264 picture are stored"),
          new EnumSource(
              "query.VideoTuning",
              "VkVideoEncodeTuningModeKHR",
              "VIDEO_ENCODE_TUNING_MODE",
              "What an encoder should favour"));

  private static final Set<String> INITIAL_LAYOUTS =
      Set.of("UNDEFINED", "PREINITIALIZED", "ZERO_INITIALIZED");

  private final VkXml xml;
  private final String vendors;
  private final String stamp;
  private final Map<String, String> files = new TreeMap<>();

  private VocabularyWriter(VkXml xml) {
    this.xml = xml;
    stamp = "// Generated by tools/generator from vk.xml " + xml.version() + ". Do not edit.\n";
    vendors =
        xml.section("tags", "tag").stream()
            .map(t -> t.getAttribute("name"))
            .collect(Collectors.joining("|", "_(", ")$"));
  }

  /** Returns the Java sources, by their paths below the source root. */
  static Map<String, String> sources(VkXml xml) throws IOException {
    VocabularyWriter out = new VocabularyWriter(xml);
    for (EnumSource source : BITS) {
      out.writeEnum(source, "Bits");
    }
    for (EnumSource source : VALUES) {
      out.writeEnum(source, "Values");
    }
    out.writeFormats();
    out.writeUsageInterfaces();
    out.write(
        "internal.registry.DeviceFeature", "DeviceFeature", "", FeatureStructs.constants(xml));
    return out.files;
  }

  private void writeEnum(EnumSource source, String template) throws IOException {
    boolean bits = template.equals("Bits");
    List<String> constants = new ArrayList<>();
    for (Constant c : xml.constants(source.group())) {
      String name = javaName(source.prefix(), c.name());
      boolean unwanted = source.name().equals("ImageLayout") && !INITIAL_LAYOUTS.contains(name);
      if (!unwanted && !(bits && c.value() == 0)) {
        String value = bits ? "1L << " + Long.numberOfTrailingZeros(c.value()) : "" + c.value();
        constants.add(constant(name, c.name(), value + ", " + names(c)));
      }
    }
    write(
        source.name(), template, source.summary() + ": {@code " + source.group() + "}.", constants);
  }

  private void writeFormats() throws IOException {
    Map<String, Element> traits = new HashMap<>();
    xml.section("formats", "format").forEach(f -> traits.put(f.getAttribute("name"), f));
    List<String> constants = new ArrayList<>();
    for (Constant c : xml.constants("VkFormat")) {
      Element f = traits.get(c.name());
      String text = f == null ? "|0|1,1,1||0||" : encodeTraits(f);
      String arguments = c.value() + ", " + names(c) + ", \"" + text + "\"";
      constants.add(constant(javaName("FORMAT", c.name()), c.name(), arguments));
    }
    write("Format", "Format", "", constants);
  }

  /** Encodes a format's traits in the text that {@code FormatTraits} parses. */
  private String encodeTraits(Element f) {
    return String.join(
        "|",
        f.getAttribute("class"),
        f.getAttribute("blockSize"),
        f.hasAttribute("blockExtent") ? f.getAttribute("blockExtent") : "1,1,1",
        f.getAttribute("compressed"),
        f.hasAttribute("chroma") ? f.getAttribute("chroma") : "0",
        VkXml.children(f, "component").stream()
            .map(
                c ->
                    c.getAttribute("name")
                        + c.getAttribute("bits").replace("compressed", "0")
                        + ":"
                        + c.getAttribute("numericFormat"))
            .collect(Collectors.joining(",")),
        VkXml.children(f, "plane").stream()
            .map(p -> javaName("FORMAT", p.getAttribute("compatible")))
            .collect(Collectors.joining(",")));
  }

  private void writeUsageInterfaces() throws IOException {
    for (Constant c : xml.constants("VkImageUsageFlagBits")) {
      String usage = javaName("IMAGE_USAGE", c.name());
      String type =
          Arrays.stream(usage.split("_"))
              .map(w -> w.charAt(0) + w.substring(1).toLowerCase(Locale.ROOT))
              .collect(Collectors.joining("", "", "Image"));
      write(type, "Usage", "An image whose spec has {@link ImageUsage#" + usage + "}.", List.of());
    }
  }

  /** Drops a Vulkan name's prefix and suffixes, and rearranges what would start with a digit. */
  private String javaName(String prefix, String vkName) {
    String name =
        vkName
            .replaceFirst("^VK_" + prefix + "_(2_)?", "")
            .replaceFirst(vendors, "")
            .replaceFirst("_BIT$", "");
    if (prefix.endsWith("_TYPE") && !prefix.startsWith("EXTERNAL")) {
      return "TYPE_" + name;
    }
    return name.replaceFirst("^2D_(ARRAY|VIEW)_", "$1_2D_").replaceFirst("^(4\\d\\d)$", "YUV_$1");
  }

  /**
   * Returns a string literal with the Vulkan name, and then the aliases that differ from it by more
   * than a vendor suffix.
   */
  private String names(Constant c) {
    Set<String> stems = new HashSet<>();
    return Stream.concat(Stream.of(c.name()), xml.aliasesOf(c.name()).stream())
        .filter(n -> stems.add(n.replaceFirst(vendors, "")))
        .collect(Collectors.joining(" ", "\"", "\""));
  }

  static String constant(String name, String vkName, String arguments) {
    return "/** {@code " + vkName + "}. */\n" + name + "(" + arguments + ")";
  }

  private void write(String relativeName, String template, String summary, List<String> constants)
      throws IOException {
    String name = "dev.imagespec." + relativeName;
    int dot = name.lastIndexOf('.');
    try (InputStream in = VocabularyWriter.class.getResourceAsStream(template + ".template")) {
      String source =
          new String(requireNonNull(in, template).readAllBytes(), UTF_8)
              .replace("$package", name.substring(0, dot))
              .replace("$Name", name.substring(dot + 1))
              .replace("$summary", summary)
              .replace("$constants", String.join(",\n", constants))
              .replace("import " + name.substring(0, dot) + ".VulkanBit;\n", "");
      files.put(name.replace('.', '/') + ".java", new Formatter().formatSource(stamp + source));
    } catch (FormatterException e) {
      throw new IllegalStateException("the source of " + name + " does not parse", e);
    }
  }
}
