package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The entry to the rules of {@code VkImageCreateInfo} and of the image query. The rules themselves
 * are in one class for each topic.
 *
 * <p>An image goes through three stages. {@link #universal} needs no device, {@link #onDevice}
 * reads a device's features and limits, and {@link #onAnswer} reads its answer to the image query.
 * For example, a multisampled cube map is invalid everywhere, so it fails in the first stage. A
 * multisampled storage image fails in the second on a device without {@code
 * shaderStorageImageMultisample}. An image with 16 samples fails in the third if the answer lists
 * only 8.
 *
 * <p>Most topics are called behind a gate, which is a condition that every rule of the topic
 * shares. Some topics rely on their gate: {@link SampleRules} takes for granted that the image is
 * multisampled, and would refuse every 3D image if it ran for all of them. The other gates only
 * save time, since a fleet runs these methods hundreds of times for each image.
 *
 * <p>A gate that is too narrow lets an invalid image pass. A new rule must therefore go into a
 * topic whose gate is open for every image that can break it. For example, "{@code PREINITIALIZED}
 * needs linear tiling" is in {@link MemoryRules}, so that topic's gate includes the initial layout.
 * Each rule's failing case in the tests' cases.txt runs through these methods, and catches a gate
 * that keeps the rule from running.
 */
public final class ImageRules {
  private ImageRules() {}

  /** Checks the rules of creation that are the same on every device. */
  public static void universal(ImageDescription image, FaultCollector out) {
    FormatQuery request = image.request();
    ExtentRules.check(image, out);
    UsageRules.check(image, out);
    FormatRules.check(image, out);
    if (image.samples() != 1) {
      SampleRules.check(image, out);
    }
    if (request.flags() != 0) {
      FlagRules.check(image, out);
      SparseRules.check(image, out);
    }
    if (!request.links().isEmpty()) {
      checkLinks(request, out);
    }
    if (VideoRules.concernsVideo(request)) {
      VideoRules.check(image, out);
    }
    if (concernsMemory(image)) {
      MemoryRules.check(image, out);
    }
  }

  /** Checks the rules that depend on a device's features and limits, but not on its answer. */
  public static void onDevice(ImageDescription image, Device device, FaultCollector out) {
    FormatQuery request = image.request();
    DeviceFacts facts = device.facts();
    ExtentRules.check(image, facts, out);
    if ((request.usage() & ~BitMasks.CORE_USAGE) != 0) {
      UsageRules.check(image, facts, out);
    }
    if (image.samples() != 1) {
      SampleRules.check(image, facts, out);
    }
    if (request.flags() != 0) {
      FlagRules.check(image, facts, out);
      SparseRules.check(image, facts, out);
    }
    FormatRules.check(image, facts, out);
    if (VideoRules.concernsVideo(request)) {
      VideoRules.check(request, facts, out);
    }
    if (concernsMemory(image)) {
      MemoryRules.check(image, facts, out);
    }
  }

  /**
   * Checks the rules that depend on a device's format features and on its answer to the query. A
   * refused query has no limits or outputs, so the rules that read those are skipped for it.
   */
  public static void onAnswer(
      ImageDescription image, Device device, QueryAnswer answer, FaultCollector out) {
    FormatRules.checkFeatures(image, device, out);
    if (answer.isSupported()) {
      LimitRules.check(image, answer, out);
      if (!image.request().links().isEmpty()) {
        MemoryRules.checkHandle(image.request(), answer, out);
        VideoRules.checkFormat(image.request(), device, out);
      }
    }
  }

  /**
   * Checks the format features that a program declares in addition to its usage. With {@code
   * viewFormats}, a feature such as linear filtering is needed of the format that the image is
   * sampled through, which need not be the image's own.
   */
  public static void features(
      FormatQuery request, long features, Device device, FaultCollector out) {
    if (features == 0) {
      return;
    }
    Map<Format, Long> byFormat = new LinkedHashMap<>();
    if (request.viewFormats().isEmpty()) {
      byFormat.put(request.format(), features);
    } else {
      for (FormatFeature feature : FormatFeature.fromVk(features)) {
        byFormat.merge(
            ViewUsages.formatFor(feature, request, device), feature.vkValue(), (a, b) -> a | b);
      }
    }
    for (Map.Entry<Format, Long> needed : byFormat.entrySet()) {
      FormatRules.require(
          request.withFormat(needed.getKey()),
          device,
          needed.getValue(),
          "",
          ImageField.FEATURES,
          out);
    }
  }

  /** Checks that a query is valid, which it must be before it is handed to any driver. */
  public static void query(FormatQuery request, FaultCollector out) {
    QueryRules.check(request, out);
    if (!request.links().isEmpty()) {
      checkLinks(request, out);
      if (request.link(ChainLink.Video.class) != null) {
        VideoRules.checkProfiles(request, out);
      }
    }
  }

  /**
   * The gate of {@link MemoryRules}. Those rules are about links in the pNext chain, concurrent
   * sharing, DRM tiling and the initial layout, so an image with none of the four cannot break
   * them. DRM tiling is listed by itself because its rule is broken by a link that is missing.
   */
  private static boolean concernsMemory(ImageDescription image) {
    FormatQuery request = image.request();
    return !request.links().isEmpty()
        || request.queueFamilies() != null
        || request.tiling() == ImageTiling.DRM_FORMAT_MODIFIER
        || image.initialLayout() != ImageLayout.UNDEFINED;
  }

  /** Checks the rules of the pNext chain that are the same for a query and for a create info. */
  private static void checkLinks(FormatQuery request, FaultCollector out) {
    for (int i = 0; i < request.links().size(); i++) {
      ChainLink link = request.links().get(i);
      if (link instanceof ChainLink.ViewFormats list) {
        ViewFormatRules.check(request, list.formats(), out);
      } else if (link instanceof ChainLink.StencilUsage stencil) {
        StencilRules.check(request, stencil, out);
      } else if (link instanceof ChainLink.External external) {
        MemoryRules.checkType(request, external.handle(), out);
      } else if (link instanceof ChainLink.CompressionControl control) {
        MemoryRules.checkPlanes(request, control.compression(), out);
      } else if (link instanceof ChainLink.Video video) {
        VideoRules.checkList(video, out);
      } else if (link instanceof ChainLink.OpticalFlow flow && flow.usage() == 0) {
        out.invalid(
            "VUID-" + flow.struct() + "-usage-requiredbitmask",
            flow.field(),
            "opticalFlow needs at least one usage");
      }
    }
  }

  /** Reports a rule as broken unless the image has the type that {@code what} needs. */
  static void requireType(
      FormatQuery request, ImageType type, String rule, Object what, FaultCollector out) {
    if (request.type() != type) {
      out.invalid(
          rule, ImageField.TYPE, what + " needs type = " + type + ", not " + request.type());
    }
  }

  static void requireTiling(
      FormatQuery request, ImageTiling tiling, String rule, Object what, FaultCollector out) {
    if (request.tiling() != tiling) {
      out.invalid(
          rule,
          ImageField.TILING,
          what + " needs tiling = " + tiling + ", not " + request.tiling());
    }
  }

  static void requireOneSample(
      ImageDescription image, String rule, Object what, FaultCollector out) {
    if (image.samples() != 1) {
      out.invalid(rule, ImageField.SAMPLES, what + " needs samples = 1, not " + image.samples());
    }
  }

  static void requireOneLevel(
      ImageDescription image, String rule, Object what, FaultCollector out) {
    if (image.mipLevels() > 1) {
      out.invalid(
          rule,
          ImageField.MIP_LEVELS,
          what + " needs mipLevels = 1, not " + image.size().text(ImageField.MIP_LEVELS));
    }
  }

  static void requireOneLayer(
      ImageDescription image, String rule, Object what, FaultCollector out) {
    if (image.arrayLayers() != 1) {
      out.invalid(
          rule,
          ImageField.ARRAY_LAYERS,
          what + " needs arrayLayers = 1, not " + image.size().text(ImageField.ARRAY_LAYERS));
    }
  }

  /**
   * Reports a rule as broken if the specification's {@code imageCreateMaybeLinear} is true: the
   * tiling is linear, or the DRM modifier is the linear one, whose value is 0.
   */
  static void requireNotLinear(FormatQuery request, String rule, Object what, FaultCollector out) {
    ChainLink.Modifier drm = request.link(ChainLink.Modifier.class);
    if (request.tiling() == ImageTiling.LINEAR || (drm != null && drm.modifier() == 0)) {
      out.invalid(rule, ImageField.TILING, what + " cannot have LINEAR tiling");
    }
  }
}
