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
 * Reads a report of the Vulkan Hardware Capability Viewer, versions 1.4 to 4.1. What could identify
 * a person is never read: the submitter, the comment, the UUIDs and the build strings.
 */
public final class ViewerReport {
  private static final Map<Long, Format> FORMATS =
      Arrays.stream(Format.values()).collect(Collectors.toMap(f -> (long) f.vkValue(), f -> f));

  /**
   * The viewer queries the 32-bit format features, which have 31 bits. Some drivers also set the
   * top bit, which has no meaning there.
   */
  private static final long QUERIED_FORMAT_FEATURES = BitMasks.ALL_FEATURES & Integer.MAX_VALUE;

  private final DeviceFactsBuilder facts = new DeviceFactsBuilder();
  private final DevicePropertiesReader properties = new DevicePropertiesReader(facts);
  private final ViewerSurfaceReader surface = new ViewerSurfaceReader();
  private boolean hasVersion;
  private boolean hasExtensions;
  private boolean fromViewer;
  private String system = "";
  private String maker = "";
  private String model = "";

  /** Whether the members read so far show that the file is a report of the viewer. */
  public boolean isPresent() {
    return fromViewer || (hasVersion && !facts.optimal.isEmpty());
  }

  /**
   * Reads one top-level member of a file whose kind is not yet known. Other kinds of file use some
   * of the same names for other types of value, so the type is tested first.
   */
  public void readMember(JsonInput in, String name) throws IOException {
    if (in.isObject()) {
      switch (name) {
        case "environment" -> readEnvironment(in);
        case "platformdetails" -> in.members(key -> readPlatform(in, key));
        case "properties" -> in.members(key -> readProperty(in, key));
        case "features" -> CapabilityBlock.readFeatures(in, facts);
        case "core11", "core12", "core13", "core14" -> in.members(part -> readCore(in, part));
        case ViewerSurfaceReader.MEMBER -> in.members(key -> surface.readMember(in, key));
        case "extended" -> in.members(list -> readExtended(in, list));
        default -> in.skip();
      }
    } else if (in.isArray()) {
      switch (name) {
        case "formats" -> in.elements(() -> readFormat(in));
        case "extensions" -> readExtensions(in);
        case "queues" -> facts.limit(DeviceLimit.QUEUE_FAMILIES, in.length());
        default -> in.skip();
      }
    }
  }

  private void readEnvironment(JsonInput in) throws IOException {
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

  private void readPlatform(JsonInput in, String key) throws IOException {
    switch (key) {
      case "android.ProductManufacturer" -> maker = GpuHardware.plain(in.text());
      case "android.ProductModel" -> model = GpuHardware.plain(in.text());
      default -> in.skip();
    }
  }

  private void readProperty(JsonInput in, String key) throws IOException {
    if (key.equals("apiVersion") && !in.isObject()) {
      facts.apiVersion = (int) (in.bits() >> 12) & 0x3FF;
      hasVersion = true;
    } else if (key.equals("deviceType") && in.isNumber()) {
      facts.deviceType = in.count();
    } else {
      properties.read(in, key);
    }
  }

  private void readCore(JsonInput in, String part) throws IOException {
    switch (part) {
      case "features" -> CapabilityBlock.readFeatures(in, facts);
      case "properties" -> properties.readAll(in);
      default -> in.skip();
    }
  }

  private void readExtensions(JsonInput in) throws IOException {
    hasExtensions = true;
    in.elements(
        () -> {
          if (in.isObject()) {
            in.members(
                key -> {
                  if (key.equals("extensionName")) {
                    facts.extension(in.text());
                  }
                  in.skip();
                });
          }
          in.skip();
        });
  }

  /**
   * Reads the features or the properties of extensions. Each is an object with a "name", and with
   * "supported" for a feature or "value" for a property.
   */
  private void readExtended(JsonInput in, String list) throws IOException {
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
                    CapabilityBlock.readFeature(value, name, facts);
                  }
                }));
  }

  /** Reads one format, which is a list of its number and an object with its features. */
  private void readFormat(JsonInput in) throws IOException {
    if (!in.isArray()) {
      in.skip();
      return;
    }
    @Nullable Format[] format = {null};
    in.elements(
        () -> {
          if (in.isObject()) {
            readFormatFeatures(in, format[0]);
          } else {
            format[0] = FORMATS.get(in.number());
          }
        });
  }

  private void readFormatFeatures(JsonInput in, @Nullable Format format) throws IOException {
    in.members(
        key -> {
          if (format != null && key.equals("optimalTilingFeatures")) {
            facts.format(format, in.bits() & QUERIED_FORMAT_FEATURES, 0);
          } else if (format != null && key.equals("linearTilingFeatures")) {
            facts.format(format, 0, in.bits() & QUERIED_FORMAT_FEATURES);
          } else {
            in.skip();
          }
        });
  }

  /** Returns what the report states, once all of it is read. Throws if a needed part is missing. */
  public DeviceFactsBuilder finish(Path file, int line) {
    List<String> missing = new ArrayList<>();
    if (!hasVersion || !facts.limits.containsKey(DeviceLimit.DIMENSION_2D)) {
      missing.add("\"properties\"");
    }
    if (facts.optimal.isEmpty()) {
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
    facts.kind = DeviceFactsBuilder.Kind.DEVICE;
    facts.knownFormatFeatures = QUERIED_FORMAT_FEATURES;
    facts.viewerReport = true;
    facts.surface = surface.result();
    // A feature can appear both in a core struct and in its extension's. If they differ, it is off.
    facts.featuresOn &= ~facts.featuresOff;
    // The viewer lists even unsupported formats, so one that is missing is newer than the viewer.
    for (Format format : Format.values()) {
      if (format != Format.UNDEFINED
          && !facts.optimal.containsKey(format)
          && VulkanRegistry.origin(format.vkName()).isIn(facts.apiVersion, facts.extensions)) {
        facts.unknownFormats.add(format);
      }
    }
    boolean namesMaker = model.regionMatches(true, 0, maker, 0, maker.length());
    String phone = namesMaker ? model : (maker + " " + model).strip();
    facts.describe(properties.hardware(properties.deviceName, phone, system, ""));
    if (facts.hardware.isMoltenVk()) {
      // Early versions of MoltenVK, and Wine on top of it, do not list the portability subset,
      // although its restrictions apply.
      facts.extension(DeviceFacts.PORTABILITY);
    }
    facts.driverFaults.addAll(DriverFaultDetector.detect(facts));
    return facts;
  }
}
