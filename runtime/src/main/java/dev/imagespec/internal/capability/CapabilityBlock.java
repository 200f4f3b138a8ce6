package dev.imagespec.internal.capability;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.FeatureCatalog;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.internal.text.VulkanNames;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One entry of a profile file's "capabilities". Names newer than our registry are passed over. */
public final class CapabilityBlock {
  private static final VulkanNames<Format> FORMATS =
      new VulkanNames<>(Format.class, Format::vkName);
  private static final VulkanNames<FormatFeature> FEATURES =
      new VulkanNames<>(FormatFeature.class, FormatFeature::vkName);

  public final DeviceFactsBuilder stated = new DeviceFactsBuilder();
  public final DevicePropertiesReader properties = new DevicePropertiesReader(stated);
  public int queueFamilies;

  private CapabilityBlock() {}

  public static CapabilityBlock read(JsonInput in) throws IOException {
    CapabilityBlock c = new CapabilityBlock();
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
  public static void features(JsonInput in, DeviceFactsBuilder stated) throws IOException {
    in.members(
        name -> {
          if (in.isObject()) {
            features(in, stated);
          } else {
            feature(in, name, stated);
          }
        });
  }

  /**
   * Reads the value of one feature. A value that cannot be read is an error only if a rule depends
   * on the feature. Any other feature then stays unknown.
   */
  public static void feature(JsonInput in, String name, DeviceFactsBuilder stated)
      throws IOException {
    DeviceFeature ruleFeature = FeatureCatalog.ruleFeature(name);
    if (ruleFeature != null) {
      stated.feature(ruleFeature, in.bool());
    }
    if (FeatureCatalog.isFeature(name) && in.isBool()) {
      stated.statedFeature(name, in.bool());
    }
    in.skip();
  }

  /** The format of a name or of any alias, if our registry has it. */
  public static @Nullable Format format(String name) {
    return FORMATS.find(VulkanRegistry.canonical(name));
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

  public static long formatFeatures(JsonInput in) throws IOException {
    return BitMasks.ALL_FEATURES
        & in.mask(
            name -> {
              FormatFeature feature = FEATURES.find(VulkanRegistry.canonical(name));
              return feature == null ? 0 : feature.vkValue();
            });
  }
}
