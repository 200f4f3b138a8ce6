package dev.imagespec.internal.population;

import dev.imagespec.internal.facts.GpuHardware;

/**
 * Who a device is. What is not known is "".
 *
 * @param name one that no other member of its target has
 * @param detail the driver's version, and the report or file that it is known from
 * @param system such as "Windows" or "Android"
 * @param vendor the GPU's maker, such as "Arm"
 * @param family its line of GPUs, such as "Mali"
 */
public record DeviceIdentity(
    String name, String detail, String system, String vendor, String family) {
  public static DeviceIdentity of(String name, String detail, GpuHardware hardware) {
    GpuFamily family = GpuFamily.recognize(hardware.gpu(), hardware.vendorId());
    return new DeviceIdentity(name, detail, hardware.system(), family.vendor(), family.name());
  }

  /** The name without the brackets that hold its system: the GPU's and the phone's. */
  public String product() {
    int brackets = system.isEmpty() ? -1 : name.lastIndexOf(" (" + system);
    return brackets < 0 ? name : name.substring(0, brackets);
  }

  /** This identity under a name such as "Apple M1 (macOS, driver 1.2.7)". */
  public DeviceIdentity qualified(String words) {
    String longer =
        product().length() < name.length() && name.endsWith(")")
            ? name.substring(0, name.length() - 1) + ", " + words + ")"
            : name + " (" + words + ")";
    return named(longer);
  }

  public DeviceIdentity named(String other) {
    return new DeviceIdentity(other, detail, system, vendor, family);
  }

  /** This identity, with the report or file that it is known from in its detail. */
  public DeviceIdentity from(String source) {
    return new DeviceIdentity(
        name, detail.isEmpty() ? source : detail + ", " + source, system, vendor, family);
  }
}
