package dev.imagespec.cli.run.demand;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedRun;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One finished run of the program.
 *
 * @param number 1 for the run on the real GPU
 * @param device the simulated device, or null for the real GPU
 * @param exitCode empty if the program was still running when its time was up
 * @param lastImageAt when it made the last of its images that differ in more than size
 * @param observed what all its JVMs did. Any notice says why the run is inconclusive.
 * @param output the end of what it printed
 */
public record ProgramRun(
    int number,
    @Nullable RunDevice device,
    OptionalInt exitCode,
    Duration time,
    Duration lastImageAt,
    boolean usedVulkan,
    ObservedRun observed,
    Path log,
    List<String> output) {

  public List<ObservedImage> images() {
    return observed.images();
  }

  public boolean gotLogicalDevice() {
    return observed.enabled() != null;
  }

  /** Returns the name of the simulated device, or of the real GPU after a successful first run. */
  public String deviceName() {
    if (device != null) {
      return device.name();
    }
    // The agent learns the name only if the program asks for the GPU's properties.
    String gpu = requireNonNull(observed.enabled()).gpu();
    return gpu.isEmpty() ? "the real GPU" : gpu;
  }

  /** Returns this run with a further reason why it is inconclusive. */
  public ProgramRun withNotice(String reason) {
    List<String> notices = new ArrayList<>(observed.notices());
    notices.add(reason);
    ObservedRun noted =
        new ObservedRun(observed.enabled(), observed.images(), observed.askedFormats(), notices);
    return new ProgramRun(
        number, device, exitCode, time, lastImageAt, usedVulkan, noted, log, output);
  }

  /** Completes the sentence "The program ...". */
  public String describeEnd() {
    return exitCode.isPresent()
        ? "ended with exit code " + exitCode.getAsInt()
        : "was still running after " + time.toSeconds() + " s";
  }
}
