package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.FormatQuery;
import java.util.List;

/** The rules for the list of view formats, and for which formats an image can be viewed in. */
public final class ViewFormatRules {
  private ViewFormatRules() {}

  static void check(FormatQuery request, List<Format> views, FaultCollector out) {
    boolean mutable = request.has(ImageFlag.MUTABLE_FORMAT);
    boolean planar = !request.format().planes().isEmpty();
    if (!mutable && views.size() > 1) {
      out.invalid(
          "flags-04738",
          ImageField.VIEW_FORMATS,
          "a list of several viewFormats needs the MUTABLE_FORMAT flag");
    }
    for (int i = 0; i < views.size(); i++) {
      Format view = views.get(i);
      if (view == Format.UNDEFINED) {
        out.invalid(
            "VUID-VkImageFormatListCreateInfo-viewFormatCount-09540",
            ImageField.VIEW_FORMATS,
            "viewFormats cannot contain UNDEFINED");
      } else if (planar && mutable && !canView(request, view)) {
        out.invalid(
            "pNext-10062",
            ImageField.VIEW_FORMATS,
            view + " in viewFormats is compatible with no plane of " + request.format());
      } else if (!planar && !canView(request, view)) {
        out.invalid(
            "pNext-06722",
            ImageField.VIEW_FORMATS,
            view
                + " in viewFormats is not compatible with "
                + request.format()
                + ": their classes are "
                + view.compatibilityClass()
                + " and "
                + request.format().compatibilityClass());
      }
    }
  }

  /** Whether a mutable image, or one of its planes, may be viewed in a format. */
  public static boolean canView(FormatQuery request, Format view) {
    Format format = request.format();
    if (!format.planes().isEmpty()) {
      // The list must contain the format of every view. A view of all planes together has the
      // image's own format, so that format is allowed beside those of the planes.
      return view == format || plane(format, view) >= 0;
    }
    return compatible(format, view) || isBlockTexelView(request, view);
  }

  /** Whether a view would show each compressed block as one texel. */
  public static boolean isBlockTexelView(FormatQuery request, Format view) {
    return request.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)
        && request.format().isCompressed()
        && !view.isCompressed()
        && !view.isDepthOrStencil()
        && view.blockSize() == request.format().blockSize();
  }

  /** Returns the first plane of a format that a view format is compatible with, or -1. */
  public static int plane(Format format, Format view) {
    for (int i = 0; i < format.planes().size(); i++) {
      if (compatible(format.planes().get(i), view)) {
        return i;
      }
    }
    return -1;
  }

  static boolean compatible(Format a, Format b) {
    return a == b || a.compatibilityClass().equals(b.compatibilityClass());
  }
}
