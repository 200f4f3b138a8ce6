package dev.imagespec.internal.image;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageUsage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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

  /** Whether this is a swapchain, which {@link SwapchainImages#spec} starts. */
  public boolean isSwapchain() {
    return image.presentation() != null;
  }

  /** Returns what a swapchain asks of its surface. An ordinary image has none. */
  public SurfaceRequest presentation() {
    return requireNonNull(image.presentation(), "the spec is not a swapchain");
  }

  public ImageDescription candidate(Format format, int sampleCount) {
    return new ImageDescription(
        isSwapchain()
            ? SwapchainImages.impliedQuery(request(), format)
            : request().withFormat(format),
        size(),
        sampleCount,
        image.features(),
        image.initialLayout(),
        image.viewTypes(),
        image.swizzle(),
        image.presentation(),
        image.needsDefaultView());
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

  public Spec with(SurfaceRequest other) {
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

  /** Returns every member that the spec's annotation has, in the order of {@link ImageField}. */
  public List<SpecMember> memberValues() {
    FormatQuery request = request();
    List<SpecMember> members = new ArrayList<>();
    members.add(SpecMember.array(ImageField.FORMAT, formats));
    members.add(SpecMember.array(ImageField.USAGE, ImageUsage.fromVk(request.usage())));
    members.add(SpecMember.array(ImageField.OPTIONAL_USAGE, ImageUsage.fromVk(optionalUsage)));
    members.add(SpecMember.array(ImageField.FEATURES, FormatFeature.fromVk(image.features())));
    members.add(SpecMember.array(ImageField.VIEW_FORMATS, request.viewFormats()));
    members.addAll(isSwapchain() ? presentation().members() : imageOnlyMembers());
    members.sort(Comparator.comparing(SpecMember::field));
    return members;
  }

  private List<SpecMember> imageOnlyMembers() {
    FormatQuery request = request();
    List<SpecMember> members = new ArrayList<>();
    members.add(SpecMember.single(ImageField.TYPE, request.type()));
    members.add(SpecMember.single(ImageField.TILING, request.tiling()));
    members.add(SpecMember.array(ImageField.FLAGS, ImageFlag.fromVk(request.flags())));
    for (ImageField field : ImageSize.FIELDS) {
      members.add(SpecMember.single(field, size().text(field)));
    }
    members.add(SpecMember.array(ImageField.SAMPLES, samples));
    members.add(SpecMember.array(ImageField.VIEW_TYPES, image.viewTypes()));
    members.add(
        SpecMember.array(ImageField.STENCIL_USAGE, ImageUsage.fromVk(request.stencilUsage())));
    members.add(
        SpecMember.array(ImageField.EXTERNAL_HANDLE, Stream.ofNullable(request.handle()).toList()));
    return members;
  }

  /** Returns the same members, each with its value as a Java annotation spells it. */
  public Map<ImageField, String> members() {
    Map<ImageField, String> members = new EnumMap<>(ImageField.class);
    memberValues().forEach(member -> members.put(member.field(), member.javaValue()));
    return members;
  }
}
