package dev.imagespec.internal.texturecheck;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageUsage;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.explain.FindingMerger;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texture.TextureShape;

/** Verifies that a texture file can be loaded into the image of a program's own spec. */
public final class TextureSpecFit {
  private TextureSpecFit() {}

  /** Throws an {@link UnsupportedImageException} unless the file can have the spec's format. */
  public static void requireFormat(String name, TextureContent content, Format format) {
    FaultCollector out = new FaultCollector();
    if (!content.formats().contains(format)) {
      String formats = WordLists.join(content.formats(), "or");
      out.invalid("", ImageField.FORMAT, "the file needs " + formats + ", not " + format);
    }
    throwIfAny(name, out);
  }

  /** Throws an {@link UnsupportedImageException} unless the planned image can be filled. */
  public static void requireFillable(String name, TextureShape shape, ImagePlan plan) {
    FaultCollector out = new FaultCollector();
    if (plan.type() != shape.type()) {
      out.invalid("", ImageField.TYPE, "the file needs " + shape.type() + ", not " + plan.type());
    }
    if (shape.cube() && !plan.flags().contains(ImageFlag.CUBE_COMPATIBLE)) {
      out.invalid("", ImageField.FLAGS, "the file is a cube, and the spec lacks CUBE_COMPATIBLE");
    }
    if (plan.samples() != 1) {
      out.invalid("", ImageField.SAMPLES, "no file can be copied to a multisampled image");
    }
    long usage = TextureUse.uploadUsage(shape) & ~VulkanBit.toVk(plan.usage());
    if (usage != 0
        && (shape.needsGeneratedLevels() || !plan.usage().contains(ImageUsage.HOST_TRANSFER))) {
      String lacking = WordLists.and(ImageUsage.fromVk(usage));
      out.invalid("", ImageField.USAGE, "filling the image needs " + lacking + " in the spec");
    }
    long features =
        TextureUse.levelGenerationFeatures(plan.format()) & ~VulkanBit.toVk(plan.formatFeatures());
    if (out.isEmpty() && shape.needsGeneratedLevels() && features != 0) {
      String lacking = WordLists.and(FormatFeature.fromVk(features));
      out.refuse(
          false,
          "",
          ImageField.FEATURES,
          "the file's levels are to be generated, and " + lacking + " is not guaranteed");
    }
    throwIfAny(name, out);
  }

  private static void throwIfAny(String name, FaultCollector out) {
    if (!out.isEmpty()) {
      throw new UnsupportedImageException(
          name, FindingMerger.plain(out.list(), "the spec's target"));
    }
  }
}
