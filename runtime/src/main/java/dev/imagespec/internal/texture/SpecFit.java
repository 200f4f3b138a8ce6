package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageUsage;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.check.Findings;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.text.Words;

/** Whether the image of a program's own spec is one that a file's texels can be put into. */
public final class SpecFit {
  private SpecFit() {}

  public static void requireFormat(String name, Content content, Format format) {
    Faults out = new Faults();
    if (!content.formats().contains(format)) {
      String formats = Words.join(content.formats(), "or");
      out.invalid("", ImageField.FORMAT, "the file needs " + formats + ", not " + format);
    }
    raise(name, out);
  }

  public static void require(String name, Shape shape, ImagePlan plan) {
    Faults out = new Faults();
    if (plan.type() != shape.type()) {
      out.invalid("", ImageField.TYPE, "the file needs " + shape.type() + ", not " + plan.type());
    }
    if (shape.cube() && !plan.flags().contains(ImageFlag.CUBE_COMPATIBLE)) {
      out.invalid("", ImageField.FLAGS, "the file is a cube, and the spec lacks CUBE_COMPATIBLE");
    }
    if (plan.samples() != 1) {
      out.invalid("", ImageField.SAMPLES, "no file can be copied to a multisampled image");
    }
    long usage = Use.upload(shape) & ~VulkanBit.toVk(plan.usage());
    if (usage != 0 && (shape.generates() || !plan.usage().contains(ImageUsage.HOST_TRANSFER))) {
      String lacking = Words.and(ImageUsage.fromVk(usage));
      out.invalid("", ImageField.USAGE, "filling the image needs " + lacking + " in the spec");
    }
    long features = Use.blits(plan.format()) & ~VulkanBit.toVk(plan.formatFeatures());
    if (out.isEmpty() && shape.generates() && features != 0) {
      String lacking = Words.and(FormatFeature.fromVk(features));
      out.refuse(
          false,
          "",
          ImageField.FEATURES,
          "the file's levels are to be generated, and " + lacking + " is not promised");
    }
    raise(name, out);
  }

  private static void raise(String name, Faults out) {
    if (!out.isEmpty()) {
      throw new UnsupportedImageException(name, Findings.plain(out.list(), "the spec's target"));
    }
  }
}
