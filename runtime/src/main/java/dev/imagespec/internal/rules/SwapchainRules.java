package dev.imagespec.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.device.SurfaceDevice.Source;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.facts.SurfaceFacts.SurfaceFormat;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.text.WordLists;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The valid usage of {@code VkSwapchainCreateInfoKHR} that concerns the surface. The rules of
 * ordinary images cover the rest, since a swapchain's images are ordinary images.
 */
public final class SwapchainRules {
  private static final String VUID = "VUID-VkSwapchainCreateInfoKHR-";
  private static final String FORMAT_RULE = VUID + "imageFormat-01273";

  /** The rules of an image that a swapchain states again under a number of its own. */
  private static final Map<String, String> RESTATED =
      Map.of(
          "VUID-VkImageCreateInfo-" + RuleFault.NO_SUCH_IMAGE,
          VUID + "imageFormat-01778",
          "VUID-VkImageCreateInfo-pNext-06722",
          VUID + "pNext-04099");

  private SwapchainRules() {}

  /** Checks what a swapchain's spec must meet on any surface. */
  static void checkSpec(Spec spec, FaultCollector out) {
    SurfaceRequest presentation = spec.presentation();
    if (presentation.presentModes().isEmpty()) {
      out.invalid(
          "", ImageField.PRESENT_MODE, "presentMode is empty; name at least one, such as FIFO");
    }
    if (presentation.compositeAlphas().isEmpty()) {
      out.invalid(
          "", ImageField.COMPOSITE_ALPHA, "compositeAlpha is empty; name at least one mode");
    }
    int count = presentation.imageCount();
    if (count < 1 && count != SwapchainSpec.ONE_MORE_THAN_MINIMUM) {
      out.invalid("", ImageField.IMAGES, "images = " + count + " must be greater than 0");
    }
    for (Format format : spec.formats()) {
      if (format.isDepthOrStencil()) {
        out.invalid(
            FORMAT_RULE,
            ImageField.FORMAT,
            format + " is a depth or stencil format, and a surface offers only colour formats");
      }
    }
  }

  /** Checks a swapchain in one format against a device's extensions and its surface. */
  public static void check(ImageDescription image, SurfaceDevice device, FaultCollector out) {
    SurfaceRequest presentation = requireNonNull(image.presentation());
    if (!device.hasExtension(SwapchainExtensions.SWAPCHAIN)) {
      // A GPU that lists the extension cannot enable it under an instance without surfaces.
      boolean listed = device.facts().listedExtensions().contains(SwapchainExtensions.SWAPCHAIN);
      String missing = listed ? "an instance with VK_KHR_surface" : SwapchainExtensions.SWAPCHAIN;
      refuseExtension(device, "", ImageField.SURFACE, "a swapchain needs", missing, out);
      return;
    }
    if (image.has(ImageFlag.MUTABLE_FORMAT)
        && !device.hasExtension(SwapchainExtensions.MUTABLE_FORMAT)) {
      refuseViewFormats(device, out);
    }
    if (out.isEmpty() && image.has(ImageFlag.EXTENDED_USAGE)) {
      checkOwnUsages(image.request(), device, out);
    }
    if (device.source() == Source.NONE) {
      checkExtensionsAlone(presentation, device, out);
      return;
    }
    if (device.surfaces().get(0).formats().isEmpty()) {
      out.refuse(
          true,
          VUID + "surface-01270",
          ImageField.SURFACE,
          "presenting to this surface is not " + FaultCollector.PROMISED);
      return;
    }
    checkFormat(image.format(), presentation.colorSpace(), device, out);
    checkUsage(image.request().usage(), device, out);
    checkPresentMode(image, device, out);
    checkCompositeAlpha(presentation, device, out);
  }

  /** Whatever its surface is like, a device can offer only what its extensions define. */
  private static void checkExtensionsAlone(
      SurfaceRequest presentation, SurfaceDevice device, FaultCollector out) {
    if (presentation.colorSpace() == ColorSpace.DISPLAY_NATIVE
        && !device.hasExtension(SwapchainExtensions.NATIVE_HDR)) {
      refuseExtension(
          device,
          FORMAT_RULE,
          ImageField.COLOR_SPACE,
          "colorSpace = DISPLAY_NATIVE needs",
          SwapchainExtensions.NATIVE_HDR,
          out);
    }
    List<PresentMode> modes = presentation.presentModes();
    if (modes.stream()
        .noneMatch(mode -> SwapchainExtensions.canEnable(mode, device::hasExtension))) {
      refuseAll(modes, ImageField.PRESENT_MODE, "presentMode-01281", device, out);
    }
  }

