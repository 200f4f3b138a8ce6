package dev.imagespec.generator;

import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.profile.ProfileDevice;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Writes a fleet's table, whose format {@code FleetTable} describes. */
final class FleetWriter {
  /**
   * The lines of {@code DeviceFactsText} that are not stored as facts. They either identify the
   * device, or have a shorter form in the table.
   */
  private static final Set<String> NOT_FACTS =
      Set.of("name", "detail", "hardware", "kind", "extensions", "others", "present", "absent");

  private record Entry(DeviceFactsBuilder stated, String report) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> extensions = new TreeSet<>();
  private final Set<String> features = new TreeSet<>();

  /** Adds a device, with the number of its report or "". */
  void add(DeviceFactsBuilder stated, String report) {
    entries.add(new Entry(stated, report));
    extensions.addAll(listedExtensions(stated));
    features.addAll(stated.statedFeatures.keySet());
  }

  /**
   * Some drivers list empty names or names with spaces. No target could select those, so they are
   * left out.
   */
  private static List<String> listedExtensions(DeviceFactsBuilder stated) {
    List<String> all = new ArrayList<>(stated.extensions);
    stated.otherExtensions.stream().filter(name -> name.matches("VK_\\w+")).forEach(all::add);
    return all;
  }

  String text() {
    List<String> extensionNames = List.copyOf(extensions);
    Map<String, Integer> sets = new LinkedHashMap<>();
    List<String> featureNames = List.copyOf(features);
    Map<String, Integer> featureSets = new LinkedHashMap<>();
    Map<String, Integer> facts = new LinkedHashMap<>();
    Map<String, Integer> devices = new LinkedHashMap<>();
    Map<Object, String> deviceByAnswers = new HashMap<>();
    StringBuilder members = new StringBuilder();
    for (Entry entry : entries) {
      DeviceFactsBuilder stated = entry.stated();
      List<String> text = DeviceFactsText.write(stated);
      // One report may state what another leaves to its Vulkan version, and still answer alike.
      String device =
          deviceByAnswers.computeIfAbsent(
              ProfileDevice.fromStated(DeviceFactsText.read(text).get(0)).facts().answerKey(),
              unseen ->
                  intern(sets, bits(extensionNames, stated.extensions)) + factNumbers(text, facts));
      GpuHardware hardware = stated.hardware;
      members
          .append("member ")
          .append(
              String.join(
                  "|",
                  intern(devices, device),
                  intern(sets, bits(extensionNames, listedExtensions(stated))),
                  intern(featureSets, featureBits(featureNames, stated)),
                  hardware.gpu().replace('|', ' '),
                  hardware.model().replace('|', ' '),
                  hardware.system(),
                  Integer.toString(hardware.vendorId()),
                  Integer.toString(hardware.driverId()),
                  hardware.driverVersion(),
                  entry.report()))
          .append('\n');
    }
    return "extensions "
        + String.join(" ", extensionNames)
        + "\n"
        + "features "
        + String.join(" ", featureNames)
        + "\n"
        + lines("set ", sets)
        + lines("featureset ", featureSets)
        + lines("fact ", facts)
        + lines("device ", devices)
        + members;
  }

  private static String featureBits(List<String> names, DeviceFactsBuilder device) {
    StatedFeatures stated = StatedFeatures.of(device.statedFeatures);
    return bits(names, stated.present()) + " " + bits(names, stated.absent());
  }

  private static String factNumbers(List<String> text, Map<String, Integer> facts) {
    StringBuilder numbers = new StringBuilder();
    for (String line : text) {
      if (!NOT_FACTS.contains(line.substring(0, line.indexOf(' ')))) {
        numbers.append(' ').append(intern(facts, line));
      }
    }
    return numbers.toString();
  }

  /** Returns a line's index among the known ones, and adds it if it is new. */
  private static String intern(Map<String, Integer> known, String line) {
    return known.computeIfAbsent(line, unseen -> known.size()).toString();
  }

  /** Encodes a subset of some sorted names as one bit for each name, in Base64. */
  private static String bits(List<String> names, Iterable<String> chosen) {
    BitSet bits = new BitSet();
    chosen.forEach(name -> bits.set(Collections.binarySearch(names, name)));
    return Base64.getEncoder().encodeToString(bits.isEmpty() ? new byte[1] : bits.toByteArray());
  }

  private static String lines(String kind, Map<String, Integer> known) {
    StringBuilder text = new StringBuilder();
    known.keySet().forEach(line -> text.append(kind).append(line).append('\n'));
    return text.toString();
  }
}
