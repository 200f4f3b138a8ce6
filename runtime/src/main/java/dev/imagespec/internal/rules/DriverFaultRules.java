package dev.imagespec.internal.rules;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.DriverFault;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.query.QueryStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the queries and images that a {@link DriverFault} affects.
 *
 * <p>All faults but one show in the driver's answer to the image query: the driver refuses the
 * query, or answers lower limits than it promised. Each is described once, as the most that the
 * driver answers. That description both lowers a derived answer and explains why an image fails. A
 * driver's own answer already shows its faults, so neither is needed for it.
 */
// REFUSED and UNAFFECTED are markers. The first call of any record's equals would also cost every
// user's javac some 40 ms, in which the JVM builds its method handles.
@SuppressWarnings("ReferenceEquality")
public final class DriverFaultRules {
  private static final int ANY = Integer.MAX_VALUE;
  private static final int ANY_SAMPLES = 0x7F;

  private static final ImageFormatProperties REFUSED = ImageFormatProperties.ZERO;
  private static final ImageFormatProperties UNAFFECTED = atMost(ANY, ANY, ANY, ANY, ANY_SAMPLES);
  private static final ImageFormatProperties ONE_SAMPLE = atMost(ANY, ANY, ANY, ANY, 1);
  private static final ImageFormatProperties FOUR_SAMPLES = atMost(ANY, ANY, ANY, ANY, 1 | 2 | 4);

  private DriverFaultRules() {}

  /** Lowers a supported answer that was derived from facts to what the driver really answers. */
  public static QueryAnswer lower(QueryAnswer derived, FormatQuery request, DeviceFacts facts) {
    QueryAnswer lowered = derived;
    for (DriverFault fault : facts.driverFaults()) {
      ImageFormatProperties most = mostAnswered(fault, request, facts);
      if (most == REFUSED) {
        FaultCollector out = new FaultCollector();
        report(fault, fault.field(), out);
        return QueryAnswer.refused(QueryStatus.UNPROVEN, out);
      }
      lowered = lowered.and(QueryAnswer.floor(most));
    }
    return lowered;
  }

