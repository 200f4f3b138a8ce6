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

/**
 * One entry of a profile file's "capabilities": the extensions, features, properties and formats
 * that it states. A name that our vk.xml does not have is skipped, so that newer files still load.
 */
public final class CapabilityBlock {
  private static final VulkanNames<Format> FORMATS =
      new VulkanNames<>(Format.class, Format::vkName);
  private static final VulkanNames<FormatFeature> FEATURES =
      new VulkanNames<>(FormatFeature.class, FormatFeature::vkName);

  public final DeviceFactsBuilder stated = new DeviceFactsBuilder();
  public final DevicePropertiesReader properties = new DevicePropertiesReader(stated);

  /** The number of queue families that the block lists. */
  public int queueFamilies;

  private CapabilityBlock() {}

  public static CapabilityBlock read(JsonInput in) throws IOException {
    CapabilityBlock block = new CapabilityBlock();
    in.members(
        name -> {
          switch (name) {
            case "extensions" -> block.readExtensions(in);
            case "features" -> readFeatures(in, block.stated);
            case "properties" -> block.properties.readAll(in);
            case "formats" -> in.members(format -> block.readFormat(in, findFormat(format)));
            case "queueFamiliesProperties" -> block.queueFamilies = in.length();
            default -> in.skip();
          }
        });
    return block;
  }

  private void readExtensions(JsonInput in) throws IOException {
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

  /**
   * Reads an object of features, and the objects within it. A feature is recognised by its own
   * name, whichever struct contains it, so a struct's aliases and its promotion to core need no
   * handling.
   */
  public static void readFeatures(JsonInput in, DeviceFactsBuilder stated) throws IOException {
    in.members(
        name -> {
          if (in.isObject()) {
            readFeatures(in, stated);
          } else {
            readFeature(in, name, stated);
          }
        });
  }

  /**
   * Reads the value of one feature. A value that cannot be read is an error only if a rule depends
   * on the feature. Any other feature then stays unknown.
   */
  public static void readFeature(JsonInput in, String name, DeviceFactsBuilder stated)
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

  /** Returns the format with a Vulkan name or alias, or null if our vk.xml does not have it. */
  public static @Nullable Format findFormat(String name) {
    return FORMATS.find(VulkanRegistry.canonical(name));
  }

  private void readFormat(JsonInput in, @Nullable Format format) throws IOException {
    if (format == null) {
      in.skip();
      return;
    }
    in.members(
        name -> {
          if (name.equals("optimalTilingFeatures")) {
            stated.format(format, readFormatFeatures(in), 0);
          } else if (name.equals("linearTilingFeatures")) {
            stated.format(format, 0, readFormatFeatures(in));
          } else if (name.startsWith("VkFormatProperties") || name.equals("formatProperties")) {
            readFormat(in, format);
          } else {
            in.skip();
          }
        });
  }

  /** Reads a mask of format features, given as a number or as a list of names. */
  public static long readFormatFeatures(JsonInput in) throws IOException {
    return BitMasks.ALL_FEATURES
        & in.mask(
            name -> {
              FormatFeature feature = FEATURES.find(VulkanRegistry.canonical(name));
              return feature == null ? 0 : feature.vkValue();
            });
  }
}