  /**
   * The specification lets a mutable swapchain borrow a usage from its view formats, but the
   * validation layer rejects that. Nothing is lost by refusing it: instead of storing to an sRGB
   * swapchain through a UNORM view, a program can draw into a UNORM one through an sRGB view.
   */
  private static void checkOwnUsages(FormatQuery query, SurfaceDevice device, FaultCollector out) {
    long borrowed = UsageFeatures.lacking(query.usage(), device.formatFeatures(query));
    if (borrowed != 0) {
      out.formatLacks(
          false,
          VUID + "imageFormat-01778",
          ImageField.USAGE,
          "a swapchain cannot rely on its viewFormats for a usage, and "
              + query.format()
              + " itself is not "
              + FaultCollector.PROMISED
              + " "
              + MissingFeatureWording.describePurpose(query, borrowed));
    }
  }

  private static void refuseViewFormats(SurfaceDevice device, FaultCollector out) {
    refuseExtension(
        device,
        VUID + "flags-parameter",
        ImageField.VIEW_FORMATS,
        "a swapchain's viewFormats need",
        SwapchainExtensions.MUTABLE_FORMAT,
        out);
  }

  private static void refuseExtension(
      SurfaceDevice device,
      String rule,
      ImageField field,
      String need,
      String extension,
      FaultCollector out) {
    out.refuse(
        device.facts().isDevice(),
        rule,
        field,
        need + " " + extension + ", which is not " + FaultCollector.PROMISED);
  }

  /**
   * Whether a lack is Unsupported and not just Unproven. Stand-ins show only that some similar
   * device lacks a thing, and not that this one does.
   */
  private static boolean isSure(SurfaceDevice device) {
    return device.source() != Source.STAND_INS;
  }

  private static void checkFormat(
      Format format, ColorSpace colorSpace, SurfaceDevice device, FaultCollector out) {
    boolean enabled =
        colorSpace != ColorSpace.DISPLAY_NATIVE
            || device.hasExtension(SwapchainExtensions.NATIVE_HDR);
    if (enabled && device.formats().contains(new SurfaceFormat(format, colorSpace))) {
      return;
    }
    if (colorSpace == ColorSpace.SRGB_NONLINEAR
        || (enabled && device.formats().stream().anyMatch(f -> f.colorSpace() == colorSpace))) {
      out.formatLacks(
          isSure(device),
          FORMAT_RULE,
          ImageField.FORMAT,
          format + " is not " + FaultCollector.PROMISED + " " + describePurpose(colorSpace));
      return;
    }
    // A surface lists other colour spaces only to an instance with VK_EXT_swapchain_colorspace,
    // and a report does not say whether its instance had that, unless it lists one of them.
    boolean listsOthers =
        device.formats().stream().anyMatch(f -> f.colorSpace() != ColorSpace.SRGB_NONLINEAR);
    out.refuse(
        device.source() == Source.WINDOW || (isSure(device) && listsOthers),
        FORMAT_RULE,
        ImageField.COLOR_SPACE,
        "colorSpace = "
            + colorSpace
            + (device.source() == Source.WINDOW && !listsOthers
                ? ", which needs an instance with VK_EXT_swapchain_colorspace,"
                : "")
            + " is not "
            + FaultCollector.PROMISED
            + " for any surface format");
  }

  /**
   * Returns what a swapchain's formats must be good for: "as a surface format for STORAGE usage".
   */
  public static String describePurpose(Spec spec) {
    long usage =
        spec.request().usage() & ~ImageUsage.COLOR_ATTACHMENT.vkValue() & ~BitMasks.TRANSFER;
    return describePurpose(spec.presentation().colorSpace())
        + (usage == 0 ? "" : " " + MissingFeatureWording.describePurpose(spec.request(), usage));
  }

  private static String describePurpose(ColorSpace colorSpace) {
    return "as a surface format"
        + (colorSpace == ColorSpace.SRGB_NONLINEAR ? "" : " in the colour space " + colorSpace);
  }

