package dev.imagespec.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImagePlan;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.createinfo.LwjglMemory;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.explain.FindingMerger;
import dev.imagespec.internal.explain.QueryFindings;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import java.util.List;
import java.util.Set;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** Makes the plan of an image. Every front end's way to an {@link ImagePlan} ends here. */
public final class ImagePlanner {
  private ImagePlanner() {}

  /**
   * Plans an image whose size is fixed.
   *
   * @throws UnsupportedImageException if it does not pass on the target
   */
  public static PlannedImage plan(String name, ImageDescription image, ResolvedTarget target) {
    Spec spec = Spec.of(image);
    if (!SpecCheck.passes(spec, List.of(target))) {
      throw new UnsupportedImageException(name, SpecFindings.check(spec, List.of(target)));
    }
    return new PlannedImage(name, image, covered(spec, target));
  }

  /** Plans the image that a program's own create info describes. */
  public static ImagePlan plan(VkImageCreateInfo createInfo, Target target) {
    ResolvedTarget devices = ResolvedTarget.from(target);
    ParsedImageInfo raw = ImageInfoReader.read(LwjglMemory.INSTANCE, createInfo.address());
    if (!raw.faults().isEmpty()) {
      throw new UnsupportedImageException(
          "image", FindingMerger.plain(raw.faults(), devices.name()));
    }
    ImageDescription image = requireNonNull(raw.image());
    return plan(QueryFindings.subject(image.request()), image, devices);
  }

  /** Returns the devices on which a spec passes. With a share below 100, those need not be all. */
  static ResolvedTarget covered(Spec spec, ResolvedTarget target) {
    return target.share() == 100
        ? target
        : TargetSubset.keep(target, TargetCoverage.check(spec, target)::covers);
  }

  /** Returns the format features that an image's format has on every device. */
  public static Set<FormatFeature> formatFeatures(ImageDescription image, ResolvedTarget target) {
    long features = BitMasks.ALL_FEATURES;
    for (Device device : target.devices()) {
      features &= device.formatFeatures(image.request());
    }
    return FormatFeature.fromVk(features);
  }
}
