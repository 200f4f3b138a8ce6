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
 * What is audited.
 *
 * @param entryPoints how to ask through each, by its name; the first is the one that is judged
 * @param live whether a driver answers, so that any query can be made and a refusal is as written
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
            + " is a profile, which holds no answers to audit; make a capture with 'imagespec capture'");
  }

  /** Whether this subject could be seen to break a promise. */
  public boolean canShow(QueryPromise promise) {
    return switch (promise) {
      case HOST_TRANSFER -> live && facts.has(DeviceFeature.HOST_IMAGE_COPY);
      case ZERO_REFUSAL -> live;
      case ENTRY_POINTS -> entryPoints.size() > 1;
      default -> true;
    };
  }
}
