package dev.imagespec.internal.plan;

import static dev.imagespec.ImageSpec.FULL_CHAIN;

import dev.imagespec.Extent;
import dev.imagespec.ImageField;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.check.Findings;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.Spec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a spec becomes on a target at run time.
 *
 * @param target the devices that the image holds on: all that the spec does, or else a
 *     representative one
 */
public record Choice(Spec spec, Image image, Devices target, Answer answer) {
  /** The choice for a spec, or null if it is not Supported on the target. */
  public static @Nullable Choice of(Spec spec, Devices target) {
    if (!SpecCheck.holds(spec, List.of(target))) {
      return null;
    }
    Devices covered = Plans.covered(spec, target);
    Choice choice = on(spec, spec, covered);
    if (choice != null) {
      return choice;
    }
    // Fallbacks can hold as a group with no one format that all devices share.
    Device first = covered.devices().get(0);
    choice = on(spec, spec, Devices.of(first));
    return choice != null ? choice : on(spec, spec, Devices.of(first.cases().get(0)));
  }

  private static @Nullable Choice on(Spec spec, Spec narrowed, Devices target) {
    List<Device> devices = target.devices();
    Image image = SpecCheck.pick(narrowed, devices);
    if (image == null) {
      return null;
    }
    for (long rest = spec.optionalUsage(); rest != 0; rest &= rest - 1) {
      Image fuller =
          image.with(image.request().withUsage(image.request().usage() | Long.lowestOneBit(rest)));
      image = ImageCheck.holds(fuller, devices) ? fuller : image;
    }
    Answer answer = devices.get(0).answer(image.request());
    for (Device device : devices.subList(1, devices.size())) {
      answer = answer.and(device.answer(image.request()));
    }
    return new Choice(spec, image, target, answer);
  }

  public List<Integer> sampleCounts() {
    return spec.samples().stream()
        .filter(n -> ImageCheck.holds(spec.candidate(image.format(), n), target.devices()))
        .toList();
  }

  /** The same format with another of the spec's sample counts. */
  public Choice withSamples(int samples) {
    Spec narrowed = spec.withFormats(List.of(image.format())).withSamples(List.of(samples));
    Choice other = spec.samples().contains(samples) ? on(spec, narrowed, target) : null;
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

  /** The plan at a size, given what the spec left to run time in the order of its members. */
  public PlannedImage plan(String name, int... runTime) {
    Size size = spec.size();
    int next = 0;
    for (ImageField field : size.open()) {
      size = size.with(field, Size.concrete(field, runTime[next++]));
    }
    return Plans.of(name, image.with(size), target);
  }

  /** The plan at a whole size, which must agree with what the spec fixes. */
  public PlannedImage plan(String name, Size wanted) {
    Size size = spec.size();
    Faults out = new Faults();
    for (ImageField field : Size.FIELDS) {
      int declared = size.get(field);
      if (field == ImageField.MAX_WIDTH || field == ImageField.MAX_HEIGHT) {
        continue;
      }
      int given = Size.concrete(field, wanted.get(field));
      int meant = given == FULL_CHAIN ? image.with(wanted).fullChain() : given;
      if (declared > 0 && declared != meant) {
        out.invalid("", field, wanted.show(field) + " is not the spec's " + size.show(field));
      }
      size = size.with(field, given);
    }
    if (!out.isEmpty()) {
      throw new UnsupportedImageException(name, Findings.plain(out.list(), ""));
    }
    return Plans.of(name, image.with(size), target);
  }

  public Extent maxExtent() {
    Extent max = answer.properties().maxExtent();
    Request request = image.request();
    boolean attachment =
        (request.usage() & Masks.FRAMEBUFFER) != 0
            || Masks.has(request.stencilUsage(), ImageUsage.INPUT_ATTACHMENT);
    return new Extent(
        least(max.width(), spec.size().maxWidth(), attachment ? Limit.FRAMEBUFFER_WIDTH : null),
        least(max.height(), spec.size().maxHeight(), attachment ? Limit.FRAMEBUFFER_HEIGHT : null),
        max.depth());
  }

  private int least(int answered, int declared, @Nullable Limit limit) {
    int least = declared == ImageSpec.AT_RUN_TIME ? answered : Math.min(answered, declared);
    for (Device device : target.devices()) {
      least = limit == null ? least : Math.min(least, device.facts().limit(limit));
    }
    return least;
  }
}
