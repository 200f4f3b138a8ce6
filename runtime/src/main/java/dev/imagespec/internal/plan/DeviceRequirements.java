package dev.imagespec.internal.plan;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.profile.SpecificationGuarantees;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.ExtensionAbility;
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

/** The device features and extensions that a program must enable to create and use an image. */
public record DeviceRequirements(Set<String> features, Set<String> extensions) {
  static final DeviceRequirements NONE = new DeviceRequirements(Set.of(), Set.of());

  /** Collects what an image needs, with its default view and the views that it declares. */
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
      FaultCollector checked = ImageCheck.faults(image, device);
      all.add(facts, checked.neededFeatures() | usefulFeatures(image, device), names);
      for (ExtensionAbility ability : checked.neededAbilities()) {
        all.addExtension(facts, ability.extension);
        if (ability.feature != null && facts.hasExtension(ability.extension)) {
          all.features.add(ability.feature);
        }
      }
      all.addExtension(facts, handleExtension(image.request().handle()));
      if (image.presentation() != null) {
        all.extensions.addAll(SwapchainExtensions.toEnable(image, SurfaceDevice.from(device)));
        if (!Collections.disjoint(all.extensions, SwapchainExtensions.LATEST_READY)) {
          all.features.add(SwapchainExtensions.LATEST_READY_FEATURE);
        }
      }
    }
    return all.frozen();
  }

  /** Collects what one view needs, in addition to what its image does. */
  static DeviceRequirements collect(
      ImageDescription image, ViewDescription view, List<Device> devices) {
    DeviceRequirements all = new DeviceRequirements(new TreeSet<>(), new TreeSet<>());
    for (Device device : devices) {
      long needed = ImageCheck.viewFaults(image, view, device).neededFeatures();
      needed |= view.converted() ? DeviceFeature.SAMPLER_YCBCR_CONVERSION.bit() : 0;
      if (view.slices(image) && image.has(ImageFlag.VIEW_2D_COMPATIBLE)) {
        needed |= sliceViewFeatures(view.usageIn(image));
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

  /**
   * Returns the features that no rule demands, but that the obvious use of an image needs. They are
   * enabled where the device has them, and their absence refuses nothing.
   */
  private static long usefulFeatures(ImageDescription image, Device device) {
    long features = 0;
    if (image.format().isYcbcr()) {
      features |= DeviceFeature.SAMPLER_YCBCR_CONVERSION.bit();
      features |= image.size().arrayLayers() != 1 ? DeviceFeature.YCBCR_IMAGE_ARRAYS.bit() : 0;
    }
    for (Format format : ViewUsages.formats(image.request())) {
      features |= isAstcHdr(format) ? DeviceFeature.TEXTURE_COMPRESSION_ASTC_HDR.bit() : 0;
    }
    if (image.has(ImageFlag.VIEW_2D_COMPATIBLE)) {
      features |= sliceViewFeatures(image.request().usage());
    }
    // Without this feature, a portability device compares depth only with immutable samplers.
    if (BitMasks.has(image.features(), FormatFeature.SAMPLED_IMAGE_DEPTH_COMPARISON)) {
      features |= DeviceFeature.MUTABLE_COMPARISON_SAMPLERS.bit();
    }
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

  /** Returns the features that a shader needs to use a 2D view of a 3D image. */
  private static long sliceViewFeatures(long usage) {
    return (BitMasks.has(usage, ImageUsage.STORAGE) ? DeviceFeature.IMAGE_2D_VIEW_OF_3D.bit() : 0)
        | (BitMasks.has(usage, ImageUsage.SAMPLED) ? DeviceFeature.SAMPLER_2D_VIEW_OF_3D.bit() : 0);
  }

  private static boolean isAstcHdr(Format format) {
    return format.name().matches("ASTC_\\d+x\\d+_SFLOAT_BLOCK");
  }

  /**
   * Adds each needed feature that the device has. Also adds the extensions that define those
   * features and the given Vulkan names, unless the device's version already does.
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
        // Where several extensions define a name, the last is the newest.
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

  /** Returns the features and the extensions as one set. No name is both. */
  public Set<String> names() {
    Set<String> names = new TreeSet<>(features);
    names.addAll(extensions);
    return names;
  }

  DeviceRequirements plus(DeviceRequirements other) {
    DeviceRequirements both =
        new DeviceRequirements(new TreeSet<>(features), new TreeSet<>(extensions));
    both.features.addAll(other.features);
    both.extensions.addAll(other.extensions);
    return both.frozen();
  }

  private DeviceRequirements frozen() {
    return new DeviceRequirements(
        Collections.unmodifiableSet(features), Collections.unmodifiableSet(extensions));
  }

  /**
   * Returns the extension that imports and exports a handle type, or "". vk.xml lists the first
   * handle types as part of Vulkan 1.1, but only these two extensions can move such a handle.
   */
  private static String handleExtension(@Nullable ExternalHandle handle) {
    if (handle == null || handle.compareTo(ExternalHandle.D3D12_RESOURCE) > 0) {
      return "";
    }
    return handle == ExternalHandle.OPAQUE_FD
        ? "VK_KHR_external_memory_fd"
        : "VK_KHR_external_memory_win32";
  }
}
