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

/** Where every front end's image becomes a plan. */
public final class ImagePlanner {
  private ImagePlanner() {}

  /**
   * The plan of an image whose size is fixed.
   *
   * @throws UnsupportedImageException if it does not hold on the target
   */
  public static PlannedImage plan(String name, ImageDescription image, ResolvedTarget target) {
    Spec spec = Spec.of(image);
    if (!SpecCheck.holds(spec, List.of(target))) {
      throw new UnsupportedImageException(name, SpecFindings.check(spec, List.of(target)));
    }
    return new PlannedImage(name, image, covered(spec, target));
  }

  /** The plan of a program's own create info. */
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

  /** The part of a target on which a spec that reaches its share holds. */
  static ResolvedTarget covered(Spec spec, ResolvedTarget target) {
    return target.share() == 100
        ? target
        : TargetSubset.keep(target, TargetCoverage.check(spec, target)::covers);
  }

  /** The features that an image's format has on every device. */
  public static Set<FormatFeature> formatFeatures(ImageDescription image, ResolvedTarget target) {
    long features = BitMasks.ALL_FEATURES;
    for (Device device : target.devices()) {
      features &= device.formatFeatures(image.request());
    }
    return FormatFeature.fromVk(features);
  }
}
