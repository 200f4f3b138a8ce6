package dev.imagespec.internal.file;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.profile.DraftText;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.text.VulkanNames;
import dev.imagespec.internal.text.Words;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One entry of a profile file's "capabilities". Names newer than our registry are passed over. */
final class Capability {
  static final VulkanNames<Format> FORMATS = new VulkanNames<>(Format.class, Format::vkName);
  private static final VulkanNames<FormatFeature> FEATURES =
      new VulkanNames<>(FormatFeature.class, FormatFeature::vkName);
  private static final Pattern SAMPLE_COUNT =
      Pattern.compile("VK_SAMPLE_COUNT_(\\d{1,2})_BIT", Pattern.CASE_INSENSITIVE);

  final Draft stated = new Draft();

  /** Whether it holds properties that only one particular device has. */
  boolean identifiesDevice;

  String deviceName = "";
  int queueFamilies;

  private Capability() {}

  static Capability read(JsonInput in) throws IOException {
    Capability c = new Capability();
    in.members(
        name -> {
          switch (name) {
            case "extensions" -> c.extensions(in);
            case "features" -> c.features(in);
            case "properties" -> c.properties(in);
            case "formats" -> in.members(format -> c.format(in, FORMATS.find(format)));
            case "queueFamiliesProperties" ->
                in.elements(
                    () -> {
                      c.queueFamilies++;
                      in.skip();
                    });
            default -> in.skip();
          }
        });
    return c;
  }

  private void extensions(JsonInput in) throws IOException {
    if (in.isObject()) {
      in.members(
          name -> {
            extension(name);
            in.skip();
          });
    } else {
      in.elements(() -> extension(in.text()));
    }
  }

  private void extension(String name) {
    if (Registry.matters(name)) {
      stated.extensions.add(name);
    }
  }

  /** A member's name is enough, so every alias and promotion of its struct is understood. */
  private void features(JsonInput in) throws IOException {
    in.members(
        name -> {
          DeviceFeature feature = DraftText.feature(name);
          if (in.isObject()) {
            features(in);
          } else if (feature != null) {
            stated.feature(feature, in.bool());
          } else {
            in.skip();
          }
        });
  }

  private void properties(JsonInput in) throws IOException {
    in.members(
        name -> {
          Limit limit = DraftText.limit(name);
          if (limit != null && limit.isBoolean()) {
            stated.limit(limit, in.bool() ? 1 : 0);
          } else if (limit != null) {
            stated.limit(
                limit, limit.isMask ? (int) (in.mask(Capability::sampleCount) & 0x7F) : in.count());
          } else if (name.equals("minFragmentDensityTexelSize")) {
            in.members(side -> texelSize(in, DraftText.limit(name + "." + side)));
          } else if (in.isObject()) {
            properties(in);
          } else if (name.equals("deviceName")) {
            deviceName = Words.oneLine(in.text());
            identifiesDevice = true;
          } else {
            identifiesDevice |= name.equals("pipelineCacheUUID");
            in.skip();
          }
        });
  }

  private void texelSize(JsonInput in, @Nullable Limit limit) throws IOException {
    if (limit == null) {
      in.skip();
    } else {
      stated.limit(limit, in.count());
    }
  }

  private static long sampleCount(String name) {
    Matcher count = SAMPLE_COUNT.matcher(name);
    return count.matches() && Long.bitCount(Long.parseLong(count.group(1))) == 1
        ? Long.parseLong(count.group(1))
        : 0;
  }

  private void format(JsonInput in, @Nullable Format format) throws IOException {
    if (format == null) {
      in.skip();
      return;
    }
    in.members(
        name -> {
          if (name.equals("optimalTilingFeatures")) {
            stated.format(format, formatFeatures(in), 0);
          } else if (name.equals("linearTilingFeatures")) {
            stated.format(format, 0, formatFeatures(in));
          } else if (name.startsWith("VkFormatProperties") || name.equals("formatProperties")) {
            format(in, format);
          } else {
            in.skip();
          }
        });
  }

  static long formatFeatures(JsonInput in) throws IOException {
    return Masks.ALL_FEATURES
        & in.mask(
            name -> {
              FormatFeature feature = FEATURES.find(name);
              return feature == null ? 0 : feature.vkValue();
            });
  }
}