  /** Reports each fault that affects an image which passes on a derived answer. */
  public static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    for (DriverFault fault : facts.driverFaults()) {
      ImageFormatProperties most = mostAnswered(fault, image.request(), facts);
      if (most == REFUSED) {
        report(fault, fault.field(), out);
      } else if (most != UNAFFECTED) {
        ImageField exceeded = firstMemberAbove(most, image);
        if (exceeded != null) {
          report(fault, exceeded, out);
        }
      }
    }
  }

  /** Reports the one fault that no query shows, and that a driver's own answer cannot rule out. */
  public static void checkViews(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    DriverFault fault = DriverFault.METAL_LAYERED_SAMPLES;
    if (image.samples() > 1
        && image.arrayLayers() > 1
        && (image.request().usage() & BitMasks.FRAMEBUFFER) != 0
        && (image.viewTypes().isEmpty() || image.viewTypes().contains(ImageViewType.TYPE_2D_ARRAY))
        && facts.driverFaults().contains(fault)) {
      report(fault, fault.field(), out);
    }
  }

  private static void report(DriverFault fault, ImageField field, FaultCollector out) {
    out.refuse(false, "", field, fault.description() + " is not " + FaultCollector.PROMISED);
  }

  private static @Nullable ImageField firstMemberAbove(
      ImageFormatProperties most, ImageDescription image) {
    ImageSize size = image.size();
    if (size.isWiderThan(most.maxExtent().width())) {
      return size.widthField();
    } else if (size.isTallerThan(most.maxExtent().height())) {
      return size.heightField();
    } else if (size.largestDepth() > most.maxExtent().depth()) {
      return ImageField.DEPTH;
    } else if (image.arrayLayers() > most.maxArrayLayers()) {
      return ImageField.ARRAY_LAYERS;
    }
    return most.supportsSamples(image.samples()) ? null : ImageField.SAMPLES;
  }

  /** Returns the most that a driver with one fault answers to a query. */
  private static ImageFormatProperties mostAnswered(
      DriverFault fault, FormatQuery request, DeviceFacts facts) {
    Format format = request.format();
    boolean blockViews = request.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
    boolean cube = request.has(ImageFlag.CUBE_COMPATIBLE);
    boolean volume = request.type() == ImageType.TYPE_3D;
    return switch (fault) {
      case INTEL_VIEW_FORMATS -> withSharedFeaturesOnly(request, facts);
      case INTEL_UNSUPPORTED_VIEW_FORMAT ->
          refusedIf(
              viewFormats(request).stream()
                  .anyMatch(view -> facts.features(view, request.tiling()) == 0));
      case INTEL_HOST_TRANSFER_SAMPLES -> oneSampleIf(request.has(ImageUsage.HOST_TRANSFER));
      case HASWELL_SINT_SAMPLES -> oneSampleIf(format.name().contains("_SINT"));
      case HASWELL_DEPTH_WIDTH ->
          format.isDepthOrStencil() && !cube
              ? atMost(8192, ANY, ANY, ANY, ANY_SAMPLES)
              : UNAFFECTED;
      case MESA_IGNORES_EXTENDED_USAGE ->
          refusedIf(request.has(ImageFlag.EXTENDED_USAGE) && needsExtendedUsage(request, facts));
      case RADV_EMULATED_BLOCK_VIEWS -> refusedIf(blockViews && !format.name().startsWith("BC"));
      case NVK_COMPRESSED_3D -> refusedIf(volume && format.isCompressed());
      case MESA_CUBE_SIZE ->
          cube ? sidesAtMost(facts.limit(DeviceLimit.DIMENSION_2D), ANY) : UNAFFECTED;
      case TURNIP_WIDE_SAMPLES -> format.blockSize() > Long.BYTES ? FOUR_SAMPLES : UNAFFECTED;
      case PANVK_WIDE_SAMPLES -> format.blockSize() > Integer.BYTES ? FOUR_SAMPLES : UNAFFECTED;
      case PANVK_LIMITS -> sidesAtMost(volume ? 2048 : 16384, 2048);
      case V3DV_BLOCK_VIEWS -> refusedIf(blockViews);
      case METAL_32_BIT_SAMPLES ->
          oneSampleIf(format != Format.R32_SFLOAT && format.name().startsWith("R32"));
      // This fault shows only when a view is created.
      case METAL_LAYERED_SAMPLES -> UNAFFECTED;
    };
  }

  /**
   * The driver answers as if the image's format had only the features that every view format has
   * too. With {@code EXTENDED_USAGE} it no longer compares the usage with them, except for input
   * attachments, but they still decide on multisampling and on disjoint planes.
   */
  private static ImageFormatProperties withSharedFeaturesOnly(
      FormatQuery request, DeviceFacts facts) {
    if (viewFormats(request).isEmpty()) {
      return UNAFFECTED;
    }
    long shared = sharedFeatures(request, facts);
    long compared =
        request.has(ImageFlag.EXTENDED_USAGE)
            ? request.usage() & ImageUsage.INPUT_ATTACHMENT.vkValue()
            : request.usage();
    boolean losesDisjoint =
        request.has(ImageFlag.DISJOINT) && !BitMasks.has(shared, FormatFeature.DISJOINT);
    if (UsageFeatures.lacking(compared, shared) != 0 || losesDisjoint) {
      return REFUSED;
    }
    return oneSampleIf((shared & BitMasks.ATTACHMENT_FEATURES) == 0);
  }

  /** Whether a driver would refuse the query if it did not have {@code EXTENDED_USAGE}. */
  private static boolean needsExtendedUsage(FormatQuery request, DeviceFacts facts) {
    long features =
        facts.driverFaults().contains(DriverFault.INTEL_VIEW_FORMATS)
            ? sharedFeatures(request, facts)
            : facts.features(request.format(), request.tiling());
    return UsageFeatures.lacking(request.usage(), features) != 0;
  }

  private static long sharedFeatures(FormatQuery request, DeviceFacts facts) {
    long shared = facts.features(request.format(), request.tiling());
    for (Format view : viewFormats(request)) {
      shared &= facts.features(view, request.tiling());
    }
    return shared;
  }

  /** Intel's drivers read the list of view formats only for a mutable image. */
  private static List<Format> viewFormats(FormatQuery request) {
    return request.has(ImageFlag.MUTABLE_FORMAT) ? request.viewFormats() : List.of();
  }

  private static ImageFormatProperties refusedIf(boolean affected) {
    return affected ? REFUSED : UNAFFECTED;
  }

  private static ImageFormatProperties oneSampleIf(boolean affected) {
    return affected ? ONE_SAMPLE : UNAFFECTED;
  }

  private static ImageFormatProperties sidesAtMost(int side, int layers) {
    return atMost(side, side, side, layers, ANY_SAMPLES);
  }

  private static ImageFormatProperties atMost(
      int width, int height, int depth, int layers, int sampleCounts) {
    int levels = ImageSize.chain(Math.max(width, height));
    // All bits set is the largest unsigned maxResourceSize.
    return new ImageFormatProperties(
        new Extent(width, height, depth), levels, layers, sampleCounts, -1L);
  }
}
