package dev.imagespec.agent.calls;

import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;

import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.createinfo.NativeMemory;
import dev.imagespec.internal.createinfo.StructMemberReader;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import dev.imagespec.internal.registry.FeatureCatalog;
import dev.imagespec.internal.registry.FeatureStruct;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Learns the version, the extensions and the features that a program enables. */
final class StartupCalls {
  // These are offsets in VkPhysicalDeviceProperties. They are the same for 32-bit pointers.
  static final int DEVICE_NAME = 20;
  static final int COLOR_SAMPLE_COUNTS = 672;
  static final int DEPTH_SAMPLE_COUNTS = 676;

  private static final int MAX_CHAIN_LENGTH = 1024;

  private record Instance(int minorVersion, List<String> extensions) {}

  /** What the program has read of a GPU's properties. */
  private record GpuProperties(
      String name, int minorVersion, int colorSampleCounts, int depthSampleCounts) {}

  private final ImageObserver observer;
  private final boolean simulated;
  private final Consumer<EnabledAtStart> onDevice;
  private final HandleTable<Instance> instances;
  private final HandleTable<Long> instanceOfGpu;
  private final HandleTable<GpuProperties> properties;
  private final Set<Long> usedGpus = ConcurrentHashMap.newKeySet();

  /** Stands in for the instance of a GPU that was found through a device group. */
  private volatile Instance latestInstance = new Instance(0, List.of());

  /**
   * Starts with no instance.
   *
   * @param simulated whether the program runs as another device. Such a run shows exactly which
   *     sample count the program takes on that device, so the agent need not guess.
   */
  StartupCalls(
      ImageObserver observer,
      LiveObjects live,
      boolean simulated,
      Consumer<EnabledAtStart> onDevice) {
    this.observer = observer;
    this.simulated = simulated;
    this.onDevice = onDevice;
    instances = live.newTable("instances");
    instanceOfGpu = live.newTable("physical devices");
    properties = live.newTable("physical devices");
  }

  /** vkCreateInstance(pCreateInfo, pAllocator, pInstance) */
  void instanceCreated(CallArguments call) {
    StructMemberReader info = call.body(0).skipInts(1);
    long application = info.nextPointer();
    int version =
        application == 0
            ? 0
            : StructMemberReader.body(call.memory, application)
                .skipPointers(1)
                .skipInts(1)
                .skipPointers(1)
                .skipInts(1)
                .nextInt();
    Instance instance = new Instance(minor(version), extensionsAfterLayers(call.memory, info));
    long handle = call.pointer(2, 0);
    instances.put(handle, handle, instance);
    latestInstance = instance;
  }

  /** vkEnumeratePhysicalDevices(instance, pPhysicalDeviceCount, pPhysicalDevices) */
  void gpusEnumerated(CallArguments call) {
    for (int i = 0; !call.isNull(2) && i < call.intElement(1, 0); i++) {
      instanceOfGpu.put(call.pointer(2, i), call.get(0), call.get(0));
    }
  }

  /** Takes the address of the {@code VkPhysicalDeviceProperties} that the driver has filled. */
  void propertiesRead(NativeMemory memory, long gpu, long struct) {
    if (properties.get(gpu) == null) {
      GpuProperties read =
          new GpuProperties(
              StructMemberReader.nameAt(memory, struct + DEVICE_NAME),
              minor(memory.intAt(struct)),
              memory.intAt(struct + COLOR_SAMPLE_COUNTS),
              memory.intAt(struct + DEPTH_SAMPLE_COUNTS));
      properties.put(gpu, Objects.requireNonNullElse(instanceOfGpu.get(gpu), 0L), read);
      if (usedGpus.contains(gpu)) {
        noteSampleCounts(read);
      }
    }
  }

  /** A program that never read the limits cannot have chosen its sample count by them. */
  private void noteSampleCounts(@Nullable GpuProperties gpu) {
    if (gpu != null && !simulated) {
      observer.readSampleCounts(gpu.colorSampleCounts());
      observer.readSampleCounts(gpu.colorSampleCounts() & gpu.depthSampleCounts());
    }
  }

  /** vkCreateDevice(physicalDevice, pCreateInfo, pAllocator, pDevice) */
  void deviceCreated(CallArguments call) {
    long gpu = call.get(0);
    StructMemberReader info = call.body(1).skipInts(2).skipPointers(1);
    List<String> extensions = extensionsAfterLayers(call.memory, info);
    List<String> features = features(call.memory, call.get(1), info.nextPointer());
    Long owner = instanceOfGpu.get(gpu);
    Instance instance =
        Objects.requireNonNullElse(owner == null ? null : instances.get(owner), latestInstance);
    if (owner != null) {
      usedGpus.add(gpu);
    }
    GpuProperties read = properties.get(gpu);
    noteSampleCounts(read);
    if (extensions.contains("VK_EXT_descriptor_heap")) {
      // A heap takes create infos in place of views and samplers, and only shaders pair them.
      observer.cannotSee(Trait.MAY_BE_FILTERED);
    }
    EnabledAtStart enabled =
        new EnabledAtStart(
            read == null ? "" : read.name(),
            Math.min(
                instance.minorVersion(), read == null ? Integer.MAX_VALUE : read.minorVersion()),
            extensions,
            features,
            instance.extensions());
    onDevice.accept(enabled);
    observer.createdDevice(enabled);
  }

  /** vkDestroyInstance(instance, pAllocator) */
  void destroyInstance(long instance) {
    usedGpus.removeIf(gpu -> Objects.equals(instanceOfGpu.get(gpu), instance));
    instances.removeOwnedBy(instance);
    instanceOfGpu.removeOwnedBy(instance);
    properties.removeOwnedBy(instance);
  }

  private static int minor(int version) {
    return (version >>> 12) & 0x3ff;
  }

  /** Reads the four members that name layers and extensions, and returns the extensions. */
  private static List<String> extensionsAfterLayers(NativeMemory memory, StructMemberReader info) {
    int count = info.skipInts(1).skipPointers(1).nextInt();
    StructMemberReader pointers = StructMemberReader.at(memory, info.nextPointer());
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      names.add(StructMemberReader.nameAt(memory, pointers.nextPointer()));
    }
    return names;
  }

  /** Reads the features from {@code pEnabledFeatures} and from every struct of the chain. */
  private static List<String> features(NativeMemory memory, long createInfo, long coreFeatures) {
    List<String> features = new ArrayList<>();
    if (coreFeatures != 0) {
      addEnabled(FeatureCatalog.find(0), StructMemberReader.at(memory, coreFeatures), features);
    }
    long link = StructMemberReader.next(memory, createInfo);
    for (int steps = 0; link != 0 && steps < MAX_CHAIN_LENGTH; steps++) {
      int type = memory.intAt(link);
      if (type != 0) {
        addEnabled(
            FeatureCatalog.find(type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2 ? 0 : type),
            StructMemberReader.body(memory, link),
            features);
      }
      link = StructMemberReader.next(memory, link);
    }
    return features;
  }

  private static void addEnabled(
      @Nullable FeatureStruct struct, StructMemberReader values, List<String> features) {
    for (String name : struct == null ? List.<String>of() : struct.members()) {
      if (values.nextInt() != 0) {
        features.add(name);
      }
    }
  }
}
