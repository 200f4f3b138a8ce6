package dev.imagespec.internal.check;

import dev.imagespec.ExternalHandle;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.profile.Guarantees;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Origin;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.rules.Availability;
import dev.imagespec.internal.rules.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The device features and extensions that a program must enable to create and view an image. */
public record Enablement(Set<String> features, Set<String> extensions) {
  public static Enablement of(Image image, List<Device> devices) {
    Set<String> features = new TreeSet<>();
    Set<String> extensions = new TreeSet<>();
    for (Device device : devices) {
      Facts facts = device.facts();
      List<String> names = new ArrayList<>();
      Availability.uses(image.request()).forEach(use -> names.add(use.vkName()));
      long needed = ImageCheck.faults(image, device).neededFeatures() | forViews(image);
      if (!facts.hasExtension(Facts.PORTABILITY)) {
        needed &= ~Guarantees.PORTABILITY_FEATURES;
      }
      for (DeviceFeature feature : DeviceFeature.values()) {
        if ((needed & feature.bit()) != 0 && facts.has(feature)) {
          features.add(feature.vkName);
          names.add(feature.struct);
        }
      }
      if (image.has(ImageFlag.MUTABLE_FORMAT)) {
        names.add(View.USAGE_STRUCT);
      }
      List<String> direct =
          new ArrayList<>(List.of(Facts.PORTABILITY, transport(image.request().handle())));
      for (String name : names) {
        Origin origin = Registry.origin(name);
        if (origin.core() > facts.apiVersion()) {
          // The last of several is the newest.
          origin.extensions().stream()
              .filter(facts::hasExtension)
              .reduce((a, b) -> b)
              .ifPresent(direct::add);
        }
      }
      for (String extension : direct) {
        if (facts.hasExtension(extension)) {
          extensions.add(extension);
          Registry.dependencies(extension, facts.apiVersion()).stream()
              .filter(facts::hasExtension)
              .forEach(extensions::add);
        }
      }
    }
    return new Enablement(
        Collections.unmodifiableSet(features), Collections.unmodifiableSet(extensions));
  }

  private static long forViews(Image image) {
    long features = image.format().isYcbcr() ? DeviceFeature.SAMPLER_YCBCR_CONVERSION.bit() : 0;
    features |=
        image.has(ImageUsage.FRAGMENT_DENSITY_MAP) ? DeviceFeature.FRAGMENT_DENSITY_MAP.bit() : 0;
    features |=
        image.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)
            ? DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE.bit()
            : 0;
    return View.type(image) == ImageViewType.TYPE_CUBE_ARRAY
        ? features | DeviceFeature.IMAGE_CUBE_ARRAY.bit()
        : features;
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
