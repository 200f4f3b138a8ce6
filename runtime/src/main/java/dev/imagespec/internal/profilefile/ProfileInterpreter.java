package dev.imagespec.internal.profilefile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.capability.CapabilityBlock;
import dev.imagespec.internal.capability.DevicePropertiesReader;
import dev.imagespec.internal.capture.CaptureDevice;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.DriverFaultDetector;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.profile.SpecificationGuarantees;
import dev.imagespec.internal.registry.NameOrigin;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides what one profile of a file describes. The same JSON form is used for requirements that
 * many devices meet, for the report of a single device, and for a capture. They differ in what an
 * omission means: a device lacks what its report omits, but requirements merely do not promise it.
 */
final class ProfileInterpreter {
  /**
   * The format features that every tool writes into a report. A newer feature counts as absent only
   * if the report shows it for some other format, which proves that the tool knew it.
   */
  private static final long BASIC_FEATURES =
      BitMasks.TRANSFER_FEATURES
          | BitMasks.ATTACHMENT_FEATURES
          | VulkanBit.toVk(
              FormatFeature.SAMPLED_IMAGE,
              FormatFeature.STORAGE_IMAGE,
              FormatFeature.STORAGE_IMAGE_ATOMIC,
              FormatFeature.COLOR_ATTACHMENT_BLEND,
              FormatFeature.BLIT_SRC,
              FormatFeature.BLIT_DST,
              FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR);

  /** Matches "GPU driver VERSION on SYSTEM". */
  private static final Pattern LABEL = Pattern.compile("(.+?) driver (\\S+)(?: on (\\S+).*)?");

  private ProfileInterpreter() {}

  /** Returns the device that answers for a profile. */
  static Device toDevice(ProfileFile file, ProfileFile.Entry entry) {
    DeviceFactsBuilder facts = statedFacts(file, entry);
    RecordedAnswers recording = file.recording;
    if (recording != null) {
      if (facts.kind != DeviceFactsBuilder.Kind.DEVICE
          || !facts.limits.containsKey(DeviceLimit.DIMENSION_2D)
          || !recording.formats().keySet().containsAll(facts.optimal.keySet())) {
        throw JsonInput.error(
            file.path,
            entry.line,
            "the capture is damaged: the GPU's limits, formats or answers are missing; capture the GPU again");
      }
      facts.knownFormatFeatures = recording.knownFormatFeatures();
      facts.unknownFormats.removeAll(recording.formats().keySet());
      if (facts.otherExtensions.isEmpty()) {
        facts.otherExtensions.add(TargetDevice.UNLISTED);
      }
      return new CaptureDevice(SpecificationGuarantees.complete(facts), recording);
    }
    if (facts.kind == DeviceFactsBuilder.Kind.PORTABILITY_PROFILE) {
      recogniseBaseline(facts);
    }
    return ProfileDevice.fromStated(facts);
  }

  /**
   * A desktop baseline's file omits what its devices have in common besides: their portability
   * features, their drivers' faults and their oldest Vulkan version. The built-in copy of the
   * baseline has those. If a file states the same as a built-in baseline, under any name, it gets
   * them too.
   */
  private static void recogniseBaseline(DeviceFactsBuilder facts) {
    for (String name : BuiltInTargets.names()) {
      DeviceFactsBuilder known =
          name.contains("desktop_baseline") ? BuiltInTargets.stated(name) : null;
      if (known != null
          && known.limits.equals(facts.limits)
          && known.extensions.equals(facts.extensions)
          && known.otherExtensions.equals(facts.otherExtensions)
          && Arrays.stream(Format.values())
              .allMatch(
                  f ->
                      known
                          .optimal
                          .getOrDefault(f, 0L)
                          .equals(facts.optimal.getOrDefault(f, 0L)))) {
        facts.featuresOn |=
            known.featuresOn & SpecificationGuarantees.PORTABILITY_FEATURES & ~facts.featuresOff;
        facts.apiVersion = Math.min(facts.apiVersion, known.apiVersion);
        facts.driverFaults.addAll(known.driverFaults);
      }
    }
  }

