package dev.imagespec.internal.driver;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageTiling;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.DrmModifier;
import dev.imagespec.query.QueryStatus;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** A physical device that answers through its driver. Thread-safe. */
public final class DriverDevice implements Device {
  private final VkPhysicalDevice physicalDevice;
  private final DeviceFacts facts;
  private final QueryCall call;

  /** Guards against a closed instance. It is null if the program owns the instance. */
  private final @Nullable InstanceLifetime lifetime;

  private DriverDevice(
      VkPhysicalDevice physicalDevice,
      DeviceFacts facts,
      QueryCall call,
      @Nullable InstanceLifetime lifetime) {
    this.physicalDevice = physicalDevice;
    this.facts = facts;
    this.call = call;
    this.lifetime = lifetime;
  }

  public static DriverDevice wrap(VkPhysicalDevice device) {
    return wrap(device, null);
  }

  static DriverDevice wrap(VkPhysicalDevice device, @Nullable InstanceLifetime lifetime) {
    DeviceFacts facts = FactsReader.read(device);
    QueryEntryPoint best = QueryEntryPoint.available(device, facts.apiVersion()).get(0);
    return new DriverDevice(
        device, facts, new QueryCall(device.address(), best, best.address(device)), lifetime);
  }

  public VkPhysicalDevice physicalDevice() {
    return physicalDevice;
  }

  /** Returns the entry points that this instance and device allow. The first is used by default. */
  public List<QueryEntryPoint> entryPoints() {
    return QueryEntryPoint.available(physicalDevice, facts.apiVersion());
  }

  /** Returns the same device, queried through another of its {@link #entryPoints}. */
  public DriverDevice through(QueryEntryPoint entry) {
    return through(entry, entry.address(physicalDevice));
  }

  /**
   * Returns the same device, queried through any native function with an entry point's signature.
   */
  public DriverDevice through(QueryEntryPoint entry, long function) {
    if (function == 0) {
      throw new IllegalArgumentException(entry.function + " is not available on " + facts.name());
    }
    return new DriverDevice(
        physicalDevice, facts, new QueryCall(physicalDevice.address(), entry, function), lifetime);
  }

  @Override
  public DeviceFacts facts() {
    return facts;
  }

  @Override
  public QueryAnswer answer(FormatQuery request) {
    if (call.entry() == QueryEntryPoint.VULKAN_1_0
        && !(request.links().isEmpty() && request.asked().isEmpty())) {
      return refuseChain(request);
    }
    return ask(request, false);
  }

  /** Returns the answer with the properties as the driver wrote them, even for a refusal. */
  public QueryAnswer rawAnswer(FormatQuery request) {
    return ask(request, true);
  }

  private QueryAnswer ask(FormatQuery request, boolean raw) {
    enter();
    try {
      return call.ask(request, raw);
    } finally {
      exit();
    }
  }

  private static QueryAnswer refuseChain(FormatQuery request) {
    boolean drm = request.tiling() == ImageTiling.DRM_FORMAT_MODIFIER;
    ImageField field =
        drm
            ? ImageField.TILING
            : request.links().isEmpty() ? ImageField.OUTPUTS : request.links().get(0).field();
    FaultCollector out = new FaultCollector();
    out.refuse(
        true,
        drm ? "VUID-vkGetPhysicalDeviceImageFormatProperties-tiling-02248" : "",
        field,
        (drm ? request.tiling() : field.member())
            + " needs an instance with VK_KHR_get_physical_device_properties2 or Vulkan 1.1, which is not "
            + FaultCollector.PROMISED);
    return QueryAnswer.refused(QueryStatus.EXTENSION_MISSING, out);
  }

  public List<DrmModifier> drmModifiers(Format format) {
    boolean known = facts.knows(format) && facts.knows(ImageTiling.DRM_FORMAT_MODIFIER.vkName());
    return guarded(
        () -> known ? FormatReader.drmModifiers(physicalDevice, facts, format) : List.of());
  }

  @Override
  public long formatFeatures(FormatQuery request) {
    ChainLink.Modifier drm = request.link(ChainLink.Modifier.class);
    if (drm == null) {
      return Device.super.formatFeatures(request);
    }
    return drmModifiers(request.format()).stream()
        .filter(m -> m.modifier() == drm.modifier())
        .mapToLong(m -> VulkanBit.toVk(m.features()))
        .findFirst()
        .orElse(0);
  }

  @Override
  public Verdict videoFormat(FormatQuery request) {
    return guarded(() -> FormatReader.videoFormat(physicalDevice, request));
  }

  /** Asks the driver for every feature in vk.xml. Its facts have only those that rules read. */
  public StatedFeatures readAllFeatures() {
    return guarded(() -> FeatureReader.read(physicalDevice, facts));
  }

  @Override
  public boolean isOpen() {
    return lifetime == null || lifetime.isOpen();
  }

  private <T> T guarded(Supplier<T> work) {
    enter();
    try {
      return work.get();
    } finally {
      exit();
    }
  }

  private void enter() {
    if (lifetime != null) {
      lifetime.enter();
    }
  }

  private void exit() {
    if (lifetime != null) {
      lifetime.exit();
    }
  }
}
