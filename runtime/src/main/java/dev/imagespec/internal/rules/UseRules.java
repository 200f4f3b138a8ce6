package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.text.WordLists;
import java.util.List;
import java.util.OptionalLong;

/**
 * Checks that an image which can be created can also be used as declared. A successful image query
 * does not show that. Some drivers accept a usage that the format's features deny, and the query
 * says nothing about views.
 */
public final class UseRules {
  private UseRules() {}

  public static void check(ImageDescription image, Device device, FaultCollector out) {
    FormatQuery request = image.request();
    checkUsages(request, device, out);
    if (out.isEmpty()
        && image.format().isYcbcr()
        && image.has(ImageUsage.SAMPLED)
        && !image.has(ImageFlag.MUTABLE_FORMAT)) {
      checkConversion(request, device.facts(), out);
    }
    if (out.isEmpty()) {
      EnablingRules.check(image, device, out);
    }
    if (!ViewDescription.isIdentity(image.swizzle())) {
      ViewTexelRules.needSwizzle(device.facts(), out);
    }
    if (!out.isEmpty() || (request.links().isEmpty() && image.viewTypes().isEmpty())) {
      return;
    }
    for (Format format : request.viewFormats()) {
      // The image's own format gets no view here. With EXTENDED_USAGE it may rightly be in the list
      // although it supports none of the usages itself.
      if (format != request.format() && (request.usage() & BitMasks.THROUGH_VIEWS) != 0) {
        checkView(
            image,
            leastView(image, plainType(image), format, device),
            ImageField.VIEW_FORMATS,
            device,
            out);
      }
    }
    for (ImageViewType type : out.isEmpty() ? image.viewTypes() : List.<ImageViewType>of()) {
      ViewDescription view =
          leastView(
              image,
              type,
              ViewUsages.formatFor(request.usage() & BitMasks.THROUGH_VIEWS, request, device),
              device);
      checkView(image, view, ImageField.VIEW_TYPES, device, out);
      if (out.isEmpty() && view.slices(image)) {
        checkSliceView(image, type, device.facts(), out);
      }
    }
  }

  /** Whether the image's format supports all its usages, without help from a view's format. */
  public static boolean supportsOwnUsages(FormatQuery request, Device device) {
    return ViewUsages.supportedUsage(request.usage(), request, request.format(), device)
        == request.usage();
  }

  /**
   * Checks that each usage is supported by a format that it can go through. Transfers need the
   * image's own format. Sampling, storage and attachments go through views, so with {@code
   * EXTENDED_USAGE} and {@code MUTABLE_FORMAT} any one of the view formats is enough.
   *
   * <p>A usage is <em>lacking</em> if it is not known to be supported, and <em>ruled out</em> if it
   * is known to be unsupported. The first makes the image Unproven, and the second Unsupported.
   */
  private static void checkUsages(FormatQuery request, Device device, FaultCollector out) {
    long usage = request.usage() | (request.format().hasStencil() ? request.stencilUsage() : 0);
    // A few reports claim that a colour format can be a depth attachment, or the reverse. No render
    // pass accepts that.
    long wrongAttachment =
        usage
            & (request.format().isDepthOrStencil()
                    ? ImageUsage.COLOR_ATTACHMENT
                    : ImageUsage.DEPTH_STENCIL_ATTACHMENT)
                .vkValue();
    if (wrongAttachment != 0) {
      MissingFeatureWording.report(request, true, wrongAttachment, out);
      return;
    }
    long own = device.formatFeatures(request);
    if (request.flags() == 0
        && request.links().isEmpty()
        && UsageFeatures.lacking(usage, own) == 0) {
      return;
    }
    long viewed = usage & BitMasks.THROUGH_VIEWS;
    long possibleOwn = device.facts().possibleFeatures(request.format(), request.tiling());
    long lacking = UsageFeatures.lacking(usage & ~viewed, own);
    long ruledOut = UsageFeatures.lacking(lacking, possibleOwn);
    long sure = 0;
    long possible = 0;
    for (Format format : ViewUsages.formats(request)) {
      sure |= ViewUsages.supportedUsage(viewed, request, format, device);
      possible |=
          ViewUsages.supportedUsage(
              viewed, ViewUsages.possibleFeatures(request, format, device.facts()));
    }
    long ownLacks = viewed & ~ViewUsages.supportedUsage(viewed, own);
    boolean borrows =
        request.has(ImageFlag.EXTENDED_USAGE) && request.has(ImageFlag.MUTABLE_FORMAT);
    if (!borrows) {
      lacking |= ownLacks;
      ruledOut |= viewed & ~ViewUsages.supportedUsage(viewed, possibleOwn);
    }
    long unserved = viewed & ~sure;
    if (lacking != 0) {
      MissingFeatureWording.report(request, ruledOut != 0, ruledOut != 0 ? ruledOut : lacking, out);
    } else if (unserved != 0) {
      String purpose = MissingFeatureWording.describePurpose(request, unserved);
      out.formatLacks(
          (unserved & ~possible) != 0,
          "",
          ImageField.VIEW_FORMATS,
          request.viewFormats().isEmpty()
              ? "with no viewFormats to borrow from, "
                  + request.format()
                  + " is not "
                  + FaultCollector.PROMISED
                  + " "
                  + purpose
              : "none of the viewFormats "
                  + WordLists.array(request.viewFormats())
                  + " is "
                  + FaultCollector.PROMISED
                  + " "
                  + purpose);
    }
  }