  private static void checkUsage(long usage, SurfaceDevice device, FaultCollector out) {
    long lacking = 0;
    for (SurfaceFacts surface : device.surfaces()) {
      lacking |= usage & ~surface.usage();
    }
    if (lacking != 0) {
      out.refuse(
          isSure(device),
          VUID + "presentMode-01427",
          ImageField.USAGE,
          WordLists.and(ImageUsage.fromVk(lacking))
              + " usage of a surface's images is not "
              + FaultCollector.PROMISED);
    }
  }

  private static void checkPresentMode(
      ImageDescription image, SurfaceDevice device, FaultCollector out) {
    List<PresentMode> modes = requireNonNull(image.presentation()).presentModes();
    for (SurfaceFacts surface : device.surfaces()) {
      if (pickPresentMode(image, surface, device).isPresent()) {
        continue;
      }
      Optional<PresentMode> shared =
          modes.stream().filter(mode -> isOffered(mode, surface, device)).findFirst();
      if (shared.isPresent()) {
        out.refuse(
            false,
            VUID + "imageUsage-01384",
            ImageField.PRESENT_MODE,
            "with presentMode = "
                + shared.get()
                + ", a usage other than COLOR_ATTACHMENT is not "
                + FaultCollector.PROMISED);
      } else {
        refuseAll(modes, ImageField.PRESENT_MODE, "presentMode-01281", device, out);
      }
      return;
    }
  }

  /**
   * Returns the first of a swapchain's present modes that a surface supports. A shared mode has
   * usage flags of its own, which no report records, and only COLOR_ATTACHMENT is sure to be among
   * them. It is therefore passed over if the swapchain has any other usage.
   */
  public static Optional<PresentMode> pickPresentMode(
      ImageDescription image, SurfaceFacts surface, SurfaceDevice device) {
    boolean onlyDrawnInto = image.request().usage() == ImageUsage.COLOR_ATTACHMENT.vkValue();
    for (PresentMode mode : requireNonNull(image.presentation()).presentModes()) {
      if (isOffered(mode, surface, device) && (onlyDrawnInto || !SurfaceRequest.isShared(mode))) {
        return Optional.of(mode);
      }
    }
    return Optional.empty();
  }

  private static boolean isOffered(PresentMode mode, SurfaceFacts surface, SurfaceDevice device) {
    return surface.presentModes().contains(mode)
        && SwapchainExtensions.canEnable(mode, device::hasExtension);
  }

  private static void checkCompositeAlpha(
      SurfaceRequest presentation, SurfaceDevice device, FaultCollector out) {
    List<CompositeAlpha> modes = presentation.compositeAlphas();
    if (device.surfaces().stream()
        .anyMatch(s -> Collections.disjoint(s.compositeAlphas(), modes))) {
      refuseAll(modes, ImageField.COMPOSITE_ALPHA, "compositeAlpha-01280", device, out);
    }
  }

  private static void refuseAll(
      List<?> modes, ImageField field, String rule, SurfaceDevice device, FaultCollector out) {
    String member = field.member() + " = " + WordLists.array(modes);
    out.refuse(
        isSure(device),
        VUID + rule,
        field,
        (modes.size() == 1 ? member + " is not " : "none of " + member + " is ")
            + FaultCollector.PROMISED);
  }

  /**
   * Returns the faults of a swapchain's image in the swapchain's terms. They cite the rules that
   * the validation layer would, and blame viewFormats for the create flags that those imply. If the
   * device has no mutable swapchains at all, that replaces whatever else it lacks for the views.
   */
  public static List<RuleFault> restate(Collection<RuleFault> faults, SurfaceDevice device) {
    FaultCollector out = new FaultCollector();
    for (RuleFault fault : faults) {
      ImageField field =
          fault.field() == ImageField.FLAGS ? ImageField.VIEW_FORMATS : fault.field();
      if (field == ImageField.VIEW_FORMATS
          && fault.verdict() != Verdict.INVALID
          && !device.hasExtension(SwapchainExtensions.MUTABLE_FORMAT)) {
        refuseViewFormats(device, out);
      } else {
        String vuid = RESTATED.getOrDefault(fault.vuid(), fault.vuid());
        out.add(new RuleFault(fault.verdict(), field, vuid, fault.reason(), fault.formatLacks()));
      }
    }
    return out.list().stream().distinct().toList();
  }
}
