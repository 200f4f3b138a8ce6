package dev.imagespec.internal.texture;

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

/** Whether the image of a program's own spec is one that a file's texels can be put into. */
public final class TextureSpecFit {
  private TextureSpecFit() {}

  public static void requireFormat(String name, TextureContent content, Format format) {
    FaultCollector out = new FaultCollector();
    if (!content.formats().contains(format)) {
      String formats = WordLists.join(content.formats(), "or");
      out.invalid("", ImageField.FORMAT, "the file needs " + formats + ", not " + format);
    }
    raise(name, out);
  }

  public static void require(String name, TextureShape shape, ImagePlan plan) {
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
    long usage = TextureUse.upload(shape) & ~VulkanBit.toVk(plan.usage());
    if (usage != 0 && (shape.generates() || !plan.usage().contains(ImageUsage.HOST_TRANSFER))) {
      String lacking = WordLists.and(ImageUsage.fromVk(usage));
      out.invalid("", ImageField.USAGE, "filling the image needs " + lacking + " in the spec");
    }
    long features = TextureUse.blits(plan.format()) & ~VulkanBit.toVk(plan.formatFeatures());
    if (out.isEmpty() && shape.generates() && features != 0) {
      String lacking = WordLists.and(FormatFeature.fromVk(features));
      out.refuse(
          false,
          "",
          ImageField.FEATURES,
          "the file's levels are to be generated, and " + lacking + " is not promised");
    }
    raise(name, out);
  }

  private static void raise(String name, FaultCollector out) {
    if (!out.isEmpty()) {
      throw new UnsupportedImageException(
          name, FindingMerger.plain(out.list(), "the spec's target"));
    }
  }
}
