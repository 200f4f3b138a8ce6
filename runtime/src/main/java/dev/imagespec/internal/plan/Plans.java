package dev.imagespec.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImagePlan;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.check.Checker;
import dev.imagespec.internal.check.Coverage;
import dev.imagespec.internal.check.Findings;
import dev.imagespec.internal.check.Queries;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.createinfo.LwjglMemory;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.RawImage;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.model.Subset;
import java.util.List;
import java.util.Set;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** Where every front end's image becomes a plan. */
public final class Plans {
  private Plans() {}

  /**
   * The plan of an image whose size is fixed.
   *
   * @throws UnsupportedImageException if it does not hold on the target
   */
  public static PlannedImage of(String name, Image image, Devices target) {
    Spec spec = Spec.of(image);
    if (!SpecCheck.holds(spec, List.of(target))) {
      throw new UnsupportedImageException(name, Checker.check(spec, List.of(target)));
    }
    return new PlannedImage(name, image, covered(spec, target));
  }

  /** The plan of a program's own create info. */
  public static ImagePlan of(VkImageCreateInfo createInfo, Target target) {
    Devices devices = Devices.of(target);
    RawImage raw = ImageInfoReader.read(LwjglMemory.INSTANCE, createInfo.address());
    if (!raw.faults().isEmpty()) {
      throw new UnsupportedImageException("image", Findings.plain(raw.faults(), devices.name()));
    }
    Image image = requireNonNull(raw.image());
    return of(Queries.subject(image.request()), image, devices);
  }

  /** The part of a target on which a spec that reaches its share holds. */
  static Devices covered(Spec spec, Devices target) {
    return target.share() == 100 ? target : Subset.of(target, Coverage.of(spec, target)::covers);
  }

  /** The features that an image's format has on every device. */
  public static Set<FormatFeature> formatFeatures(Image image, Devices target) {
    long features = Masks.ALL_FEATURES;
    for (Device device : target.devices()) {
      features &= device.formatFeatures(image.request());
    }
    return FormatFeature.fromVk(features);
  }
}
