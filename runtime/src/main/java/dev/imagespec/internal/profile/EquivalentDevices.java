package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Hundreds of a fleet's devices differ only in what an ordinary image does not touch, so one can be
 * checked for all its peers. A rule for such images that reads another fact must add it to {@link
 * #concerning}; {@code PeersTest} fails until it does.
 */
public final class EquivalentDevices {
  /** What the peers of a spec depend on. Its size, usage and layers are not among it. */
  private record Shape(Set<Format> formats, long features, boolean plain, boolean multisampled) {}

  private static final int FEW = 32;
  private static final long ORDINARY_FLAGS =
      VulkanBit.toVk(ImageFlag.MUTABLE_FORMAT, ImageFlag.CUBE_COMPATIBLE);

  /** Those of the core usages, and those that hints ask about. */
  private static final long USUAL_FEATURES =
      BitMasks.TRANSFER_FEATURES
          | BitMasks.ATTACHMENT_FEATURES
          | VulkanBit.toVk(
              FormatFeature.SAMPLED_IMAGE,
              FormatFeature.STORAGE_IMAGE,
              FormatFeature.COLOR_ATTACHMENT_BLEND,
              FormatFeature.BLIT_SRC,
              FormatFeature.BLIT_DST,
              FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR);

  private static final List<DeviceLimit> SIZES =
      List.of(
          DeviceLimit.DIMENSION_2D,
          DeviceLimit.ARRAY_LAYERS,
          DeviceLimit.FRAMEBUFFER_WIDTH,
          DeviceLimit.FRAMEBUFFER_HEIGHT);

  private static final Map<ResolvedTarget, Map<Shape, List<List<Device>>>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private EquivalentDevices() {}

  /**
   * Devices of a target that stand for all of them: a spec holds on each other device, with the
   * same picks and hints, as it does on one of these. They tell nothing of counts or of messages.
   */
  public static List<Device> representatives(Spec spec, ResolvedTarget target) {
    List<List<Device>> kinds = kinds(spec, target);
    return kinds.isEmpty() ? target.devices() : kinds.stream().map(kind -> kind.get(0)).toList();
  }

  /** The target's devices in groups of peers; no groups where each must be checked by itself. */
  public static List<List<Device>> kinds(Spec spec, ResolvedTarget target) {
    List<Device> devices = target.devices();
    if (devices.size() <= FEW || !(target instanceof ResolvedTarget.Named) || !isOrdinary(spec)) {
      return List.of();
    }
    FormatQuery request = spec.request();
    Set<Format> formats = EnumSet.noneOf(Format.class);
    formats.addAll(spec.formats());
    formats.addAll(request.viewFormats());
    if (formats.stream().anyMatch(Format::isYcbcr)) {
      return List.of();
    }
    Shape shape =
        new Shape(
            formats,
            USUAL_FEATURES | spec.image().features(),
            request.type() == ImageType.TYPE_2D
                && request.flags() == 0
                && request.links().isEmpty()
                && spec.image().viewTypes().isEmpty(),
            !spec.samples().equals(List.of(1)));
    return KNOWN
        .computeIfAbsent(target, t -> new ConcurrentHashMap<>())
        .computeIfAbsent(shape, s -> group(devices, s));
  }

  private static boolean isOrdinary(Spec spec) {
    FormatQuery request = spec.request();
    return request.tiling() == ImageTiling.OPTIMAL
        && (request.usage() & ~BitMasks.CORE_USAGE) == 0
        && (request.flags() & ~ORDINARY_FLAGS) == 0
        && request.links().stream().allMatch(ChainLink.ViewFormats.class::isInstance)
        && request.queueFamilies() == null
        && ViewDescription.isIdentity(spec.image().swizzle())
        && spec.image().initialLayout() == ImageLayout.UNDEFINED;
  }

  private static List<List<Device>> group(List<Device> devices, Shape shape) {
    Map<Object, List<Device>> kinds = new LinkedHashMap<>();
    for (Device device : devices) {
      // A capture has answers of its own, and a profile has cases.
      boolean report = device instanceof ProfileDevice && device.facts().isDevice();
      Object kind = report ? concerning(shape, device.facts()) : device;
      kinds.computeIfAbsent(kind, k -> new ArrayList<>()).add(device);
    }
    return List.copyOf(kinds.values());
  }

  /** All that decides whether a spec of a shape holds on a report. */
  private static List<Object> concerning(Shape shape, DeviceFacts facts) {
    List<Object> key = new ArrayList<>();
    key.add(facts.isConformant());
    key.add(facts.driverFaults());
    key.add(facts.limit(DeviceLimit.FRAMEBUFFER_LAYERS) > 1);
    SIZES.forEach(limit -> key.add(facts.limit(limit)));
    for (Format format : shape.formats()) {
      long features = facts.features(format, ImageTiling.OPTIMAL);
      key.add(facts.knows(format));
      key.add(features == 0 ? -1 : features & shape.features());
    }
    if (shape.multisampled()) {
      key.add(facts.has(DeviceFeature.SHADER_STORAGE_IMAGE_MULTISAMPLE));
      key.add(facts.has(DeviceFeature.MULTISAMPLE_ARRAY_IMAGE));
      for (DeviceLimit limit : DeviceLimit.values()) {
        key.add(limit.isMask ? facts.limit(limit) : 0);
      }
    }
    if (!shape.plain()) {
      key.add(facts.limit(DeviceLimit.DIMENSION_1D));
      key.add(facts.limit(DeviceLimit.DIMENSION_3D));
      key.add(facts.limit(DeviceLimit.DIMENSION_CUBE));
      key.add(facts.has(DeviceFeature.IMAGE_CUBE_ARRAY));
      key.add(facts.has(DeviceFeature.TEXTURE_COMPRESSION_BC));
      key.add(facts.has(DeviceFeature.IMAGE_VIEW_FORMAT_REINTERPRETATION));
      key.add(facts.knows(ViewDescription.USAGE_STRUCT));
      key.add(facts.knows(new ChainLink.ViewFormats(List.of()).struct()));
    }
    return key;
  }
}
