package dev.imagespec.internal.profile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.DriverFault;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a device's facts as lines of text. The built-in tables use this form, and so
 * does the reply of a child JVM that has asked a driver.
 */
public final class DeviceFactsText {
  private static final Map<String, DeviceFeature> FEATURES = new HashMap<>();
  private static final Map<String, DeviceLimit> LIMITS = new HashMap<>();

  static {
    for (DeviceFeature feature : DeviceFeature.values()) {
      FEATURES.put(feature.vkName, feature);
    }
    for (DeviceLimit limit : DeviceLimit.values()) {
      LIMITS.put(limit.vkName, limit);
    }
  }

  private DeviceFactsText() {}

  public static @Nullable DeviceFeature feature(String vkName) {
    return FEATURES.get(vkName);
  }

  public static @Nullable DeviceLimit limit(String vkName) {
    return LIMITS.get(vkName);
  }

  public static List<String> write(DeviceFactsBuilder facts) {
    List<String> lines = new ArrayList<>();
    lines.add("name " + facts.name);
    lines.add("detail " + facts.detail);
    lines.add("kind " + facts.kind);
    lines.add("api " + facts.apiVersion);
    lines.add("extensions " + String.join(" ", facts.extensions));
    lines.add("others " + String.join(" ", facts.otherExtensions));
    lines.add("hardware " + hardware(facts.hardware));
    lines.add(
        "faults " + facts.driverFaults.stream().map(Enum::name).collect(Collectors.joining(" ")));
    lines.add("on " + featureNames(facts.featuresOn));
    lines.add("off " + featureNames(facts.featuresOff));
    StatedFeatures stated = StatedFeatures.of(facts.statedFeatures);
    lines.add("present " + String.join(" ", new TreeSet<>(stated.present())));
    lines.add("absent " + String.join(" ", new TreeSet<>(stated.absent())));
    lines.add(
        "limits "
            + facts.limits.entrySet().stream()
                .map(l -> l.getKey().vkName + " " + l.getValue())
                .collect(Collectors.joining(" ")));
    lines.add("known " + Long.toHexString(facts.knownFormatFeatures));
    lines.add(
        "unknown "
            + facts.unknownFormats.stream().map(Format::name).collect(Collectors.joining(" ")));
    Map<String, StringJoiner> alike = new LinkedHashMap<>();
    for (Format format : Format.values()) {
      long optimal = facts.optimal.getOrDefault(format, 0L);
      long linear = facts.linear.getOrDefault(format, 0L);
      if ((optimal | linear) != 0) {
        alike
            .computeIfAbsent(
                Long.toHexString(optimal) + " " + Long.toHexString(linear),
                k -> new StringJoiner(" "))
            .add(format.name());
      }
    }
    alike.forEach((features, formats) -> lines.add("formats " + features + " " + formats));
    return lines.stream().map(String::strip).filter(line -> line.contains(" ")).toList();
  }

  /**
   * The GPU's name comes last, because it may contain the separator. The phone's model is left out,
   * since only the fleets have one and they store it themselves.
   */
  private static String hardware(GpuHardware h) {
    return h.equals(GpuHardware.UNKNOWN)
        ? ""
        : String.join(
            "|", h.system(), "" + h.vendorId(), "" + h.driverId(), h.driverVersion(), h.gpu());
  }

  private static GpuHardware hardware(String text) {
    String[] cells = text.split("\\|", 5);
    return new GpuHardware(
        cells[4], "", cells[0], Integer.parseInt(cells[1]), Integer.parseInt(cells[2]), cells[3]);
  }

  private static String featureNames(long mask) {
    return Arrays.stream(DeviceFeature.values())
        .filter(f -> (mask & f.bit()) != 0)
        .map(f -> f.vkName)
        .collect(Collectors.joining(" "));
  }

  /** Reads the facts of several devices. Each device begins with its "name" line. */
  public static List<DeviceFactsBuilder> read(List<String> lines) {
    List<DeviceFactsBuilder> devices = new ArrayList<>();
    for (String line : lines) {
      if (line.startsWith("name ")) {
        devices.add(new DeviceFactsBuilder());
      }
      read(devices.get(devices.size() - 1), line);
    }
    return devices;
  }

  /** Returns a builder with only what one line states. */
  static DeviceFactsBuilder readLine(String line) {
    DeviceFactsBuilder facts = new DeviceFactsBuilder();
    read(facts, line);
    return facts;
  }

  private static void read(DeviceFactsBuilder facts, String line) {
    String key = line.substring(0, line.indexOf(' '));
    String value = line.substring(key.length() + 1);
    String[] words = value.split(" ", -1);
    switch (key) {
      case "name" -> facts.name = value;
      case "detail" -> facts.detail = value;
      case "kind" -> facts.kind = DeviceFactsBuilder.Kind.valueOf(value);
      case "api" -> facts.apiVersion = Integer.parseInt(value);
      case "extensions" -> Collections.addAll(facts.extensions, words);
      case "others" -> Collections.addAll(facts.otherExtensions, words);
      case "hardware" -> facts.hardware = hardware(value);
      case "faults" -> {
        for (String word : words) {
          facts.driverFaults.add(DriverFault.valueOf(word));
        }
      }
      case "known" -> facts.knownFormatFeatures = Long.parseUnsignedLong(value, 16);
      case "on", "off" -> {
        for (String word : words) {
          facts.feature(requireNonNull(feature(word), word), key.equals("on"));
        }
      }
      case "present", "absent" -> {
        for (String word : words) {
          facts.statedFeature(word, key.equals("present"));
        }
      }
      case "limits" -> {
        for (int i = 0; i < words.length; i += 2) {
          facts.limit(requireNonNull(limit(words[i]), words[i]), Integer.parseInt(words[i + 1]));
        }
      }
      case "unknown" -> {
        for (String word : words) {
          facts.unknownFormats.add(Format.valueOf(word));
        }
      }
      case "formats" -> {
        long optimal = Long.parseUnsignedLong(words[0], 16);
        long linear = Long.parseUnsignedLong(words[1], 16);
        for (int i = 2; i < words.length; i++) {
          facts.format(Format.valueOf(words[i]), optimal, linear);
        }
      }
      default -> throw new IllegalArgumentException("unknown line in a table of facts: " + key);
    }
  }
}
