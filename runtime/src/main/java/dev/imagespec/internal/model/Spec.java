package dev.imagespec.internal.model;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * An image with its choices still open: what {@link ImageSpec} declares.
 *
 * @param image all that the candidates share; its own format and sample count mean nothing
 */
public record Spec(
    List<Format> formats,
    FormatChoice choice,
    List<Integer> samples,
    long optionalUsage,
    Image image) {
  /** The spec that leaves no choice. */
  public static Spec of(Image image) {
    return new Spec(
        List.of(image.format()), FormatChoice.FIRST_SUPPORTED, List.of(image.samples()), 0, image);
  }

  public Request request() {
    return image.request();
  }

  public Size size() {
    return image.size();
  }

  public Image candidate(Format format, int sampleCount) {
    return new Image(
        request().withFormat(format),
        size(),
        sampleCount,
        image.features(),
        image.initialLayout(),
        image.viewTypes(),
        image.swizzle());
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

  public Spec with(Image other) {
    return new Spec(formats, choice, samples, optionalUsage, other);
  }

  public Spec with(Request other) {
    return with(image.with(other));
  }

  public Spec with(Size other) {
    return with(image.with(other));
  }

  /** The specs that must all hold: one per format if the caller picks, else this one. */
  public List<Spec> obligations() {
    if (choice == FormatChoice.FIRST_SUPPORTED || formats.size() < 2) {
      return List.of(this);
    }
    return formats.stream().map(f -> withFormats(List.of(f))).toList();
  }

  /** Every member that an annotation has, as it is spelled there. */
  public Map<ImageField, String> members() {
    Request request = request();
    ExternalHandle handle = request.handle();
    Map<ImageField, String> members = new EnumMap<>(ImageField.class);
    members.put(ImageField.FORMAT, Words.array(formats));
    members.put(ImageField.USAGE, Words.array(ImageUsage.fromVk(request.usage())));
    members.put(ImageField.OPTIONAL_USAGE, Words.array(ImageUsage.fromVk(optionalUsage)));
    members.put(ImageField.TYPE, request.type().name());
    members.put(ImageField.TILING, request.tiling().name());
    members.put(ImageField.FLAGS, Words.array(ImageFlag.fromVk(request.flags())));
    members.put(ImageField.FEATURES, Words.array(FormatFeature.fromVk(image.features())));
    for (ImageField field : Size.FIELDS) {
      members.put(field, size().text(field));
    }
    members.put(ImageField.SAMPLES, Words.array(samples));
    members.put(ImageField.VIEW_FORMATS, Words.array(request.viewFormats()));
    members.put(ImageField.VIEW_TYPES, Words.array(image.viewTypes()));
    members.put(ImageField.STENCIL_USAGE, Words.array(ImageUsage.fromVk(request.stencilUsage())));
    members.put(ImageField.EXTERNAL_HANDLE, handle == null ? "{}" : handle.name());
    return members;
  }
}
