package dev.imagespec.processor.read;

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
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.processor.source.RuntimeTypeNames;
import dev.imagespec.processor.source.SourceType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code @ImageSpec}. */
public final class SpecReader {
  private final AnnotationMembers members;

  private SpecReader(AnnotationMembers members) {
    this.members = members;
  }

  /** The type's spec, or null if it has none. */
  public static @Nullable DeclaredSpec read(SourceType type)
      throws UnresolvedMemberException, MalformedSpecException {
    Map<String, List<Object>> values = type.annotation(RuntimeTypeNames.IMAGE_SPEC);
    if (values == null) {
      return null;
    }
    AnnotationMembers members = new AnnotationMembers(values);
    return new DeclaredSpec(
        type,
        new SpecReader(members).spec(),
        members.list("targets", String.class),
        members.one("optional", Boolean.class, false));
  }

  private Spec spec() throws UnresolvedMemberException, MalformedSpecException {
    for (String required : List.of("format", "usage")) {
      if (!members.has(required)) {
        throw new UnresolvedMemberException(required);
      }
    }
    ImageSize size = ImageSize.OPEN;
    for (ImageField field : ImageSize.FIELDS) {
      if (members.has(field.member())) {
        size = size.with(field, members.one(field.member(), Integer.class, 0));
      }
    }
    ImageDescription image =
        ImageDescription.of(request(), size, 1)
            .withFeatures(mask("features", FormatFeature.class))
            .withViewTypes(members.list("viewTypes", ImageViewType.class));
    return new Spec(
        members.list("format", Format.class),
        members.one("formatChoice", FormatChoice.class, FormatChoice.FIRST_SUPPORTED),
        members.has("samples") ? members.list("samples", Integer.class) : List.of(1),
        mask("optionalUsage", ImageUsage.class) & ~image.request().usage(),
        image);
  }

  private FormatQuery request() throws UnresolvedMemberException, MalformedSpecException {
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
