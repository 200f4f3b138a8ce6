package dev.imagespec.cli.run;

import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.runrecord.RunRecord;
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
 * @param output the end of what it printed
 */
record ProgramRun(
    int number,
    @Nullable RunDevice device,
    OptionalInt exitCode,
    Duration time,
    Duration lastImageAt,
    RunRecord record,
    Path log,
    List<String> output) {

  List<ObservedImage> images() {
    return record.observed().images();
  }

  boolean gotLogicalDevice() {
    return record.observed().enabled() != null;
  }

  String deviceName() {
    return device == null ? record.gpuName() : device.name();
  }

  /** Completes the sentence "The program ...". */
  String describeEnd() {
    return exitCode.isPresent()
        ? "ended with exit code " + exitCode.getAsInt()
        : "was still running after " + time.toSeconds() + " s";
  }
}
