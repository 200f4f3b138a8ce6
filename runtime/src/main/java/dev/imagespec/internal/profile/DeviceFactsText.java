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

/** Drafts as lines of text: the form of the built-in tables, and of a child JVM's reply. */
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

  public static List<String> write(DeviceFactsBuilder draft) {
    List<String> lines = new ArrayList<>();
    lines.add("name " + draft.name);
    lines.add("detail " + draft.detail);
    lines.add("kind " + draft.kind);
    lines.add("api " + draft.apiVersion);
    lines.add("extensions " + String.join(" ", draft.extensions));
    lines.add("others " + String.join(" ", draft.otherExtensions));
    lines.add("hardware " + hardware(draft.hardware));
    lines.add(
        "faults " + draft.driverFaults.stream().map(Enum::name).collect(Collectors.joining(" ")));
    lines.add("on " + features(draft.featuresOn));
    lines.add("off " + features(draft.featuresOff));
    StatedFeatures stated = StatedFeatures.of(draft.statedFeatures);
    lines.add("present " + String.join(" ", new TreeSet<>(stated.present())));
    lines.add("absent " + String.join(" ", new TreeSet<>(stated.absent())));
    lines.add(
        "limits "
            + draft.limits.entrySet().stream()
                .map(l -> l.getKey().vkName + " " + l.getValue())
                .collect(Collectors.joining(" ")));
    lines.add("known " + Long.toHexString(draft.knownFormatFeatures));
    lines.add(
        "unknown "
            + draft.unknownFormats.stream().map(Format::name).collect(Collectors.joining(" ")));
    Map<String, StringJoiner> alike = new LinkedHashMap<>();
    for (Format format : Format.values()) {
      long optimal = draft.optimal.getOrDefault(format, 0L);
      long linear = draft.linear.getOrDefault(format, 0L);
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

  /** The GPU's name comes last, as it may hold anything. Only a phone's report has a model. */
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

  private static String features(long mask) {
    return Arrays.stream(DeviceFeature.values())
        .filter(f -> (mask & f.bit()) != 0)
        .map(f -> f.vkName)
        .collect(Collectors.joining(" "));
  }

  /** Reads drafts, each of which begins at its name. */
  public static List<DeviceFactsBuilder> read(List<String> lines) {
    List<DeviceFactsBuilder> drafts = new ArrayList<>();
    for (String line : lines) {
      if (line.startsWith("name ")) {
        drafts.add(new DeviceFactsBuilder());
      }
      read(drafts.get(drafts.size() - 1), line);
    }
    return drafts;
  }

  /** A draft of what one line states. */
  static DeviceFactsBuilder line(String line) {
    DeviceFactsBuilder draft = new DeviceFactsBuilder();
    read(draft, line);
    return draft;
  }

  private static void read(DeviceFactsBuilder draft, String line) {
    String key = line.substring(0, line.indexOf(' '));
    String value = line.substring(key.length() + 1);
    String[] words = value.split(" ", -1);
    switch (key) {
      case "name" -> draft.name = value;
      case "detail" -> draft.detail = value;
      case "kind" -> draft.kind = DeviceFactsBuilder.Kind.valueOf(value);
      case "api" -> draft.apiVersion = Integer.parseInt(value);
      case "extensions" -> Collections.addAll(draft.extensions, words);
      case "others" -> Collections.addAll(draft.otherExtensions, words);
      case "hardware" -> draft.hardware = hardware(value);
      case "faults" -> {
        for (String word : words) {
          draft.driverFaults.add(DriverFault.valueOf(word));
        }
      }
      case "known" -> draft.knownFormatFeatures = Long.parseUnsignedLong(value, 16);
      case "on", "off" -> {
        for (String word : words) {
          draft.feature(requireNonNull(feature(word), word), key.equals("on"));
        }
      }
      case "present", "absent" -> {
        for (String word : words) {
          draft.statedFeature(word, key.equals("present"));
        }
      }
      case "limits" -> {
        for (int i = 0; i < words.length; i += 2) {
          draft.limit(requireNonNull(limit(words[i]), words[i]), Integer.parseInt(words[i + 1]));
        }
      }
      case "unknown" -> {
        for (String word : words) {
          draft.unknownFormats.add(Format.valueOf(word));
        }
      }
      case "formats" -> {
        long optimal = Long.parseUnsignedLong(words[0], 16);
        long linear = Long.parseUnsignedLong(words[1], 16);
        for (int i = 2; i < words.length; i++) {
          draft.format(Format.valueOf(words[i]), optimal, linear);
        }
      }
      default -> throw new IllegalArgumentException("unknown line in a table of facts: " + key);
    }
  }
}
