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

/** Runs the topics that an image or a request touches. */
public final class ImageRules {
  private ImageRules() {}

  /** The creation rules that hold on every device. */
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
      links(request, out);
    }
    if (concernsVideo(request)) {
      VideoRules.check(image, out);
    }
    if (concernsMemory(image)) {
      MemoryRules.check(image, out);
    }
  }

  /** The creation rules that depend on a device's features and limits, but not on its answer. */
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
    if (concernsVideo(request)) {
      VideoRules.check(request, facts, out);
    }
    if (concernsMemory(image)) {
      MemoryRules.check(image, facts, out);
    }
  }

  /** The creation rules that depend on a device's answer and its format features. */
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

  /** The format features that a program asks for beside its usage. */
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

  /** What a query must meet before any device sees it. */
  public static void query(FormatQuery request, FaultCollector out) {
    QueryRules.check(request, out);
    if (!request.links().isEmpty()) {
      links(request, out);
      if (request.link(ChainLink.Video.class) != null) {
        VideoRules.checkProfiles(request, out);
      }
    }
  }

  // These two stand here so that an ordinary image loads neither topic.
  private static boolean concernsVideo(FormatQuery request) {
    return ((request.usage() & ~BitMasks.CORE_USAGE) != 0
            || request.flags() != 0
            || !request.links().isEmpty())
        && VideoRules.apply(request);
  }

  private static boolean concernsMemory(ImageDescription image) {
    FormatQuery request = image.request();
    return !request.links().isEmpty()
        || request.queueFamilies() != null
        || request.tiling() == ImageTiling.DRM_FORMAT_MODIFIER
        || image.initialLayout() != ImageLayout.UNDEFINED;
  }

  /** The rules of each link, which a query and a create info share. */
  private static void links(FormatQuery request, FaultCollector out) {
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

  /** The rule that a field's value works only with one image type. */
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

  /** {@code imageCreateMaybeLinear}: linear tiling, or DRM's linear modifier, which is 0. */
  static void requireNotLinear(FormatQuery request, String rule, Object what, FaultCollector out) {
    ChainLink.Modifier drm = request.link(ChainLink.Modifier.class);
    if (request.tiling() == ImageTiling.LINEAR || (drm != null && drm.modifier() == 0)) {
      out.invalid(rule, ImageField.TILING, what + " cannot have LINEAR tiling");
    }
  }
}
