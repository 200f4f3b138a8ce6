package dev.imagespec.cli.run.demand;

import dev.imagespec.cli.run.process.ShellWords;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.resolve.SimulatedStartup;
import dev.imagespec.internal.resolve.StartupSupport;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A device that the program can be run as. It is equal only to itself. */
public final class RunDevice {
  private static final int NO_CASE = -1;

  /**
   * A target without its options.
   *
   * @param text what names it in a list of targets
   */
  record Source(String text, ResolvedTarget whole, StartupSupport support) {}

  private final Source source;
  private final int index;
  private final int caseIndex;
  private final SimulatedStartup startup;

  private RunDevice(Source source, int index, int caseIndex) {
    this.source = source;
    this.index = index;
    this.caseIndex = caseIndex;
    TargetDevice member = source.whole().members().get(index);
    startup =
        new SimulatedStartup(
            source.support(),
            caseIndex == NO_CASE ? member : member.with(member.device().cases().get(caseIndex)));
  }

  /**
   * Returns the devices that one member of a target stands for. A real device stands for itself. A
   * profile that promises "D24 or D32" stands for a device with each, and the program must work on
   * both.
   */
  static List<RunDevice> forMember(Source source, int index) {
    int cases = source.whole().members().get(index).device().cases().size();
    return (cases <= 1 ? IntStream.of(NO_CASE) : IntStream.range(0, cases))
        .mapToObj(caseIndex -> new RunDevice(source, index, caseIndex))
        .toList();
  }

  public TargetDevice member() {
    return startup.member();
  }

  public String name() {
    return member().identity().name();
  }

  SimulatedStartup startup() {
    return startup;
  }

  /** Returns what answers the queries about an image, or about a swapchain. */
  public Device answering(boolean swapchain) {
    return swapchain
        ? SurfaceTargets.attach(source.whole()).members().get(index).device()
        : member().device();
  }

  /**
   * Whether a swapchain is judged on the surfaces of other devices. The simulation does not show
   * those to the program, so the program has no chance to fall back.
   */
  boolean borrowsSurfaces() {
    return answering(true) instanceof SurfaceDevice device
        && device.source() == SurfaceDevice.Source.STAND_INS;
  }

  /** Returns the options that make the agent simulate this device, in any working folder. */
  public Map<String, String> agentOptions() {
    Map<String, String> options = simulateProperties();
    options.put("imagespec.baseDir", Path.of("").toAbsolutePath().toString());
    return options;
  }

  /** Returns the JVM arguments with which a user repeats a run as this device. */
  public String repeatArguments() {
    return simulateProperties().entrySet().stream()
        .map(property -> ShellWords.quote("-D" + property.getKey() + "=" + property.getValue()))
        .collect(Collectors.joining(" "));
  }

  private Map<String, String> simulateProperties() {
    List<TargetDevice> all = source.whole().members();
    int report = member().identity().report();
    boolean byReport =
        all.size() > 1
            && report != 0
            && all.stream().filter(other -> other.identity().report() == report).count() == 1;
    Map<String, String> properties = new LinkedHashMap<>();
    properties.put("imagespec.simulate", source.text() + (byReport ? ":report=" + report : ""));
    if (all.size() > 1 && !byReport) {
      properties.put("imagespec.simulate.device", name());
    }
    if (caseIndex != NO_CASE) {
      properties.put("imagespec.simulate.case", String.valueOf(caseIndex + 1));
    }
    return properties;
  }
}
