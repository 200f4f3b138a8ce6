package dev.imagespec.internal.rules;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;

/** The rules for a spec's own members, which are checked before any of its formats is tried. */
public final class SpecRules {
  private SpecRules() {}

  public static void check(Spec spec, FaultCollector out) {
    if (spec.formats().isEmpty()) {
      out.invalid("", ImageField.FORMAT, "format is empty; name at least one");
    } else if (spec.formats().contains(Format.UNDEFINED)) {
      FormatRules.check(spec.candidate(Format.UNDEFINED, 1), out);
    }
    if (spec.samples().isEmpty()) {
      out.invalid("", ImageField.SAMPLES, "samples is empty; name at least one count");
    }
    for (int samples : spec.samples()) {
      if (!SampleRules.isCount(samples)) {
        SampleRules.check(spec.image().withSamples(samples), out);
      }
    }
    if (spec.isSwapchain()) {
      SwapchainRules.checkSpec(spec, out);
    }
    ImageSize size = spec.size();
    if (size.maxWidth() != AT_RUN_TIME || size.maxHeight() != AT_RUN_TIME) {
      checkMaximum(size, ImageField.WIDTH, ImageField.MAX_WIDTH, out);
      checkMaximum(size, ImageField.HEIGHT, ImageField.MAX_HEIGHT, out);
    }
    if (spec.image().features() != 0) {
      checkFeatures(spec.image().features(), out);
    }
  }

  private static void checkFeatures(long features, FaultCollector out) {
    for (FormatFeature feature : FormatFeature.fromVk(features)) {
      if (feature.name().contains("BUFFER")) {
        out.invalid(
            "", ImageField.FEATURES, feature + " is a feature of buffers, which no image has");
      }
    }
  }

  private static void checkMaximum(
      ImageSize size, ImageField dimension, ImageField bound, FaultCollector out) {
    int most = size.get(bound);
    if (most != AT_RUN_TIME && most <= 0) {
      out.invalid("", bound, size.show(bound) + " must be greater than 0");
    } else if (most != AT_RUN_TIME && size.get(dimension) > most) {
      out.invalid("", dimension, size.show(dimension) + " is above the spec's " + size.show(bound));
    }
  }
}
