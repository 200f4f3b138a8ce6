package dev.imagespec.cli.run.output;

import dev.imagespec.Finding;
import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.internal.population.TargetDevice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The devices of a target on which the same thing happens.
 *
 * @param summary the devices as people think of them, such as "all Radeon GPUs (480)"
 * @param run a run that shows it, or null if the devices are undecided
 */
public record DeviceGroup(
    DeviceOutcome outcome,
    List<TargetDevice> devices,
    String summary,
    Account account,
    RunResult.@Nullable Run run) {

  /** Whether the program works on the devices, but with other choices than on the real GPU. */
  public boolean isFallback() {
    return outcome == DeviceOutcome.COVERED
        && !(account.fallbacks().isEmpty()
            && account.lacks().isEmpty()
            && account.explanation().isEmpty());
  }

  /**
   * What happens on the devices. Any part may be empty.
   *
   * @param lacks what a declined device lacks, or what the program does without on a covered one
   * @param explanation a sentence for what the other parts do not say
   * @param output the end of the program's output
   */
  public record Account(
      List<Fallback> fallbacks,
      List<String> lacks,
      List<RefusedImage> images,
      String explanation,
      List<String> output) {}

  /**
   * A choice that differs from the real GPU's, and worked.
   *
   * @param change such as "D32_SFLOAT instead of X8_D24_UNORM_PACK32"
   * @param devices on how many devices of the group the program makes this choice
   * @param summary those devices as people think of them
   * @param run a run that made the choice
   */
  public record Fallback(
      String image, String change, int devices, String summary, RunResult.Run run) {}

  /** An image that the program made although the device refuses it, with the code that made it. */
  public record RefusedImage(String name, List<Finding> findings, List<String> callers) {}
}
