package dev.imagespec.cli.audit;

import dev.imagespec.internal.capture.CaptureDevice;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.registry.DeviceFeature;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The GPU or capture that is audited.
 *
 * @param entryPoints a way to query through each Vulkan function, by the function's name. The
 *     answers of the first are checked against the rules, and the others are compared with it.
 * @param live whether a driver answers. Only then can any query be made, and only then does a
 *     refusal show what the driver really wrote.
 */
public record AuditedDevice(
    DeviceFacts facts, Map<String, Function<FormatQuery, QueryAnswer>> entryPoints, boolean live) {
  public static AuditedDevice fromDriver(DriverDevice gpu) {
    Map<String, Function<FormatQuery, QueryAnswer>> entryPoints = new LinkedHashMap<>();
    gpu.entryPoints()
        .forEach(entry -> entryPoints.put(entry.function, gpu.through(entry)::rawAnswer));
    return new AuditedDevice(gpu.facts(), entryPoints, true);
  }

  public static AuditedDevice readCapture(Path capture) {
    if (DeviceFileLoader.load(capture, null) instanceof CaptureDevice device) {
      return new AuditedDevice(device.facts(), Map.of("the capture", device::answer), false);
    }
    throw new IllegalArgumentException(
        capture
            + " is a profile, which contains no answers to audit; make a capture with 'imagespec capture'");
  }

  /** Returns whether the audit would notice if this device broke a promise. */
  public boolean canTest(QueryPromise promise) {
    return switch (promise) {
      case HOST_TRANSFER -> live && facts.has(DeviceFeature.HOST_IMAGE_COPY);
      case ZERO_REFUSAL -> live;
      case ENTRY_POINTS -> entryPoints.size() > 1;
      default -> true;
    };
  }
}
