package dev.imagespec.cli.run.demand;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedRun;
import java.nio.file.Path;
import java.time.Duration;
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
    return device == null ? requireNonNull(observed.enabled()).gpu() : device.name();
  }

  /** Completes the sentence "The program ...". */
  public String describeEnd() {
    return exitCode.isPresent()
        ? "ended with exit code " + exitCode.getAsInt()
        : "was still running after " + time.toSeconds() + " s";
  }
}
