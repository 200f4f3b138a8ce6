package dev.imagespec.processor.read;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.PresentMode;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.image.SwapchainImages;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code @ImageSpec} and {@code @SwapchainSpec}. Both become a {@link Spec}. */
public final class SpecReader {
  private final AnnotationMembers members;

  private SpecReader(AnnotationMembers members) {
    this.members = members;
  }

  /** Returns the spec that a type declares, or null if it has neither annotation. */
  public static @Nullable DeclaredSpec read(SourceType type)
      throws UnresolvedMemberException, MalformedSpecException {
    Map<String, List<Object>> image = type.annotation(RuntimeTypeNames.IMAGE_SPEC);
    Map<String, List<Object>> swapchain = type.annotation(RuntimeTypeNames.SWAPCHAIN_SPEC);
    if (image != null && swapchain != null) {
      throw new MalformedSpecException(
          "", "it has both @ImageSpec and @SwapchainSpec; give each a type of its own");
    }
    Map<String, List<Object>> values = image != null ? image : swapchain;
    if (values == null) {
      return null;
    }
    AnnotationMembers members = new AnnotationMembers(values);
    SpecReader reader = new SpecReader(members);
    return new DeclaredSpec(
        type,
        image != null ? reader.readImage() : reader.readSwapchain(),
        members.list("targets", String.class),
        members.one("optional", Boolean.class, false));
  }

  private Spec readSwapchain() throws UnresolvedMemberException, MalformedSpecException {
    members.require("format");
    Spec spec = SwapchainImages.spec(members.list("format", Format.class)).with(readPresentation());
    if (members.has("usage")) {
      spec = spec.with(spec.request().withUsage(mask("usage", ImageUsage.class)));
    }
    spec = spec.with(spec.image().withFeatures(mask("features", FormatFeature.class)));
    return SwapchainImages.withViewFormats(spec, members.list("viewFormats", Format.class))
        .withOptionalUsage(mask("optionalUsage", ImageUsage.class) & ~spec.request().usage());
  }

  private SurfaceRequest readPresentation()
      throws UnresolvedMemberException, MalformedSpecException {
    SurfaceRequest defaults = SurfaceRequest.DEFAULT;
    return new SurfaceRequest(
        members.one("colorSpace", ColorSpace.class, defaults.colorSpace()),
        members.list("presentMode", PresentMode.class, defaults.presentModes()),
        members.list("compositeAlpha", CompositeAlpha.class, defaults.compositeAlphas()),
        members.one("images", Integer.class, defaults.imageCount()));
  }

  private Spec readImage() throws UnresolvedMemberException, MalformedSpecException {
    members.require("format");
    members.require("usage");
    ImageSize size = ImageSize.OPEN;
    for (ImageField field : ImageSize.FIELDS) {
      if (members.has(field.member())) {
        size = size.with(field, members.one(field.member(), Integer.class, 0));
      }
    }
    ImageDescription image =
        ImageDescription.of(readQuery(), size, 1)
            .withFeatures(mask("features", FormatFeature.class))
            .withViewTypes(members.list("viewTypes", ImageViewType.class));
    return new Spec(
        members.list("format", Format.class),
        members.one("formatChoice", FormatChoice.class, FormatChoice.FIRST_SUPPORTED),
        members.list("samples", Integer.class, List.of(1)),
        mask("optionalUsage", ImageUsage.class) & ~image.request().usage(),
        image);
  }

  private FormatQuery readQuery() throws UnresolvedMemberException, MalformedSpecException {
    FormatQuery request =
        FormatQuery.of(
            Format.UNDEFINED,
            members.one("type", ImageType.class, ImageType.TYPE_2D),
            members.one("tiling", ImageTiling.class, ImageTiling.OPTIMAL),
            mask("usage", ImageUsage.class),
            mask("flags", ImageFlag.class));
    List<Format> views = members.list("viewFormats", Format.class);
    long stencil = mask("stencilUsage", ImageUsage.class);
    List<ExternalHandle> handles = members.list("externalHandle", ExternalHandle.class);
    if (handles.size() > 1) {
      throw new MalformedSpecException(
          "externalHandle",
          "externalHandle takes one handle type, not "
              + WordLists.and(handles)
              + "; declare one spec for each");
    }
    return request.withSpecLinks(views, stencil, handles.isEmpty() ? null : handles.get(0));
  }

  private <B extends VulkanBit> long mask(String member, Class<B> type)
      throws UnresolvedMemberException, MalformedSpecException {
    return VulkanBit.toVk(members.list(member, type));
  }
}
