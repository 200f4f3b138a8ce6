package dev.imagespec.internal.viewerreport;

import dev.imagespec.Format;
import dev.imagespec.internal.capability.CapabilityBlock;
import dev.imagespec.internal.capability.DevicePropertiesReader;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.DriverFaultDetector;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.json.JsonInput;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A report of the Vulkan Hardware Capability Viewer, versions 1.4 to 4.0. Its submitter, comment,
 * UUIDs and build strings are never read.
 */
public final class ViewerReport {
  private static final Map<Long, Format> FORMATS =
      Arrays.stream(Format.values()).collect(Collectors.toMap(f -> (long) f.vkValue(), f -> f));

  /** The viewer asks for 32-bit features. Some drivers leak the next bit, which means nothing. */
  private static final long ASKED_FEATURES = BitMasks.ALL_FEATURES & Integer.MAX_VALUE;

  private final DeviceFactsBuilder draft = new DeviceFactsBuilder();
  private final DevicePropertiesReader properties = new DevicePropertiesReader(draft);
  private final ViewerSurfaceReader surface = new ViewerSurfaceReader();
  private boolean hasVersion;
  private boolean hasExtensions;
  private boolean fromViewer;
  private String system = "";
  private String maker = "";
  private String model = "";

  /** Whether the file has what only the viewer writes. */
  public boolean isPresent() {
    return fromViewer || (hasVersion && !draft.optimal.isEmpty());
  }

  /** Reads a member of the document. Other kinds of file use some of these names otherwise. */
  public void member(JsonInput in, String name) throws IOException {
    if (in.isObject()) {
      switch (name) {
        case "environment" -> environment(in);
        case "platformdetails" -> in.members(key -> platform(in, key));
        case "properties" -> in.members(key -> property(in, key));
        case "features" -> CapabilityBlock.features(in, draft);
        case "core11", "core12", "core13", "core14" -> in.members(part -> core(in, part));
        case ViewerSurfaceReader.MEMBER -> in.members(key -> surface.readMember(in, key));
        case "extended" -> in.members(list -> extended(in, list));
        default -> in.skip();
      }
    } else if (in.isArray()) {
      switch (name) {
        case "formats" -> in.elements(() -> format(in));
        case "extensions" -> extensions(in);
        case "queues" -> draft.limit(DeviceLimit.QUEUE_FAMILIES, in.length());
        default -> in.skip();
      }
    }
  }

  private void environment(JsonInput in) throws IOException {
    in.members(
        key -> {
          fromViewer |= key.equals("reportversion");
          if (key.equals("name")) {
            // The 32-bit viewer for Windows writes control characters here.
            String name = in.text();
            system =
                name.chars().anyMatch(Character::isISOControl)
                    ? GpuHardware.WINDOWS
                    : GpuHardware.system(name);
          }
          in.skip();
        });
  }

  private void platform(JsonInput in, String key) throws IOException {
    switch (key) {
      case "android.ProductManufacturer" -> maker = GpuHardware.plain(in.text());
      case "android.ProductModel" -> model = GpuHardware.plain(in.text());
      default -> in.skip();
    }
  }

  private void property(JsonInput in, String key) throws IOException {
    if (key.equals("apiVersion") && !in.isObject()) {
      draft.apiVersion = (int) (in.bits() >> 12) & 0x3FF;
      hasVersion = true;
    } else if (key.equals("deviceType") && in.isNumber()) {
      draft.deviceType = in.count();
    } else {
      properties.read(in, key);
    }
  }

  private void core(JsonInput in, String part) throws IOException {
    switch (part) {
      case "features" -> CapabilityBlock.features(in, draft);
      case "properties" -> properties.readAll(in);
      default -> in.skip();
    }
  }

  private void extensions(JsonInput in) throws IOException {
    hasExtensions = true;
    in.elements(
        () -> {
          if (in.isObject()) {
            in.members(
                key -> {
                  if (key.equals("extensionName")) {
                    draft.extension(in.text());
                  }
                  in.skip();
                });
          }
          in.skip();
        });
  }

  /** Lists of {"extension", "name", "supported"} and of {"extension", "name", "value"}. */
  private void extended(JsonInput in, String list) throws IOException {
    if (!list.equals("devicefeatures2") && !list.equals("deviceproperties2")) {
      in.skip();
      return;
    }
    in.elements(
        () ->
            in.named(
                "name",
                list.equals("devicefeatures2") ? "supported" : "value",
                (name, value) -> {
                  if (list.equals("deviceproperties2")) {
                    properties.read(value, name);
                  } else {
                    CapabilityBlock.feature(value, name, draft);
                  }
                }));
  }

  /** A pair of a format's number and its features. */
  private void format(JsonInput in) throws IOException {
    if (!in.isArray()) {
      in.skip();
      return;
    }
    @Nullable Format[] format = {null};
    in.elements(
        () -> {
          if (in.isObject()) {
            features(in, format[0]);
          } else {
            format[0] = FORMATS.get(in.number());
          }
        });
  }

  private void features(JsonInput in, @Nullable Format format) throws IOException {
    in.members(
        key -> {
          if (format != null && key.equals("optimalTilingFeatures")) {
            draft.format(format, in.bits() & ASKED_FEATURES, 0);
          } else if (format != null && key.equals("linearTilingFeatures")) {
            draft.format(format, 0, in.bits() & ASKED_FEATURES);
          } else {
            in.skip();
          }
        });
  }

  /** What the whole report states. */
  public DeviceFactsBuilder stated(Path file, int line) {
    List<String> missing = new ArrayList<>();
    if (!hasVersion || !draft.limits.containsKey(DeviceLimit.DIMENSION_2D)) {
      missing.add("\"properties\"");
    }
    if (draft.optimal.isEmpty()) {
      missing.add("\"formats\"");
    }
    if (!hasExtensions) {
      missing.add("\"extensions\"");
    }
    if (!missing.isEmpty()) {
      throw JsonInput.error(
          file,
          line,
          "this report of the Vulkan Hardware Capability Viewer is incomplete: it lacks "
              + String.join(" and ", missing)
              + "; save it again from the viewer");
    }
    draft.kind = DeviceFactsBuilder.Kind.DEVICE;
    draft.knownFormatFeatures = ASKED_FEATURES;
    draft.viewerReport = true;
    draft.surface = surface.result();
    // A feature may stand both in a core struct and in its extension's. If they differ, it is off.
    draft.featuresOn &= ~draft.featuresOff;
    for (Format format : Format.values()) {
      if (format != Format.UNDEFINED
          && !draft.optimal.containsKey(format)
          && VulkanRegistry.origin(format.vkName()).isIn(draft.apiVersion, draft.extensions)) {
        draft.unknownFormats.add(format);
      }
    }
    boolean namesMaker = model.regionMatches(true, 0, maker, 0, maker.length());
    String phone = namesMaker ? model : (maker + " " + model).strip();
    draft.describe(properties.hardware(properties.deviceName, phone, system, ""));
    if (draft.hardware.isMoltenVk()) {
      // Its first versions, and Wine, do not list the extension that says it is not conformant.
      draft.extension(DeviceFacts.PORTABILITY);
    }
    draft.driverFaults.addAll(DriverFaultDetector.detect(draft));
    return draft;
  }
}
