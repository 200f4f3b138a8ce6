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
  private record Kind(String name, String group, String prefix, String summary) {}

  private static final List<Kind> BITS =
      List.of(
          new Kind(
              "ImageUsage", "VkImageUsageFlagBits", "IMAGE_USAGE", "What an image is used for"),
          new Kind(
              "ImageFlag", "VkImageCreateFlagBits", "IMAGE_CREATE", "A create flag of an image"),
          new Kind(
              "FormatFeature",
              "VkFormatFeatureFlagBits2",
              "FORMAT_FEATURE",
              "Something a device can do with a format"),
          new Kind(
              "ImageAspect",
              "VkImageAspectFlagBits",
              "IMAGE_ASPECT",
              "A part of an image's texels"),
          new Kind(
              "ExternalHandle",
              "VkExternalMemoryHandleTypeFlagBits",
              "EXTERNAL_MEMORY_HANDLE_TYPE",
              "How an image's memory is shared with another API or process"),
          new Kind(
              "CompositeAlpha",
              "VkCompositeAlphaFlagBitsKHR",
              "COMPOSITE_ALPHA",
              "How the alpha of a swapchain's images blends its window with what lies behind it"),
          new Kind(
              "SurfaceTransform",
              "VkSurfaceTransformFlagBitsKHR",
              "SURFACE_TRANSFORM",
              "How a picture is turned or mirrored, relative to the screen's natural orientation"),
          new Kind(
              "query.OpticalFlowUsage",
              "VkOpticalFlowUsageFlagBitsNV",
              "OPTICAL_FLOW_USAGE",
              "An image's role in an optical flow session"),
          new Kind(
              "query.DataGraphOpticalFlowUsage",
              "VkDataGraphOpticalFlowImageUsageFlagBitsARM",
              "DATA_GRAPH_OPTICAL_FLOW_IMAGE_USAGE",
              "An image's role in a data graph's optical flow"),
          new Kind(
              "query.ChromaSubsampling",
              "VkVideoChromaSubsamplingFlagBitsKHR",
              "VIDEO_CHROMA_SUBSAMPLING",
              "A video's chroma resolution"),
          new Kind(
              "query.VideoDecodeUsage",
              "VkVideoDecodeUsageFlagBitsKHR",
              "VIDEO_DECODE_USAGE",
              "Why a video is decoded"),
          new Kind(
              "query.VideoEncodeUsage",
              "VkVideoEncodeUsageFlagBitsKHR",
              "VIDEO_ENCODE_USAGE",
              "Why a video is encoded"),
          new Kind(
              "query.VideoContent",
              "VkVideoEncodeContentFlagBitsKHR",
              "VIDEO_ENCODE_CONTENT",
              "What an encoded video shows"));

  private static final List<Kind> VALUES =
      List.of(
          new Kind("ImageType", "VkImageType", "IMAGE_TYPE", "How many dimensions an image has"),
          new Kind("ImageTiling", "VkImageTiling", "IMAGE_TILING", "How texels lie in memory"),
          new Kind(
              "ImageLayout",
              "VkImageLayout",
              "IMAGE_LAYOUT",
              "A layout that an image may be created in"),
          new Kind(
              "ImageViewType", "VkImageViewType", "IMAGE_VIEW_TYPE", "How a shader sees an image"),
          new Kind(
              "ComponentSwizzle",
              "VkComponentSwizzle",
              "COMPONENT_SWIZZLE",
              "Where a channel of a view takes its value from"),
          new Kind(
              "ColorSpace",
              "VkColorSpaceKHR",
              "COLOR_SPACE",
              "How a display interprets the colours of a swapchain's images"),
          new Kind(
              "PresentMode",
              "VkPresentModeKHR",
              "PRESENT_MODE",
              "When the images that a program presents reach the display"),
          new Kind(
              "query.PictureLayout",
              "VkVideoDecodeH264PictureLayoutFlagBitsKHR",
              "VIDEO_DECODE_H264_PICTURE_LAYOUT",
              "How the fields of an H.264 picture are stored"),
          new Kind(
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

  /** Java sources by their path below the source root. */
  static Map<String, String> sources(VkXml xml) throws IOException {
    VocabularyWriter out = new VocabularyWriter(xml);
    for (Kind kind : BITS) {
      out.writeEnum(kind, "Bits");
    }
    for (Kind kind : VALUES) {
      out.writeEnum(kind, "Values");
    }
    out.writeFormats();
    out.writeUsageInterfaces();
    out.write(
        "internal.registry.DeviceFeature", "DeviceFeature", "", FeatureStructs.constants(xml));
    return out.files;
  }

  private void writeEnum(Kind kind, String template) throws IOException {
    boolean bits = template.equals("Bits");
    List<String> constants = new ArrayList<>();
    for (Constant c : xml.constants(kind.group())) {
      String name = javaName(kind.prefix(), c.name());
      boolean unwanted = kind.name().equals("ImageLayout") && !INITIAL_LAYOUTS.contains(name);
      if (!unwanted && !(bits && c.value() == 0)) {
        String value = bits ? "1L << " + Long.numberOfTrailingZeros(c.value()) : "" + c.value();
        constants.add(constant(name, c.name(), value + ", " + names(c)));
      }
    }
    write(kind.name(), template, kind.summary() + ": {@code " + kind.group() + "}.", constants);
  }

  private void writeFormats() throws IOException {
    Map<String, Element> traits = new HashMap<>();
    xml.section("formats", "format").forEach(f -> traits.put(f.getAttribute("name"), f));
    List<String> constants = new ArrayList<>();
    for (Constant c : xml.constants("VkFormat")) {
      Element f = traits.get(c.name());
      String text = f == null ? "|0|1,1,1||0||" : traitsOf(f);
      String arguments = c.value() + ", " + names(c) + ", \"" + text + "\"";
      constants.add(constant(javaName("FORMAT", c.name()), c.name(), arguments));
    }
    write("Format", "Format", "", constants);
  }

  private String traitsOf(Element f) {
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

  /** The Vulkan name, then those aliases that differ by more than a vendor suffix. */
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
