package dev.imagespec.internal.file;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.profile.DraftText;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.text.VulkanNames;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One entry of a profile file's "capabilities". Names newer than our registry are passed over. */
final class Capability {
  private static final VulkanNames<Format> FORMATS =
      new VulkanNames<>(Format.class, Format::vkName);
  private static final VulkanNames<FormatFeature> FEATURES =
      new VulkanNames<>(FormatFeature.class, FormatFeature::vkName);

  final Draft stated = new Draft();
  final DeviceProperties properties = new DeviceProperties(stated);
  int queueFamilies;

  private Capability() {}

  static Capability read(JsonInput in) throws IOException {
    Capability c = new Capability();
    in.members(
        name -> {
          switch (name) {
            case "extensions" -> c.extensions(in);
            case "features" -> features(in, c.stated);
            case "properties" -> c.properties.readAll(in);
            case "formats" -> in.members(format -> c.format(in, format(format)));
            case "queueFamiliesProperties" -> c.queueFamilies = in.length();
            default -> in.skip();
          }
        });
    return c;
  }

  private void extensions(JsonInput in) throws IOException {
    if (in.isObject()) {
      in.members(
          name -> {
            stated.extension(name);
            in.skip();
          });
    } else {
      in.elements(() -> stated.extension(in.text()));
    }
  }

  /** A member's name is enough, so every alias and promotion of its struct is understood. */
  static void features(JsonInput in, Draft stated) throws IOException {
    in.members(
        name -> {
          DeviceFeature feature = DraftText.feature(name);
          if (in.isObject()) {
            features(in, stated);
          } else if (feature != null) {
            stated.feature(feature, in.bool());
          } else {
            in.skip();
          }
        });
  }

  /** The format of a name or of any alias, if our registry has it. */
  static @Nullable Format format(String name) {
    return FORMATS.find(Registry.canonical(name));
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
              FormatFeature feature = FEATURES.find(Registry.canonical(name));
              return feature == null ? 0 : feature.vkValue();
            });
  }
}
