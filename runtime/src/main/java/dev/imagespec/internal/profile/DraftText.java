package dev.imagespec.internal.profile;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Drafts as lines of text: the form of the built-in tables, and of a child JVM's reply. */
public final class DraftText {
  private static final Map<String, DeviceFeature> FEATURES = new HashMap<>();
  private static final Map<String, Limit> LIMITS = new HashMap<>();

  static {
    for (DeviceFeature feature : DeviceFeature.values()) {
      FEATURES.put(feature.vkName, feature);
    }
    for (Limit limit : Limit.values()) {
      LIMITS.put(limit.vkName, limit);
    }
  }

  private DraftText() {}

  public static @Nullable DeviceFeature feature(String vkName) {
    return FEATURES.get(vkName);
  }

  public static @Nullable Limit limit(String vkName) {
    return LIMITS.get(vkName);
  }

  public static List<String> write(Draft draft) {
    List<String> lines = new ArrayList<>();
    lines.add("name " + draft.name);
    lines.add("detail " + draft.detail);
    lines.add("kind " + draft.kind);
    lines.add("api " + draft.apiVersion);
    lines.add("extensions " + String.join(" ", draft.extensions));
    lines.add("on " + features(draft.featuresOn));
    lines.add("off " + features(draft.featuresOff));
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

  private static String features(long mask) {
    return Arrays.stream(DeviceFeature.values())
        .filter(f -> (mask & f.bit()) != 0)
        .map(f -> f.vkName)
        .collect(Collectors.joining(" "));
  }

  /** Reads drafts, each of which begins at its name. */
  public static List<Draft> read(List<String> lines) {
    List<Draft> drafts = new ArrayList<>();
    for (String line : lines) {
      int space = line.indexOf(' ');
      if (line.startsWith("name ")) {
        drafts.add(new Draft());
      }
      read(drafts.get(drafts.size() - 1), line.substring(0, space), line.substring(space + 1));
    }
    return drafts;
  }

  private static void read(Draft draft, String key, String value) {
    String[] words = value.split(" ", -1);
    switch (key) {
      case "name" -> draft.name = value;
      case "detail" -> draft.detail = value;
      case "kind" -> draft.kind = Draft.Kind.valueOf(value);
      case "api" -> draft.apiVersion = Integer.parseInt(value);
      case "extensions" -> Collections.addAll(draft.extensions, words);
      case "known" -> draft.knownFormatFeatures = Long.parseUnsignedLong(value, 16);
      case "on", "off" -> {
        for (String word : words) {
          draft.feature(requireNonNull(feature(word), word), key.equals("on"));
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
