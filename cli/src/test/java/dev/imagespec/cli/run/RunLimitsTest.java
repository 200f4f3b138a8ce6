package dev.imagespec.cli.run;

import static com.google.common.truth.Truth.assertThat;
import static java.time.Duration.ofSeconds;

import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.internal.observe.ObservedRun;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** The first run of these tests takes 10 seconds, and makes its last image after 4. */
final class RunLimitsTest {
  private static final RunLimits TEN_SECONDS = new RunLimits(20, ofSeconds(10), null);

  private static ProgramRun first(OptionalInt exitCode) {
    ObservedRun nothing = new ObservedRun(null, List.of(), List.of(), List.of());
    return new ProgramRun(
        1, null, exitCode, ofSeconds(10), ofSeconds(4), true, nothing, Path.of("log"), List.of());
  }

  @Test
  void theFirstRunSetsTheTimeAfterWhichALaterOneHasHung() {
    RunLimits defaults = new RunLimits(20, null, null);

    assertThat(defaults.endOf(null, null)).isNull();
    assertThat(defaults.endOf(first(OptionalInt.of(0)), null)).isEqualTo(ofSeconds(60));
  }

  @Test
  void aSlowerRunIsPlayedAsFarAsTheFirst() {
    ProgramRun first = first(OptionalInt.empty());

    assertThat(TEN_SECONDS.endOf(first, ofSeconds(3))).isEqualTo(ofSeconds(10));
    assertThat(TEN_SECONDS.endOf(first, ofSeconds(7))).isEqualTo(ofSeconds(13));
  }

  @Test
  void aRunThatMakesFewerImagesGetsTwiceTheTime() {
    ProgramRun first = first(OptionalInt.empty());

    assertThat(TEN_SECONDS.endOf(first, null)).isEqualTo(ofSeconds(20));
    assertThat(TEN_SECONDS.endOf(first, ofSeconds(19))).isEqualTo(ofSeconds(20));
  }
}
