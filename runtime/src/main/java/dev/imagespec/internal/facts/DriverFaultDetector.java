package dev.imagespec.internal.facts;

import dev.imagespec.internal.registry.DeviceFeature;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * Tells which {@link DriverFault}s one device has. A device is recognised by what it states, such
 * as its vendor, driver, version, limits and extensions, and never by its name.
 */
public final class DriverFaultDetector {
  private static final int APPLE = 0x106B;

  /** The Mesa drivers with known faults, each with its PCI vendor ID and its {@code VkDriverId}. */
  private enum MesaDriver {
    INTEL(0x8086, 6),
    RADV(0x1002, 3),
    NVK(0x10DE, 24),
    TURNIP(0x5143, 18),
    PANVK(0x13B5, 20),
    V3DV(0x14E4, 19),
    LAVAPIPE(0x10005, 13);

    final int vendorId;
    final int driverId;

    MesaDriver(int vendorId, int driverId) {
      this.vendorId = vendorId;
      this.driverId = driverId;
    }
  }

  private final DeviceFactsBuilder device;
  private final Set<DriverFault> faults = EnumSet.noneOf(DriverFault.class);

  private DriverFaultDetector(DeviceFactsBuilder device) {
    this.device = device;
  }

  /** Returns the faults of the one device that a builder describes. */
  public static Set<DriverFault> detect(DeviceFactsBuilder device) {
    DriverFaultDetector detector = new DriverFaultDetector(device);
    for (MesaDriver driver : MesaDriver.values()) {
      if (detector.runs(driver)) {
        detector.addMesaFaults(driver);
      }
    }
    if (device.hardware.isMoltenVk()) {
      detector.addMoltenVkFaults();
    }
    return detector.faults;
  }

  /**
   * Old reports, captures and live GPUs have no driver ID here. Mesa is Intel's only driver on
   * Linux and Android. For other vendors, Mesa is told from their own drivers by its major version,
   * which follows the year.
   */
  private boolean runs(MesaDriver driver) {
    GpuHardware hardware = device.hardware;
    if (hardware.driverId() != 0) {
      // A driver for Vivante's GPUs reports RADV's ID, and Mesa's for Apple's reported NVK's.
      boolean idIsShared = driver == MesaDriver.RADV || driver == MesaDriver.NVK;
      return hardware.driverId() == driver.driverId
          && (!idIsShared || hardware.vendorId() == driver.vendorId);
    }
    // On Android, the phone vendors' own drivers have version numbers that look like Mesa's.
    boolean isPcGpu = driver == MesaDriver.INTEL || driver == MesaDriver.RADV;
    boolean systemHasMesa =
        hardware.system().equals(GpuHardware.LINUX)
            || (hardware.system().equals(GpuHardware.ANDROID) && isPcGpu);
    return hardware.vendorId() == driver.vendorId
        && systemHasMesa
        && (driver == MesaDriver.INTEL || (!isOlderThan(13) && isOlderThan(100)));
  }

  private void addMesaFaults(MesaDriver driver) {
    switch (driver) {
      case INTEL -> addIntelFaults();
      case RADV -> {
        addIf(isOlderThan(22, 1), DriverFault.MESA_IGNORES_EXTENDED_USAGE);
        // No AMD GPU decodes ASTC, so a device that offers it has the emulation switched on.
        addIf(
            device.has(DeviceFeature.TEXTURE_COMPRESSION_ASTC_LDR)
                || device.hardware.system().equals(GpuHardware.ANDROID),
            DriverFault.RADV_EMULATED_BLOCK_VIEWS);
      }
      case NVK -> {
        addIf(isOlderThan(24, 1), DriverFault.NVK_COMPRESSED_3D);
        addIf(overstatesCubeSize(), DriverFault.MESA_CUBE_SIZE);
      }
      case LAVAPIPE -> addIf(overstatesCubeSize(), DriverFault.MESA_CUBE_SIZE);
      case TURNIP -> {
        addIf(isOlderThan(22, 1), DriverFault.MESA_IGNORES_EXTENDED_USAGE);
        addIf(limit(DeviceLimit.FRAMEBUFFER_COLOR_SAMPLES) >= 8, DriverFault.TURNIP_WIDE_SAMPLES);
      }
      case PANVK -> {
        addIf(isOlderThan(24, 3), DriverFault.MESA_IGNORES_EXTENDED_USAGE);
        addIf(isOlderThan(25, 2), DriverFault.PANVK_LIMITS);
        addIf(limit(DeviceLimit.FRAMEBUFFER_COLOR_SAMPLES) >= 8, DriverFault.PANVK_WIDE_SAMPLES);
      }
      case V3DV -> {
        addIf(isOlderThan(22, 2), DriverFault.MESA_IGNORES_EXTENDED_USAGE);
        faults.add(DriverFault.V3DV_BLOCK_VIEWS);
      }
    }
  }

  private void addIntelFaults() {
    // Ivy Bridge to Haswell have 1, 4 and 8 samples. Skylake brought 16, and min/max filters.
    int samples = limit(DeviceLimit.FRAMEBUFFER_COLOR_SAMPLES);
    boolean upToHaswell = samples == (1 | 4 | 8);
    boolean upToBroadwell = samples < 16 && !device.lists("VK_EXT_sampler_filter_minmax");
    // Since Mesa 23, Haswell's limits themselves say that integer formats have one sample.
    boolean claimsIntegerSamples =
        limit(DeviceLimit.SAMPLED_INTEGER_SAMPLES) > 1
            || limit(DeviceLimit.FRAMEBUFFER_INTEGER_SAMPLES) > 1;
    faults.add(DriverFault.INTEL_UNSUPPORTED_VIEW_FORMAT);
    addIf(upToBroadwell || isOlderThan(23, 1), DriverFault.INTEL_VIEW_FORMATS);
    addIf(isOlderThan(22, 1), DriverFault.MESA_IGNORES_EXTENDED_USAGE);
    addIf(!upToBroadwell && !isOlderThan(24, 3, 1), DriverFault.INTEL_HOST_TRANSFER_SAMPLES);
    addIf(upToHaswell, DriverFault.HASWELL_DEPTH_WIDTH);
    addIf(upToHaswell && claimsIntegerSamples, DriverFault.HASWELL_SINT_SAMPLES);
  }

  private void addMoltenVkFaults() {
    // A report does not state its Metal GPU family. MoltenVK offers the first of these extensions
    // from Mac2 and Apple5 on, and the second on every Mac and from Apple7 on.
    boolean belowMac2AndApple7 =
        !device.lists("VK_EXT_shader_stencil_export")
            || !device.lists("VK_KHR_sampler_mirror_clamp_to_edge");
    addIf(belowMac2AndApple7, DriverFault.METAL_LAYERED_SAMPLES);
    addIf(
        belowMac2AndApple7 && device.hardware.vendorId() == APPLE,
        DriverFault.METAL_32_BIT_SAMPLES);
  }

  private boolean overstatesCubeSize() {
    return limit(DeviceLimit.DIMENSION_CUBE) > limit(DeviceLimit.DIMENSION_2D);
  }

  private void addIf(boolean affected, DriverFault fault) {
    if (affected) {
      faults.add(fault);
    }
  }

  private int limit(DeviceLimit limit) {
    return device.limits.getOrDefault(limit, 0);
  }

  /** A driver whose version is not known counts as older than any. */
  private boolean isOlderThan(int... version) {
    return Arrays.compare(device.hardware.driverVersionParts(), version) < 0;
  }
}
