package dev.imagespec.agent.simulate;

import static dev.imagespec.agent.simulate.ProgramMemory.BODY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.imagespec.internal.facts.DeviceLimit;

/**
 * Lowers the Vulkan version and the limits to the simulated device's. The GPU's name, vendor and
 * driver stay the real ones, so that a program's workarounds for the real driver still apply.
 */
record PropertyQueries(ProgramMemory memory, SimulatedDevice device) {
  /** The fleets record every {@code maxMemoryAllocationSize} from 2 GiB upwards as this value. */
  private static final int LARGEST_KNOWN_ALLOCATION_MEBIBYTES = 2048;

  /** Handles {@code vkEnumerateInstanceVersion}. */
  int instanceVersion(NativeCall call) {
    int result = call.proceed();
    if (result == VK_SUCCESS) {
      lowerVersion(call.pointer(0));
    }
    return result;
  }

  /** Handles {@code vkGetPhysicalDeviceProperties}. */
  int properties(NativeCall call) {
    call.proceed();
    narrowCoreProperties(call.pointer(1));
    return VK_SUCCESS;
  }

  /** Handles {@code vkGetPhysicalDeviceProperties2}. */
  int properties2(NativeCall call) {
    call.proceed();
    narrowCoreProperties(call.pointer(1) + BODY);
    for (long struct : memory.chainedTo(call.pointer(1))) {
      narrowLimits(memory.intAt(struct), struct);
    }
    return VK_SUCCESS;
  }

  /** The first member of {@code VkPhysicalDeviceProperties} is {@code apiVersion}. */
  private void narrowCoreProperties(long properties) {
    lowerVersion(properties);
    narrowLimits(LimitLocation.CORE_PROPERTIES, properties);
  }

  /** A version has its major number at bit 22, its minor at bit 12, and its patch below that. */
  private void lowerVersion(long address) {
    int simulated = 1 << 22 | device.minorVersion() << 12;
    if (memory.intAt(address) >>> 12 > simulated >>> 12) {
      memory.putInt(address, simulated);
    }
  }

  private void narrowLimits(int structureType, long struct) {
    for (DeviceLimit limit : DeviceLimit.values()) {
      for (LimitLocation location : LimitLocation.find(limit)) {
        if (location.structureType() == structureType) {
          narrowLimit(limit, struct + location.offset());
        }
      }
    }
  }

  private void narrowLimit(DeviceLimit limit, long address) {
    int simulated = device.facts().limit(limit);
    if (simulated == 0 && !limit.isBoolean()) {
      return; // The report does not state this limit.
    }
    if (limit == DeviceLimit.ALLOCATION_MEBIBYTES) {
      if (simulated < LARGEST_KNOWN_ALLOCATION_MEBIBYTES
          && Long.compareUnsigned(limit.toVk(simulated), memory.longAt(address)) < 0) {
        memory.putLong(address, limit.toVk(simulated));
      }
      return;
    }
    int real = limit.fromVk(Integer.toUnsignedLong(memory.intAt(address)));
    boolean isMinimum =
        limit == DeviceLimit.DENSITY_TEXEL_WIDTH || limit == DeviceLimit.DENSITY_TEXEL_HEIGHT;
    if (real != 0) {
      memory.putInt(address, isMinimum ? Math.max(real, simulated) : limit.either(real, simulated));
    }
  }
}
