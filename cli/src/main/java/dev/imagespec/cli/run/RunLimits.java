package dev.imagespec.cli.run;

import dev.imagespec.cli.run.demand.ProgramRun;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How often and how long the program may run.
 *
 * @param runs the most runs, including the first
 * @param playTime after how long to end a program that does not end by itself, or null
 * @param timeout after how long a run counts as hanging, or null to derive it from the first run
 */
public record RunLimits(int runs, @Nullable Duration playTime, @Nullable Duration timeout) {
  /**
   * Returns when to end a run, or null for never.
   *
   * <p>A later run can be slower than the first. If it were ended before it had made its images,
   * the program would seem to do without them. So it is ended only once it has made as many images
   * as the first run, and has gone on for as long as the first run did after that. It gets at most
   * twice the play time, since the program may really do without an image.
   *
   * @param first the first run, or null if this is the first
   * @param caughtUpAt when this run first had as many images as the first run
   */
  @Nullable Duration endOf(@Nullable ProgramRun first, @Nullable Duration caughtUpAt) {
    if (first == null) {
      return playTime == null ? timeout : playTime;
    } else if (playTime == null) {
      return timeout == null ? first.time().multipliedBy(3).plusSeconds(30) : timeout;
    }
    Duration longest = playTime.multipliedBy(2);
    if (caughtUpAt == null || first.exitCode().isPresent()) {
      return longest;
    }
    Duration delay = caughtUpAt.minus(first.lastImageAt());
    return delay.isNegative()
        ? playTime
        : delay.compareTo(playTime) > 0 ? longest : playTime.plus(delay);
  }
}
