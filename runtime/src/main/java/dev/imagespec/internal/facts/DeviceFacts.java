package dev.imagespec.internal.facts;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.NameOrigin;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of a device, or of every device that meets a profile. Immutable. */
public final class DeviceFacts {
  public static final String PORTABILITY = "VK_KHR_portability_subset";

  private static final Format[] FORMATS = Format.values();
  private static final NameOrigin[] FORMAT_ORIGINS = new NameOrigin[FORMATS.length];

  static {
    for (Format format : FORMATS) {
      FORMAT_ORIGINS[format.ordinal()] = VulkanRegistry.origin(format.vkName());
    }
  }

  private final String name;
  private final String detail;
  private final DeviceFactsBuilder.Kind kind;
  private final int apiVersion;
  private final Set<String> extensions;
  private final List<String> otherExtensions;
  private final GpuHardware hardware;
  private final List<DriverFault> driverFaults;
  private final boolean viewerReport;
  private final @Nullable SurfaceFacts surface;
  private final long featuresOn;
  private final long featuresOff;
  private final StatedFeatures statedFeatures;
  private final int[] limits = new int[DeviceLimit.values().length];
  private final long[] optimal = new long[FORMATS.length];
  private final long[] linear = new long[FORMATS.length];
  private final boolean[] usableFormats = new boolean[FORMATS.length];
  private final long knownFormatFeatures;
  private final Set<Format> unknownFormats;
  private final long usableUsage;
  private final long usableFlags;
  private final long usableHandles;

  public DeviceFacts(DeviceFactsBuilder draft) {
    name = draft.name;
    detail = draft.detail;
    kind = draft.kind;
    apiVersion = draft.apiVersion;
    extensions = Set.copyOf(draft.extensions);
    otherExtensions = List.copyOf(draft.otherExtensions);
    hardware = draft.hardware;
    viewerReport = draft.viewerReport;
    surface = draft.surface;
    driverFaults = List.copyOf(draft.driverFaults);
    featuresOn = draft.featuresOn;
    featuresOff = kind == DeviceFactsBuilder.Kind.DEVICE ? draft.featuresOff & ~featuresOn : 0;
    statedFeatures = StatedFeatures.of(draft.statedFeatures);
    knownFormatFeatures = draft.knownFormatFeatures;
    unknownFormats = Set.copyOf(draft.unknownFormats);
    for (Map.Entry<DeviceLimit, Integer> limit : draft.limits.entrySet()) {
      limits[limit.getKey().ordinal()] = limit.getValue();
    }
    for (Format format : FORMATS) {
      int i = format.ordinal();
      usableFormats[i] = FORMAT_ORIGINS[i].isIn(apiVersion, extensions);
      optimal[i] = draft.optimal.getOrDefault(format, 0L);
      linear[i] = draft.linear.getOrDefault(format, 0L);
    }
    usableUsage = usable(ImageUsage.values());
    usableFlags = usable(ImageFlag.values());
    usableHandles = usable(ExternalHandle.values());
  }

  private long usable(VulkanBit[] bits) {
    long mask = 0;
    for (VulkanBit bit : bits) {
      mask |= knows(bit.vkName()) ? bit.vkValue() : 0;
    }
    return mask;
  }

  /** A draft from which these same facts follow. */
  public DeviceFactsBuilder toDraft() {
    DeviceFactsBuilder draft = new DeviceFactsBuilder();
    draft.name = name;
    draft.detail = detail;
    draft.kind = kind;
    draft.apiVersion = apiVersion;
    draft.extensions.addAll(extensions);
    draft.otherExtensions.addAll(otherExtensions);
    draft.hardware = hardware;
    draft.viewerReport = viewerReport;
    draft.surface = surface;
    draft.driverFaults.addAll(driverFaults);
    draft.featuresOn = featuresOn;
    draft.featuresOff = featuresOff;
    draft.statedFeatures.putAll(statedFeatures.values());
    draft.knownFormatFeatures = knownFormatFeatures;
    draft.unknownFormats.addAll(unknownFormats);
    for (DeviceLimit limit : DeviceLimit.values()) {
      draft.limit(limit, limit(limit));
    }
    for (Format format : FORMATS) {
      if ((optimal[format.ordinal()] | linear[format.ordinal()]) != 0) {
        draft.format(format, optimal[format.ordinal()], linear[format.ordinal()]);
      }
    }
    return draft;
  }

