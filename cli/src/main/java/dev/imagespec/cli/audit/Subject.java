package dev.imagespec.cli.audit;

import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.file.CaptureDevice;
import dev.imagespec.internal.file.ProfileFiles;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Request;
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
public record Subject(
    Facts facts, Map<String, Function<Request, Answer>> entryPoints, boolean live) {
  public static Subject of(Driver gpu) {
    Map<String, Function<Request, Answer>> entryPoints = new LinkedHashMap<>();
    gpu.entryPoints()
        .forEach(entry -> entryPoints.put(entry.function, gpu.through(entry)::rawAnswer));
    return new Subject(gpu.facts(), entryPoints, true);
  }

  public static Subject of(Path capture) {
    if (ProfileFiles.load(capture, null) instanceof CaptureDevice device) {
      return new Subject(device.facts(), Map.of("the capture", device::answer), false);
    }
    throw new IllegalArgumentException(
        capture
            + " is a profile, which holds no answers to audit; make a capture with 'imagespec capture'");
  }

  /** Whether this subject could be seen to break a promise. */
  public boolean canShow(Promise promise) {
    return switch (promise) {
      case HOST_TRANSFER -> live && facts.has(DeviceFeature.HOST_IMAGE_COPY);
      case ZERO_REFUSAL -> live;
      case ENTRY_POINTS -> entryPoints.size() > 1;
      default -> true;
    };
  }
}