  /** Returns what a profile states, before the specification's guarantees are added. */
  static DeviceFactsBuilder statedFacts(ProfileFile file, ProfileFile.Entry entry) {
    DeviceFactsBuilder facts = ProfileRequirements.gather(file, entry);
    facts.name = entry.name.isEmpty() ? "unnamed profile" : entry.name;
    List<CapabilityBlock> own =
        entry.capabilities.stream()
            .filter(c -> c.size() == 1)
            .map(c -> requireNonNull(file.capabilities.get(c.get(0))))
            .toList();
    boolean namesDevice = own.stream().anyMatch(c -> c.properties.identifiesDevice);
    if (namesDevice && !facts.optimal.isEmpty()) {
      completeDeviceReport(facts, entry, own, file.recording != null);
      return facts;
    }
    if (namesDevice || (facts.featuresOff & SpecificationGuarantees.PORTABILITY_FEATURES) != 0) {
      facts.kind = DeviceFactsBuilder.Kind.PORTABILITY_PROFILE;
    }
    facts.limits.remove(DeviceLimit.DENSITY_TEXEL_WIDTH);
    facts.limits.remove(DeviceLimit.DENSITY_TEXEL_HEIGHT);
    return facts;
  }

  private static void completeDeviceReport(
      DeviceFactsBuilder facts,
      ProfileFile.Entry entry,
      List<CapabilityBlock> own,
      boolean captured) {
    facts.kind = DeviceFactsBuilder.Kind.DEVICE;
    facts.knownFormatFeatures = BASIC_FEATURES;
    // A missing format is unsupported only if the tool that wrote the report knew it. A tool that
    // lists one format of an extension knows them all, and every tool knows Vulkan 1.1 and PVRTC.
    Set<NameOrigin> covered = new HashSet<>();
    for (Format format :
        List.of(Format.R8_UNORM, Format.G8_B8R8_2PLANE_420_UNORM, Format.PVRTC1_2BPP_UNORM_BLOCK)) {
      covered.add(VulkanRegistry.origin(format.vkName()));
    }
    facts.optimal.forEach(
        (format, bits) -> {
          facts.knownFormatFeatures |= bits | facts.linear.getOrDefault(format, 0L);
          covered.add(VulkanRegistry.origin(format.vkName()));
        });
    for (Format format : Format.values()) {
      NameOrigin origin = VulkanRegistry.origin(format.vkName());
      if (!covered.contains(origin) && origin.isIn(facts.apiVersion, facts.extensions)) {
        facts.unknownFormats.add(format);
      }
    }
    for (CapabilityBlock capability : own) {
      facts.limit(DeviceLimit.QUEUE_FAMILIES, capability.queueFamilies);
      if (capability.properties.identifiesDevice) {
        identify(facts, capability.properties, entry.label, captured);
      }
    }
    facts.driverFaults.addAll(DriverFaultDetector.detect(facts));
  }

  /**
   * Names the GPU, its driver and its system. A file exported from gpuinfo.org has them only in its
   * label.
   */
  private static void identify(
      DeviceFactsBuilder facts, DevicePropertiesReader properties, String text, boolean captured) {
    Matcher label = LABEL.matcher(text);
    boolean labelled = label.matches();
    String gpu =
        labelled
            ? label.group(1)
            : properties.deviceName.isEmpty() ? facts.name : properties.deviceName;
    String system = labelled && label.group(3) != null ? GpuHardware.system(label.group(3)) : "";
    facts.describe(properties.hardware(gpu, "", system, labelled ? label.group(2) : ""));
    // A capture takes the GPU's plain name, so that its messages read like those of the GPU itself.
    if (captured || system.isEmpty()) {
      facts.name = gpu;
    }
  }
}