  /** Without {@code MUTABLE_FORMAT}, a YCbCr image can only be sampled through a conversion. */
  private static void checkConversion(FormatQuery request, DeviceFacts facts, FaultCollector out) {
    out.need(
        facts,
        DeviceFeature.SAMPLER_YCBCR_CONVERSION,
        "VUID-vkCreateSamplerYcbcrConversion-None-01648",
        ImageField.FORMAT,
        "sampling " + request.format());
    // A conversion needs one of the two chroma locations. A profile promises one without saying
    // which, so this fails only where both are ruled out.
    long possible =
        facts.possibleFeatures(request.format(), ImageTiling.OPTIMAL)
            | facts.possibleFeatures(request.format(), request.tiling());
    if ((possible
            & VulkanBit.toVk(
                FormatFeature.MIDPOINT_CHROMA_SAMPLES, FormatFeature.COSITED_CHROMA_SAMPLES))
        == 0) {
      out.formatLacks(
          true,
          "VUID-VkSamplerYcbcrConversionCreateInfo-format-01650",
          ImageField.FORMAT,
          "a conversion of " + request.format() + " is not " + FaultCollector.PROMISED);
    }
  }

  static ImageViewType plainType(ImageDescription image) {
    return switch (image.type()) {
      case TYPE_1D -> ImageViewType.TYPE_1D;
      case TYPE_2D -> ImageViewType.TYPE_2D;
      case TYPE_3D -> ImageViewType.TYPE_3D;
    };
  }

  /**
   * Returns the least demanding view of a type and format that is still of some use: one level, as
   * few layers as make sense, and only the usages that the format supports.
   */
  private static ViewDescription leastView(
      ImageDescription image, ImageViewType type, Format format, Device device) {
    FormatQuery request = image.request();
    int aspects = ViewUsages.aspects(image.format(), format);
    aspects = (aspects & AspectMasks.DEPTH) != 0 ? AspectMasks.DEPTH : aspects;
    // An array view is checked with all its layers. The exceptions are block texel views and
    // shading rate views, for which few devices allow more than one.
    boolean array =
        type == ImageViewType.TYPE_2D_ARRAY
            && !ViewFormatRules.isBlockTexelView(request, format)
            && !image.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT);
    int layers =
        ViewTypeRules.isCube(type)
            ? 6
            : !array
                ? 1
                : image.type() == ImageType.TYPE_3D
                    ? image.size().largestDepth()
                    : image.arrayLayers();
    long inherited = request.usageOf(aspects);
    long usage =
        ViewUsages.supportedUsage(inherited & ~BitMasks.BITSTREAM, request, format, device);
    usage &= layers == 1 || ViewUsages.canAttachLayers(device.facts()) ? -1 : ~BitMasks.FRAMEBUFFER;
    boolean narrows = usage != inherited && (usage & BitMasks.THROUGH_VIEWS) != 0;
    return new ViewDescription(
        type,
        format,
        aspects,
        0,
        1,
        0,
        layers,
        narrows ? OptionalLong.of(usage) : OptionalLong.empty(),
        ViewDescription.IDENTITY,
        format.isYcbcr());
  }

  private static void checkView(
      ImageDescription image,
      ViewDescription view,
      ImageField field,
      Device device,
      FaultCollector out) {
    FaultCollector faults = new FaultCollector();
    ViewRules.universal(image, view, faults);
    if (faults.isEmpty()) {
      ViewRules.onDevice(image, view, device, faults);
    }
    out.addAs(field, faults);
  }

  /**
   * Checks that a 2D view of a 3D image's slices can be used. Creating one is easier than that: a
   * descriptor may contain it only with {@code VIEW_2D_COMPATIBLE} and its features.
   */
  private static void checkSliceView(
      ImageDescription image, ImageViewType type, DeviceFacts facts, FaultCollector out) {
    String rule = "VUID-VkDescriptorImageInfo-";
    ImageField field = ImageField.VIEW_TYPES;
    boolean attachable =
        image.has(ImageFlag.ARRAY_2D_COMPATIBLE) && image.has(ImageUsage.COLOR_ATTACHMENT);
    if (type == ImageViewType.TYPE_2D && image.has(ImageFlag.VIEW_2D_COMPATIBLE)) {
      if (image.has(ImageUsage.STORAGE)) {
        out.need(
            facts,
            DeviceFeature.IMAGE_2D_VIEW_OF_3D,
            rule + "descriptorType-06713",
            field,
            "STORAGE through a TYPE_2D view of a TYPE_3D image");
      }
      if (image.has(ImageUsage.SAMPLED)) {
        out.need(
            facts,
            DeviceFeature.SAMPLER_2D_VIEW_OF_3D,
            rule + "descriptorType-06714",
            field,
            "sampling a TYPE_2D view of a TYPE_3D image");
      }
    } else if (!attachable) {
      boolean array = type == ImageViewType.TYPE_2D_ARRAY;
      out.invalid(
          rule + (array ? "imageView-06712" : "imageView-07796"),
          field,
          "a "
              + type
              + " view of a TYPE_3D image"
              + (array ? "" : " without the VIEW_2D_COMPATIBLE flag")
              + " can only be a colour attachment, which the image is not");
    }
  }
}
