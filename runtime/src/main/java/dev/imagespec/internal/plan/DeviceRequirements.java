package dev.imagespec.internal.plan;

import dev.imagespec.ExternalHandle;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.profile.SpecificationGuarantees;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.NameOrigin;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.internal.rules.AvailabilityRules;
import dev.imagespec.internal.rules.SwapchainExtensions;
import dev.imagespec.internal.rules.ViewUsages;
import dev.imagespec.internal.view.ViewDerivation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The device features and extensions that a program must enable to create and view an image. */
public record DeviceRequirements(Set<String> features, Set<String> extensions) {
  /** For an image with its default view and the views that it declares. */
  public static DeviceRequirements collect(ImageDescription image, List<Device> devices) {
    DeviceRequirements all = new DeviceRequirements(new TreeSet<>(), new TreeSet<>());
    for (Device device : devices) {
      DeviceFacts facts = device.facts();
      List<String> names = new ArrayList<>();
      AvailabilityRules.uses(image.request()).forEach(use -> names.add(use.vkName()));
      if (image.has(ImageFlag.MUTABLE_FORMAT) || !ViewUsages.canAttachLayers(facts)) {
        names.add(ViewDescription.USAGE_STRUCT);
      }
      if (image.features() >>> 31 != 0) {
        names.add("VkFormatProperties3");
      }
      all.add(
          facts, ImageCheck.faults(image, device).neededFeatures() | forUse(image, device), names);
      all.addExtension(facts, transport(image.request().handle()));
      if (image.presentation() != null) {
        all.extensions.addAll(SwapchainExtensions.toEnable(image, SurfaceDevice.from(device)));
        if (!Collections.disjoint(all.extensions, SwapchainExtensions.LATEST_READY)) {
          all.features.add(SwapchainExtensions.LATEST_READY_FEATURE);
        }
      }
    }
    return all.frozen();
  }

  /** For one view, beside what creating its image needs. */
  static DeviceRequirements collect(
      ImageDescription image, ViewDescription view, List<Device> devices) {
    DeviceRequirements all = new DeviceRequirements(new TreeSet<>(), new TreeSet<>());
    for (Device device : devices) {
      long needed = ImageCheck.viewFaults(image, view, device).neededFeatures();
      needed |= view.converted() ? DeviceFeature.SAMPLER_YCBCR_CONVERSION.bit() : 0;
      if (view.slices(image) && image.has(ImageFlag.VIEW_2D_COMPATIBLE)) {
        needed |=
            BitMasks.has(view.usageIn(image), ImageUsage.STORAGE)
                ? DeviceFeature.IMAGE_2D_VIEW_OF_3D.bit()
                : 0;
        needed |=
            BitMasks.has(view.usageIn(image), ImageUsage.SAMPLED)
                ? DeviceFeature.SAMPLER_2D_VIEW_OF_3D.bit()
                : 0;
      }
      String format = view.format().vkName();
      all.add(
          device.facts(),
          needed,
          view.usage().isPresent()
              ? List.of(format, ViewDescription.USAGE_STRUCT)
              : List.of(format));
    }
    return all.frozen();
  }

  /** What no rule of creation asks for, and a program needs all the same. */
  private static long forUse(ImageDescription image, Device device) {
    long features = image.format().isYcbcr() ? DeviceFeature.SAMPLER_YCBCR_CONVERSION.bit() : 0;
    features |=
        image.has(ImageUsage.FRAGMENT_DENSITY_MAP) ? DeviceFeature.FRAGMENT_DENSITY_MAP.bit() : 0;
    features |=
        image.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)
            ? DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE.bit()
            : 0;
    if (image.viewTypes().isEmpty()
        && ViewDerivation.wholeType(image, List.of(device)) == ImageViewType.TYPE_CUBE_ARRAY) {
      features |= DeviceFeature.IMAGE_CUBE_ARRAY.bit();
    }
    // With no list, its views may have any compatible format.
    if (image.has(ImageFlag.MUTABLE_FORMAT) && image.request().viewFormats().isEmpty()) {
      features |= DeviceFeature.IMAGE_VIEW_FORMAT_REINTERPRETATION.bit();
    }
    // Without 64-bit format features, these two exist only while their device features are on.
    if (device.facts().apiVersion() < 3) {
      features |=
          BitMasks.has(image.features(), FormatFeature.STORAGE_READ_WITHOUT_FORMAT)
              ? DeviceFeature.SHADER_STORAGE_IMAGE_READ_WITHOUT_FORMAT.bit()
              : 0;
      features |=
          BitMasks.has(image.features(), FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT)
              ? DeviceFeature.SHADER_STORAGE_IMAGE_WRITE_WITHOUT_FORMAT.bit()
              : 0;
    }
    return features;
  }

  /**
   * Adds those of some features that a device has, and the extensions of them and of some names.
   */
  private void add(DeviceFacts facts, long needed, List<String> vkNames) {
    long wanted =
        facts.hasExtension(DeviceFacts.PORTABILITY)
            ? needed
            : needed & ~SpecificationGuarantees.PORTABILITY_FEATURES;
    List<String> names = new ArrayList<>(vkNames);
    for (DeviceFeature feature : DeviceFeature.values()) {
      if ((wanted & feature.bit()) != 0 && facts.has(feature)) {
        features.add(feature.vkName);
        names.add(feature.struct);
      }
    }
    addExtension(facts, DeviceFacts.PORTABILITY);
    for (String name : names) {
      NameOrigin origin = VulkanRegistry.origin(name);
      if (origin.core() > facts.apiVersion()) {
        // The last of several is the newest.
        origin.extensions().stream()
            .filter(facts::hasExtension)
            .reduce((a, b) -> b)
            .ifPresent(e -> addExtension(facts, e));
      }
    }
  }

  private void addExtension(DeviceFacts facts, String extension) {
    if (facts.hasExtension(extension)) {
      extensions.add(extension);
      VulkanRegistry.dependencies(extension, facts.apiVersion()).stream()
          .filter(facts::hasExtension)
          .forEach(extensions::add);
    }
  }

  private DeviceRequirements frozen() {
    return new DeviceRequirements(
        Collections.unmodifiableSet(features), Collections.unmodifiableSet(extensions));
  }

  /** The extension that imports and exports a handle type that the registry lists as core. */
  private static String transport(@Nullable ExternalHandle handle) {
    if (handle == null || handle.compareTo(ExternalHandle.D3D12_RESOURCE) > 0) {
      return "";
    }
    return handle == ExternalHandle.OPAQUE_FD
        ? "VK_KHR_external_memory_fd"
        : "VK_KHR_external_memory_win32";
  }
}