  public String name() {
    return name;
  }

  public String detail() {
    return detail;
  }

  public GpuHardware hardware() {
    return hardware;
  }

  /** Whether these facts were read from a file of the Vulkan Hardware Capability Viewer. */
  public boolean isViewerReport() {
    return viewerReport;
  }

  /** Returns the surface that such a file records. Rules read it from a {@code SurfaceDevice}. */
  public @Nullable SurfaceFacts surface() {
    return surface;
  }

  public List<DriverFault> driverFaults() {
    return driverFaults;
  }

  /** Every extension, also those that no rule uses. */
  public Set<String> listedExtensions() {
    Set<String> all = new HashSet<>(extensions);
    all.addAll(otherExtensions);
    return Set.copyOf(all);
  }

  /** Every feature that the device's file states, including those that no rule reads. */
  public StatedFeatures statedFeatures() {
    return statedFeatures;
  }

  /** A value that is equal for all facts that every rule reads alike, whatever their names. */
  public Object substance() {
    return List.of(
        kind,
        apiVersion,
        extensions,
        driverFaults,
        featuresOn,
        featuresOff,
        knownFormatFeatures,
        unknownFormats,
        IntBuffer.wrap(limits).asReadOnlyBuffer(),
        LongBuffer.wrap(optimal).asReadOnlyBuffer(),
        LongBuffer.wrap(linear).asReadOnlyBuffer());
  }

  /** Whether this is one device, so that what it omits is refused and not just unproven. */
  public boolean isDevice() {
    return kind == DeviceFactsBuilder.Kind.DEVICE;
  }

  /** Whether no portability device, such as MoltenVK, is or may be among those described. */
  public boolean isConformant() {
    return kind != DeviceFactsBuilder.Kind.BARE_FLOOR && !hasExtension(PORTABILITY);
  }

  public int apiVersion() {
    return apiVersion;
  }

  public boolean hasExtension(String extension) {
    return extensions.contains(extension);
  }

  /** Whether the version or an extension brings a Vulkan name. */
  public boolean knows(String vkName) {
    return VulkanRegistry.origin(vkName).isIn(apiVersion, extensions);
  }

  public boolean knows(Format format) {
    return usableFormats[format.ordinal()];
  }

  public boolean knows(ExternalHandle handle) {
    return BitMasks.has(usableHandles, handle);
  }

  public boolean knowsBits(long usage, long flags) {
    return (usage & ~usableUsage) == 0 && (flags & ~usableFlags) == 0;
  }

  public boolean has(DeviceFeature feature) {
    return (featuresOn & feature.bit()) != 0;
  }

  /** Whether a feature is surely absent. */
  public boolean lacks(DeviceFeature feature) {
    return (featuresOff & feature.bit()) != 0;
  }

  public int limit(DeviceLimit limit) {
    return limits[limit.ordinal()];
  }

  /** The format features that are sure; none for DRM tiling, which no profile describes. */
  public long features(Format format, ImageTiling tiling) {
    return tiling == ImageTiling.OPTIMAL
        ? optimal[format.ordinal()]
        : tiling == ImageTiling.LINEAR ? linear[format.ordinal()] : 0;
  }

  /** The format features that are not ruled out. */
  public long possibleFeatures(Format format, ImageTiling tiling) {
    if (tiling == ImageTiling.DRM_FORMAT_MODIFIER || unknownFormats.contains(format)) {
      return BitMasks.ALL_FEATURES;
    }
    return features(format, tiling) | (BitMasks.ALL_FEATURES & ~knownFormatFeatures);
  }
}
