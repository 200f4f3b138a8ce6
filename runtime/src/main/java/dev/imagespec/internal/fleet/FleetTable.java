package dev.imagespec.internal.fleet;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.registry.TableResources;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the generated table of a fleet.
 *
 * <p>Devices have much in common, so the table stores each distinct part once. A later line refers
 * to a part by its index among the lines of that kind.
 *
 * <pre>
 * extensions NAME...          every extension in the fleet, sorted
 * features NAME...            every feature that a report of the fleet states, sorted
 * set BASE64                  some of the extensions, one bit for each
 * featureset BASE64 BASE64    the features that a report states as present, and as absent
 * fact LINE                   one line in the form of DeviceFactsText
 * device SET FACT...          the facts shared by all entries that answer alike
 * member DEVICE|SET|FEATURESET|GPU|PHONE|SYSTEM|VENDOR ID|DRIVER ID|DRIVER VERSION|REPORT NUMBER
 * </pre>
 */
public final class FleetTable {
  private final Function<String, DeviceFactsBuilder> parseFact;
  private final Function<DeviceFactsBuilder, Device> makeDevice;
  private final List<Set<String>> extensionSets = new ArrayList<>();
  private final List<StatedFeatures> featureSets = new ArrayList<>();
  private final List<DeviceFactsBuilder> facts = new ArrayList<>();
  private final List<String> deviceLines = new ArrayList<>();
  private final Map<Integer, Device> devices = new HashMap<>();
  private final TargetDeviceCollector entries = new TargetDeviceCollector();
  private List<String> extensions = List.of();
  private List<String> features = List.of();

  private FleetTable(
      Function<String, DeviceFactsBuilder> parseFact,
      Function<DeviceFactsBuilder, Device> makeDevice) {
    this.parseFact = parseFact;
    this.makeDevice = makeDevice;
  }

  /**
   * Returns the entries of a built-in table. The two functions come from the package {@code
   * profile}, which is a later layer than this one.
   *
   * @param parseFact reads the text of a "fact" line
   * @param makeDevice turns all that a device states into a device that answers queries
   */
  public static List<TargetDevice> read(
      String name,
      Function<String, DeviceFactsBuilder> parseFact,
      Function<DeviceFactsBuilder, Device> makeDevice) {
    FleetTable table = new FleetTable(parseFact, makeDevice);
    for (String line : TableResources.lines(FleetTable.class, name + ".txt")) {
      int space = line.indexOf(' ');
      table.readLine(line.substring(0, space), line.substring(space + 1));
    }
    return table.entries.members();
  }

  private void readLine(String kind, String rest) {
    switch (kind) {
      case "extensions" -> extensions = List.of(rest.split(" ", -1));
      case "features" -> features = List.of(rest.split(" ", -1));
      case "set" -> extensionSets.add(new NameSubset(extensions, rest));
      case "featureset" -> {
        String[] bits = rest.split(" ", 2);
        featureSets.add(
            new StatedFeatures(
                new NameSubset(features, bits[0]), new NameSubset(features, bits[1])));
      }
      case "fact" -> facts.add(parseFact.apply(rest));
      case "device" -> deviceLines.add(rest);
      case "member" -> readEntry(rest.split("\\|", -1));
      default -> throw new IllegalArgumentException("unknown line in a table of devices: " + kind);
    }
  }

  private void readEntry(String[] cells) {
    GpuHardware hardware =
        new GpuHardware(
            cells[3],
            cells[4],
            cells[5],
            Integer.parseInt(cells[6]),
            Integer.parseInt(cells[7]),
            cells[8]);
    int report = cells[9].isEmpty() ? 0 : Integer.parseInt(cells[9]);
    Device device =
        devices.computeIfAbsent(
            Integer.parseInt(cells[0]), index -> readDevice(deviceLines.get(index), hardware));
    entries.add(
        new TargetDevice(
            DeviceIdentity.recognize(hardware.name(), hardware.detail(), hardware)
                .withReport(report),
            device,
            extensionSets.get(Integer.parseInt(cells[1])),
            featureSets.get(Integer.parseInt(cells[2]))),
        report == 0 ? "" : "report " + report);
  }

  /** Builds a shared device. It takes the name and hardware of the first entry that uses it. */
  private Device readDevice(String line, GpuHardware hardware) {
    String[] indices = line.split(" ", -1);
    DeviceFactsBuilder stated = new DeviceFactsBuilder();
    stated.kind = DeviceFactsBuilder.Kind.DEVICE;
    stated.describe(hardware);
    stated.extensions.addAll(extensionSets.get(Integer.parseInt(indices[0])));
    for (int i = 1; i < indices.length; i++) {
      DeviceFactsBuilder fact = facts.get(Integer.parseInt(indices[i]));
      stated.add(fact);
      stated.apiVersion = Math.max(stated.apiVersion, fact.apiVersion);
      stated.knownFormatFeatures |= fact.knownFormatFeatures;
      stated.unknownFormats.addAll(fact.unknownFormats);
    }
    return makeDevice.apply(stated);
  }

  /**
   * A subset of a sorted list of names, kept as bits. Filling a hash set for each driver would take
   * longer than reading all the rest of the table.
   */
  private static final class NameSubset extends AbstractSet<String> {
    private final List<String> names;
    private final BitSet bits;

    NameSubset(List<String> names, String base64) {
      this.names = names;
      bits = BitSet.valueOf(Base64.getDecoder().decode(base64));
    }

    @Override
    public boolean contains(@Nullable Object name) {
      int index = name instanceof String text ? Collections.binarySearch(names, text) : -1;
      return index >= 0 && bits.get(index);
    }

    @Override
    public Iterator<String> iterator() {
      return bits.stream().mapToObj(names::get).iterator();
    }

    @Override
    public int size() {
      return bits.cardinality();
    }
  }
}
