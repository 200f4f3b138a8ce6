package dev.imagespec.internal.plan;

import static dev.imagespec.ImageSpec.FULL_CHAIN;

import dev.imagespec.Extent;
import dev.imagespec.ImageField;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.explain.FindingMerger;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.rules.DriverFaultRules;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The format, sample count and optional usages that were chosen for a spec on a target.
 *
 * @param image the spec's image with those choices made. Its size may still be open.
 * @param target the devices on which that image passes. These are all the devices on which the spec
 *     passes, unless they share no format. Then it is only the first of them.
 * @param answer the limits that all those devices promise for the image
 */
public record SpecChoice(
    Spec spec, ImageDescription image, ResolvedTarget target, QueryAnswer answer) {
  /** Makes a spec's choices, or returns null if the spec is not Supported on the target. */
  public static @Nullable SpecChoice choose(Spec spec, ResolvedTarget target) {
    if (!SpecCheck.passes(spec, List.of(target))) {
      return null;
    }
    ResolvedTarget covered = ImagePlanner.covered(spec, SurfaceTargets.forSpec(spec, target));
    SpecChoice choice = chooseOnAll(spec, spec, covered);
    if (choice != null) {
      return choice;
    }
    // A list of fallback formats can pass although no single format is supported by all devices.
    // The choice is then made for the first device, or for the first case of a profile.
    Device first = covered.devices().get(0);
    choice = chooseOnAll(spec, spec, ResolvedTarget.single(first));
    return choice != null
        ? choice
        : chooseOnAll(spec, spec, ResolvedTarget.single(first.cases().get(0)));
  }

  /**
   * Picks from the formats and sample counts of {@code narrowed}, and then adds each optional usage
   * with which the image still passes. Returns null if no pick passes on all the devices.
   */
  private static @Nullable SpecChoice chooseOnAll(Spec spec, Spec narrowed, ResolvedTarget target) {
    List<Device> devices = target.devices();
    ImageDescription image = SpecCheck.pick(narrowed, devices);
    if (image == null) {
      return null;
    }
    for (long rest = spec.optionalUsage(); rest != 0; rest &= rest - 1) {
      ImageDescription fuller =
          image.with(image.request().withUsage(image.request().usage() | Long.lowestOneBit(rest)));
      image = ImageCheck.passes(fuller, devices) ? fuller : image;
    }
    QueryAnswer answer = ask(devices.get(0), image.request());
    for (Device device : devices.subList(1, devices.size())) {
      answer = answer.and(ask(device, image.request()));
    }
    return new SpecChoice(spec, image, target, answer);
  }

  private static QueryAnswer ask(Device device, FormatQuery request) {
    QueryAnswer answer = device.answer(request);
    return answer.exact() ? answer : DriverFaultRules.lower(answer, request, device.facts());
  }

  /** Returns those of the spec's sample counts that pass with the chosen format. */
  public List<Integer> sampleCounts() {
    return spec.samples().stream()
        .filter(n -> ImageCheck.passes(spec.candidate(image.format(), n), target.devices()))
        .toList();
  }

  /** Returns the choice of the same format with another of the spec's sample counts. */
  public SpecChoice withSamples(int samples) {
    Spec narrowed = spec.withFormats(List.of(image.format())).withSamples(List.of(samples));
    SpecChoice other =
        spec.samples().contains(samples) ? chooseOnAll(spec, narrowed, target) : null;
    if (other == null) {
      throw new IllegalArgumentException(
          "samples = "
              + samples
              + " is not among the counts "
              + sampleCounts()
              + " that both the spec and the target allow");
    }
    return other;
  }

  /**
   * Plans the image, given the values that the spec left to run time, in the order of its members.
   */
  public PlannedImage plan(String name, int... runTime) {
    ImageSize size = spec.size();
    int next = 0;
    for (ImageField field : size.open()) {
      size = size.with(field, ImageSize.concrete(field, runTime[next++]));
    }
    return planAt(name, size);
  }

  /** Plans the image at a complete size, which must agree with the values that the spec fixes. */
  public PlannedImage plan(String name, ImageSize wanted) {
    ImageSize size = spec.size();
    FaultCollector out = new FaultCollector();
    for (ImageField field : ImageSize.FIELDS) {
      int declared = size.get(field);
      if (field == ImageField.MAX_WIDTH || field == ImageField.MAX_HEIGHT) {
        continue;
      }
      int given = ImageSize.concrete(field, wanted.get(field));
      int meant = given == FULL_CHAIN ? image.with(wanted).fullChain() : given;
      if (declared > 0 && declared != meant) {
        out.invalid("", field, wanted.show(field) + " is not the spec's " + size.show(field));
      }
      size = size.with(field, given);
    }
    if (!out.isEmpty()) {
      throw new UnsupportedImageException(name, FindingMerger.plain(out.list(), ""));
    }
    return planAt(name, size);
  }

  /**
   * The default view was proved with the spec. It is not required again here, so that a program can
   * still create 12 cube-compatible layers, and view one cube at a time, on a GPU without cube
   * arrays.
   */
  private PlannedImage planAt(String name, ImageSize size) {
    return ImagePlanner.plan(name, image.with(size).withoutDefaultView(), target);
  }

  /** Returns the largest extent within the answer, the spec's bounds and the framebuffer limits. */
  public Extent maxExtent() {
    Extent max = answer.properties().maxExtent();
    FormatQuery request = image.request();
    boolean attachment =
        (request.usage() & BitMasks.FRAMEBUFFER) != 0
            || BitMasks.has(request.stencilUsage(), ImageUsage.INPUT_ATTACHMENT);
    return new Extent(
        smallestBound(
            max.width(), spec.size().maxWidth(), attachment ? DeviceLimit.FRAMEBUFFER_WIDTH : null),
        smallestBound(
            max.height(),
            spec.size().maxHeight(),
            attachment ? DeviceLimit.FRAMEBUFFER_HEIGHT : null),
        max.depth());
  }

  private int smallestBound(int answered, int declared, @Nullable DeviceLimit limit) {
    int least = declared == ImageSpec.AT_RUN_TIME ? answered : Math.min(answered, declared);
    for (Device device : target.devices()) {
      least = limit == null ? least : Math.min(least, device.facts().limit(limit));
    }
    return least;
  }
}
