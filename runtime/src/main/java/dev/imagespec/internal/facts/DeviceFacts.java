package dev.imagespec.internal.facts;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one device, or of every device that meets a profile. Immutable.
 *
 * <p>Several questions have three possible answers: yes, no and unknown. They come as a pair of
 * methods, such as {@link #has} and {@link #lacks}. A profile is only a minimum, so it never says
 * no.
 */
public sealed class DeviceFacts permits RecordingFacts {
  public static final String PORTABILITY = "VK_KHR_portability_subset";

  /** The only way to the data, so that {@link RecordingFacts} sees every read. */
  private final Supplier<FactValues> source;

  public DeviceFacts(DeviceFactsBuilder stated) {
    FactValues values = new FactValues(stated);
    source = () -> values;
  }

  DeviceFacts(Supplier<FactValues> source) {
    this.source = source;
  }

  final FactValues values() {
    return source.get();
  }

  /** Returns the same facts, which also tell a listener each question that they are asked. */
  public DeviceFacts recording(Consumer<FactQuestion> listener) {
    return new RecordingFacts(this, listener);
  }

  /** Returns a builder from which these same facts follow. */
  public DeviceFactsBuilder toBuilder() {
    return values().toBuilder();
  }

  public String name() {
    return values().name;
  }

  /** Returns the driver's version, or other words that tell devices of the same name apart. */
  public String detail() {
    return values().detail;
  }

  public GpuHardware hardware() {
    return values().hardware;
  }

  /** Whether these facts were read from a file of the Vulkan Hardware Capability Viewer. */
  public boolean isViewerReport() {
    return values().viewerReport;
  }

  /** Returns the surface that such a file records. Rules read it from a {@code SurfaceDevice}. */
  public @Nullable SurfaceFacts surface() {
    return values().surface;
  }

  public List<DriverFault> driverFaults() {
    return values().driverFaults;
  }

  /** Returns every extension, including those that no rule reads. */
  public Set<String> listedExtensions() {
    Set<String> all = new HashSet<>(values().extensions);
    all.addAll(values().otherExtensions);
    return Set.copyOf(all);
  }

  /** Returns every feature that the device's file states, including those that no rule reads. */
  public StatedFeatures statedFeatures() {
    return values().statedFeatures;
  }

  /** Returns a key that is equal for devices which differ only in what no rule reads. */
  public Object answerKey() {
    return values().answerKey();
  }

  /** Whether this is one device. What a device does not state is Unsupported, not Unproven. */
  public boolean isDevice() {
    return values().kind == DeviceFactsBuilder.Kind.DEVICE;
  }

  /** Whether no portability device, such as MoltenVK, can be among the devices described. */
  public boolean isConformant() {
    FactValues values = values();
    return values.kind != DeviceFactsBuilder.Kind.PORTABILITY_PROFILE
        && !values.extensions.contains(PORTABILITY);
  }

  /** Returns the minor version of Vulkan 1.x. */
  public int apiVersion() {
    return values().apiVersion;
  }

  /** Answers only for the extensions that rules read. {@link #listedExtensions} has all. */
  public boolean hasExtension(String extension) {
    return values().extensions.contains(extension);
  }

  /** Whether the device's version or one of its extensions defines a Vulkan name. */
  public boolean knows(String vkName) {
    return values().defines(vkName);
  }

  public boolean knows(Format format) {
    return values().definedFormats[format.ordinal()];
  }

  public boolean knows(ExternalHandle handle) {
    return BitMasks.has(values().definedHandles, handle);
  }

  /** Whether the device knows every bit of a usage mask and of a mask of create flags. */
  public boolean knowsBits(long usage, long flags) {
    FactValues values = values();
    return (usage & ~values.definedUsage) == 0 && (flags & ~values.definedFlags) == 0;
  }

  /** Whether a feature is known to be present. */
  public boolean has(DeviceFeature feature) {
    return (values().featuresOn & feature.bit()) != 0;
  }

  /** Whether a feature is known to be absent. */
  public boolean lacks(DeviceFeature feature) {
    return (values().featuresOff & feature.bit()) != 0;
  }

  public int limit(DeviceLimit limit) {
    return values().limits[limit.ordinal()];
  }

  /** Returns the format features known to be present. No file describes them for DRM tiling. */
  public long features(Format format, ImageTiling tiling) {
    return switch (tiling) {
      case OPTIMAL -> values().optimal[format.ordinal()];
      case LINEAR -> values().linear[format.ordinal()];
      case DRM_FORMAT_MODIFIER -> 0;
    };
  }

  /** Returns the format features that are not known to be absent. */
  public long possibleFeatures(Format format, ImageTiling tiling) {
    FactValues values = values();
    if (tiling == ImageTiling.DRM_FORMAT_MODIFIER || values.unknownFormats.contains(format)) {
      return BitMasks.ALL_FEATURES;
    }
    return features(format, tiling) | (BitMasks.ALL_FEATURES & ~values.knownFormatFeatures);
  }
}
