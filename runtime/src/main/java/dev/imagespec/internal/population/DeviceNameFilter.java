package dev.imagespec.internal.population;

import dev.imagespec.internal.facts.GpuHardware;
import java.util.Locale;

/**
 * A value of the target option {@code name=} or {@code except=}.
 *
 * <p>It matches any part of the name of a device's GPU or phone. It also matches the names that
 * messages give to groups of devices: a family, a vendor or a driver. Those must be given whole.
 * Otherwise "iris" would match every GPU of the family "Intel HD/UHD/Iris". Letter case and
 * trademark signs do not matter.
 */
public final class DeviceNameFilter {
  private final String wanted;

  public DeviceNameFilter(String typed) {
    wanted = normalize(typed);
  }

  public boolean matches(TargetDevice device) {
    DeviceIdentity identity = device.identity();
    String driver = identity.hardware().alternativeDriver();
    return normalize(identity.product()).contains(wanted)
        || wanted.equalsIgnoreCase(identity.family())
        || wanted.equalsIgnoreCase(identity.vendor())
        || wanted.equalsIgnoreCase(driver)
        || ("Mesa " + wanted).equalsIgnoreCase(driver);
  }

  private static String normalize(String name) {
    return GpuHardware.plain(name).toLowerCase(Locale.ROOT);
  }
}
