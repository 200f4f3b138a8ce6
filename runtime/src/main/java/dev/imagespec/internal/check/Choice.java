package dev.imagespec.internal.check;

import dev.imagespec.Extent;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.model.UsageFeatures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a spec becomes on a target at run time.
 *
 * @param devices those that the image holds on: all of the target's, or else a representative one
 */
public record Choice(Spec spec, Image image, List<Device> devices, Answer answer) {
  /** The choice for a spec, or null if it is not Supported on the target. */
  public static @Nullable Choice of(Spec spec, Devices target) {
    if (!SpecCheck.holds(spec, List.of(target))) {
      return null;
    }
    // Fallbacks can hold as a group with no one format that all devices share.
    Device first = target.devices().get(0);
    Choice choice = on(spec, spec, target.devices());
    choice = choice != null ? choice : on(spec, spec, List.of(first));
    return choice != null ? choice : on(spec, spec, first.cases().subList(0, 1));
  }

  private static @Nullable Choice on(Spec spec, Spec narrowed, List<Device> devices) {
    Image image = SpecCheck.pick(narrowed, devices);
    if (image == null) {
      return null;
    }
    for (ImageUsage usage : ImageUsage.fromVk(spec.optionalUsage())) {
      Image fuller =
          image.with(image.request().withUsage(image.request().usage() | usage.vkValue()));
      image =
          isUsable(fuller, usage, devices) && ImageCheck.holds(fuller, devices) ? fuller : image;
    }
    Request request = image.request();
    Answer answer = devices.stream().map(d -> d.answer(request)).reduce(Answer::and).orElseThrow();
    return new Choice(spec, image, devices, answer);
  }

  /** Some drivers create an image with a usage that its format cannot have, which helps nobody. */
  private static boolean isUsable(Image image, ImageUsage usage, List<Device> devices) {
    return image.has(ImageFlag.EXTENDED_USAGE)
        || devices.stream()
            .allMatch(
                d ->
                    UsageFeatures.lacking(usage.vkValue(), d.formatFeatures(image.request())) == 0);
  }

  public List<Integer> sampleCounts() {
    return spec.samples().stream()
        .filter(n -> ImageCheck.holds(spec.candidate(image.format(), n), devices))
        .toList();
  }

  /** The same format with another of the spec's sample counts. */
  public Choice withSamples(int samples) {
    Spec narrowed = spec.withFormats(List.of(image.format())).withSamples(List.of(samples));
    Choice other = spec.samples().contains(samples) ? on(spec, narrowed, devices) : null;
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

  /** The image at a size that the program gave, or an exception with the findings. */
  public Image sized(String name, Size size) {
    Spec sized = Spec.of(image.with(size));
    List<Devices> here =
        List.of(
            devices.size() == 1
                ? Devices.of(devices.get(0))
                : new Devices.Named("the target's devices", "", devices));
    if (!SpecCheck.holds(sized, here)) {
      throw new UnsupportedImageException(name, Checker.check(sized, here));
    }
    return sized.image();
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
    for (Device device : devices) {
      least = limit == null ? least : Math.min(least, device.facts().limit(limit));
    }
    return least;
  }
}
