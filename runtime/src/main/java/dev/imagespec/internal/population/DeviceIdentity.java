package dev.imagespec.internal.population;

import dev.imagespec.internal.facts.GpuHardware;

/**
 * The words by which messages and reports tell a device from the others. Text that is not known is
 * empty.
 *
 * @param name a name that no other device of its target has
 * @param detail the driver's version, and the report or file that describes the device
 * @param system such as "Windows" or "Android"
 * @param vendor the GPU's maker, such as "Arm"
 * @param family its line of GPUs, such as "Mali"
 * @param hardware what the device itself says about its GPU and driver
 * @param report the number of its report on vulkan.gpuinfo.org, or 0
 */
public record DeviceIdentity(
    String name,
    String detail,
    String system,
    String vendor,
    String family,
    GpuHardware hardware,
    int report) {
  public DeviceIdentity(String name, String detail, String system, String vendor, String family) {
    this(name, detail, system, vendor, family, GpuHardware.UNKNOWN, 0);
  }

  /** Returns the identity of a GPU, with the vendor and the family that its hardware shows. */
  public static DeviceIdentity recognize(String name, String detail, GpuHardware hardware) {
    GpuFamily family = GpuFamily.recognize(hardware.gpu(), hardware.vendorId());
    return new DeviceIdentity(
        name, detail, hardware.system(), family.vendor(), family.name(), hardware, 0);
  }

  /** Returns the name of the GPU and the phone, without the brackets that contain the system. */
  public String product() {
    int brackets = system.isEmpty() ? -1 : name.lastIndexOf(" (" + system);
    return brackets < 0 ? name : name.substring(0, brackets);
  }

  /** Adds words to the brackets of the name, as in "Apple M1 (macOS, driver 1.2.7)". */
  public DeviceIdentity qualified(String words) {
    String longer =
        product().length() < name.length() && name.endsWith(")")
            ? name.substring(0, name.length() - 1) + ", " + words + ")"
            : name + " (" + words + ")";
    return named(longer);
  }

  public DeviceIdentity named(String other) {
    return new DeviceIdentity(other, detail, system, vendor, family, hardware, report);
  }

  public DeviceIdentity withReport(int number) {
    return new DeviceIdentity(name, detail, system, vendor, family, hardware, number);
  }

  /** Adds the report or file that describes the device to its detail. */
  public DeviceIdentity from(String source) {
    String longer = detail.isEmpty() ? source : detail + ", " + source;
    return new DeviceIdentity(name, longer, system, vendor, family, hardware, report);
  }
}
