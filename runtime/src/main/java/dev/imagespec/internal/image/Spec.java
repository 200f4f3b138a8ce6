package dev.imagespec.internal.image;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.text.WordLists;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * An image whose format and sample count are still to be chosen, as an {@link ImageSpec} declares
 * it.
 *
 * @param image what all candidates have in common. Its own format and sample count mean nothing.
 */
public record Spec(
    List<Format> formats,
    FormatChoice choice,
    List<Integer> samples,
    long optionalUsage,
    ImageDescription image) {
  /** Returns the spec that has this image as its only candidate. */
  public static Spec of(ImageDescription image) {
    return new Spec(
        List.of(image.format()), FormatChoice.FIRST_SUPPORTED, List.of(image.samples()), 0, image);
  }

  public FormatQuery request() {
    return image.request();
  }

  public ImageSize size() {
    return image.size();
  }

  /** Whether this is a swapchain, which {@link Swapchains#spec} starts. */
  public boolean isSwapchain() {
    return image.presentation() != null;
  }

  /** Returns what a swapchain asks of its surface. An ordinary image has none. */
  public Presentation presentation() {
    return requireNonNull(image.presentation(), "the spec is not a swapchain");
  }

  public ImageDescription candidate(Format format, int sampleCount) {
    return new ImageDescription(
        isSwapchain() ? Swapchains.impliedQuery(request(), format) : request().withFormat(format),
        size(),
        sampleCount,
        image.features(),
        image.initialLayout(),
        image.viewTypes(),
        image.swizzle(),
        image.presentation());
  }

  public Spec withFormats(List<Format> other) {
    return new Spec(other, choice, samples, optionalUsage, image);
  }

  public Spec withSamples(List<Integer> other) {
    return new Spec(formats, choice, other, optionalUsage, image);
  }

  public Spec withOptionalUsage(long other) {
    return new Spec(formats, choice, samples, other, image);
  }

  public Spec with(FormatChoice other) {
    return new Spec(formats, other, samples, optionalUsage, image);
  }

  public Spec with(ImageDescription other) {
    return new Spec(formats, choice, samples, optionalUsage, other);
  }

  public Spec with(FormatQuery other) {
    return with(image.with(other));
  }

  public Spec with(Presentation other) {
    return with(image.with(other));
  }

  public Spec with(ImageSize other) {
    return with(image.with(other));
  }

  /**
   * Returns the specs that must all pass for this one to pass. If the caller picks the format,
   * there is one for each format. Otherwise there is only this spec.
   */
  public List<Spec> obligations() {
    if (choice == FormatChoice.FIRST_SUPPORTED || formats.size() < 2) {
      return List.of(this);
    }
    return formats.stream().map(f -> withFormats(List.of(f))).toList();
  }

  /** Returns each member of the annotation with its value, spelled as in source code. */
  public Map<ImageField, String> members() {
    FormatQuery request = request();
    ExternalHandle handle = request.handle();
    Map<ImageField, String> members = new EnumMap<>(ImageField.class);
    members.put(ImageField.FORMAT, WordLists.array(formats));
    members.put(ImageField.USAGE, WordLists.array(ImageUsage.fromVk(request.usage())));
    members.put(ImageField.OPTIONAL_USAGE, WordLists.array(ImageUsage.fromVk(optionalUsage)));
    members.put(ImageField.FEATURES, WordLists.array(FormatFeature.fromVk(image.features())));
    members.put(ImageField.VIEW_FORMATS, WordLists.array(request.viewFormats()));
    if (isSwapchain()) {
      members.putAll(presentation().members());
      return members;
    }
    members.put(ImageField.TYPE, request.type().name());
    members.put(ImageField.TILING, request.tiling().name());
    members.put(ImageField.FLAGS, WordLists.array(ImageFlag.fromVk(request.flags())));

    for (ImageField field : ImageSize.FIELDS) {
      members.put(field, size().text(field));
    }
    members.put(ImageField.SAMPLES, WordLists.array(samples));

    members.put(ImageField.VIEW_TYPES, WordLists.array(image.viewTypes()));
    members.put(
        ImageField.STENCIL_USAGE, WordLists.array(ImageUsage.fromVk(request.stencilUsage())));
    members.put(ImageField.EXTERNAL_HANDLE, handle == null ? "{}" : handle.name());
    return members;
  }
}
