package dev.imagespec.internal.fleet;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.GpuHardware;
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
 * Reads a generated table of many devices. All that they share is stored once, and is referred to
 * by its place among the lines of its kind.
 *
 * <pre>
 * extensions NAME...          every extension, sorted
 * set BASE64                  some of them, as bits
 * fact LINE                   one line of a draft's text
 * device SET FACT...          what all the members that answer alike state
 * member DEVICE|SET|GPU|PHONE|SYSTEM|VENDOR ID|DRIVER ID|DRIVER VERSION|REPORT NUMBER
 * </pre>
 */
public final class FleetTable {
  private final Function<String, DeviceFactsBuilder> parse;
  private final Function<DeviceFactsBuilder, Device> complete;
  private final List<Set<String>> sets = new ArrayList<>();
  private final List<DeviceFactsBuilder> facts = new ArrayList<>();
  private final List<String> deviceLines = new ArrayList<>();
  private final Map<Integer, Device> devices = new HashMap<>();
  private final TargetDeviceCollector roster = new TargetDeviceCollector();
  private List<String> extensions = List.of();

  private FleetTable(
      Function<String, DeviceFactsBuilder> parse, Function<DeviceFactsBuilder, Device> complete) {
    this.parse = parse;
    this.complete = complete;
  }

  /**
   * The members of a built-in table.
   *
   * @param parse reads one line of a draft's text
   * @param complete makes a device of what it states
   */
  public static List<TargetDevice> read(
      String name,
      Function<String, DeviceFactsBuilder> parse,
      Function<DeviceFactsBuilder, Device> complete) {
    FleetTable table = new FleetTable(parse, complete);
    for (String line : TableResources.lines(FleetTable.class, name + ".txt")) {
      int space = line.indexOf(' ');
      table.read(line.substring(0, space), line.substring(space + 1));
    }
    return table.roster.members();
  }

  private void read(String kind, String rest) {
    switch (kind) {
      case "extensions" -> extensions = List.of(rest.split(" ", -1));
      case "set" ->
          sets.add(new Chosen(extensions, BitSet.valueOf(Base64.getDecoder().decode(rest))));
      case "fact" -> facts.add(parse.apply(rest));
      case "device" -> deviceLines.add(rest);
      case "member" -> member(rest.split("\\|", -1));
      default -> throw new IllegalArgumentException("unknown line in a table of devices: " + kind);
    }
  }

  /** A device has the name of its first member. */
  private Device device(String line, GpuHardware hardware) {
    String[] numbers = line.split(" ", -1);
    DeviceFactsBuilder draft = new DeviceFactsBuilder();
    draft.kind = DeviceFactsBuilder.Kind.DEVICE;
    draft.describe(hardware);
    draft.extensions.addAll(sets.get(Integer.parseInt(numbers[0])));
    for (int i = 1; i < numbers.length; i++) {
      DeviceFactsBuilder fact = facts.get(Integer.parseInt(numbers[i]));
      draft.add(fact);
      draft.apiVersion = Math.max(draft.apiVersion, fact.apiVersion);
      draft.knownFormatFeatures |= fact.knownFormatFeatures;
      draft.unknownFormats.addAll(fact.unknownFormats);
    }
    return complete.apply(draft);
  }

  private void member(String[] cells) {
    GpuHardware hardware =
        new GpuHardware(
            cells[2],
            cells[3],
            cells[4],
            Integer.parseInt(cells[5]),
            Integer.parseInt(cells[6]),
            cells[7]);
    Device device =
        devices.computeIfAbsent(
            Integer.parseInt(cells[0]), number -> device(deviceLines.get(number), hardware));
    roster.add(
        new TargetDevice(
            DeviceIdentity.of(hardware.name(), hardware.detail(), hardware),
            device,
            sets.get(Integer.parseInt(cells[1]))),
        cells[8].isEmpty() ? "" : "report " + cells[8]);
  }

  /** Some of a sorted list of names. A set for each driver would cost more than all the rest. */
  private static final class Chosen extends AbstractSet<String> {
    private final List<String> names;
    private final BitSet bits;

    Chosen(List<String> names, BitSet bits) {
      this.names = names;
      this.bits = bits;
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
