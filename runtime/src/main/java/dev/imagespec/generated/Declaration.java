package dev.imagespec.generated;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.SpecChoice;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link ImageSpec} as generated code restates it. Each method sets the member of its name. */
public final class Declaration {
  final String name;
  final Spec spec;

  private Declaration(String name, Spec spec) {
    this.name = name;
    this.spec = spec;
  }

  /** Starts with the annotation's defaults. */
  public static Declaration of(String name, ImageType type, Format... formats) {
    ImageDescription image =
        ImageDescription.of(FormatQuery.of(formats[0]).withType(type), ImageSize.OPEN, 1);
    return new Declaration(name, Spec.of(image).withFormats(List.of(formats)));
  }

  private Declaration with(Spec other) {
    return new Declaration(name, other);
  }

  private Declaration with(FormatQuery other) {
    return with(spec.with(other));
  }

  private Declaration with(ImageField field, int value) {
    return with(spec.with(spec.size().with(field, value)));
  }

  public Declaration usage(ImageUsage... usage) {
    return with(spec.request().withUsage(VulkanBit.toVk(usage)));
  }

  public Declaration optionalUsage(ImageUsage... usage) {
    return with(spec.withOptionalUsage(VulkanBit.toVk(usage)));
  }

  public Declaration tiling(ImageTiling tiling) {
    return with(spec.request().withTiling(tiling));
  }

  public Declaration flags(ImageFlag... flags) {
    return with(spec.request().withFlags(VulkanBit.toVk(flags)));
  }

  public Declaration features(FormatFeature... features) {
    return with(spec.with(spec.image().withFeatures(VulkanBit.toVk(features))));
  }

  public Declaration width(int width) {
    return with(ImageField.WIDTH, width);
  }

  public Declaration height(int height) {
    return with(ImageField.HEIGHT, height);
  }

  public Declaration depth(int depth) {
    return with(ImageField.DEPTH, depth);
  }

  public Declaration maxWidth(int width) {
    return with(ImageField.MAX_WIDTH, width);
  }

  public Declaration maxHeight(int height) {
    return with(ImageField.MAX_HEIGHT, height);
  }

  public Declaration mipLevels(int levels) {
    return with(ImageField.MIP_LEVELS, levels);
  }

  public Declaration arrayLayers(int layers) {
    return with(ImageField.ARRAY_LAYERS, layers);
  }

  public Declaration samples(int... counts) {
    List<Integer> samples = new ArrayList<>();
    for (int count : counts) {
      samples.add(count);
    }
    return with(spec.withSamples(List.copyOf(samples)));
  }

  public Declaration viewFormats(Format... formats) {
    return with(spec.request().with(ChainLink.ViewFormats.of(formats)));
  }

  public Declaration viewTypes(ImageViewType... types) {
    return with(spec.with(spec.image().withViewTypes(List.of(types))));
  }

  public Declaration stencilUsage(ImageUsage... usage) {
    return with(spec.request().with(new ChainLink.StencilUsage(VulkanBit.toVk(usage), false)));
  }

  public Declaration externalHandle(ExternalHandle handle) {
    return with(spec.request().with(new ChainLink.External(handle)));
  }

  /** Narrows the spec to the format that the caller chose, which must be one of the spec's. */
  public Declaration chosen(Format format) {
    if (!spec.formats().contains(requireNonNull(format, "format"))) {
      throw new IllegalArgumentException(
          name
              + " was proved for "
              + WordLists.and(spec.formats())
              + ", not for "
              + format
              + "; add it to the spec's format");
    }
    return with(spec.withFormats(List.of(format)));
  }

  /** Makes the spec's choices on a target, or throws with the findings. */
  public DeclaredImage.State query(Target target) {
    DeclaredImage.State state = find(target);
    if (state == null) {
      throw new UnsupportedImageException(
          name, SpecFindings.check(spec, List.of(ResolvedTarget.from(target))));
    }
    return state;
  }

  /** Makes the spec's choices on a target, or returns null if it is not Supported there. */
  public DeclaredImage.@Nullable State find(Target target) {
    SpecChoice choice = SpecChoice.choose(spec, ResolvedTarget.from(target));
    return choice == null ? null : new DeclaredImage.State(name, choice);
  }
}
