package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Scripts and files that were made for an earlier release's command work with this one. */
final class ReleasedCommandIT {
  private static final Pattern OPTION = Pattern.compile("(?<= )--?[a-zA-Z][a-z-]*");

  @TempDir Path folder;

  private Command.Result run(Command imagespec, String arguments) throws IOException {
    return imagespec
        .and((Object[]) arguments.split(" "))
        .in(folder)
        .with(TestBed.LAVAPIPE.environment())
        .run();
  }

  /** Runs both commands, and expects the same exit code and JSON that has only gained. */
  private void assertSameResult(Release release, String arguments) throws IOException {
    Command.Result earlier = run(release.imagespec(), arguments + " --json");
    Command.Result today = run(InstalledArtifacts.imagespec(), arguments + " --json");

    assertWithMessage("%s: %s", arguments, earlier.err()).that(earlier.exit()).isAnyOf(0, 1);
    assertWithMessage("%s: %s", arguments, today.err())
        .that(today.exit())
        .isEqualTo(earlier.exit());
    JsonAdditions.assertOnlyAdds(earlier.out(), today.out());
  }

  @ParameterizedTest
  @CsvSource({
    "V0_1_0, check formats targets capture audit",
    "V0_2_0, check formats targets capture audit textures"
  })
  void everyOptionIsStillThere(Release release, String commands) throws IOException {
    for (String command : commands.split(" ", -1)) {
      assertWithMessage("the options of %s", command)
          .that(options(InstalledArtifacts.imagespec(command)))
          .containsAtLeastElementsIn(options(release.imagespec(command)));
    }
  }

  private List<String> options(Command command) throws IOException {
    String help = run(command, "--help").requireSuccess().out();
    List<String> options = OPTION.matcher(help).results().map(MatchResult::group).toList();
    assertThat(options).contains("--help");
    return options.stream().distinct().toList();
  }

  @ParameterizedTest
  @EnumSource
  void theJsonOfCheckFormatsAndTargetsOnlyGains(Release release) throws IOException {
    String depth = " --usage depth_stencil_attachment --targets reference-gpus";

    assertSameResult(release, "check --format D24_UNORM_S8_UINT" + depth);
    assertSameResult(release, "check --format D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT" + depth);
    assertSameResult(release, "formats" + depth);
    assertSameResult(release, "targets");
  }

  @Test
  void theJsonOfHintsRankingsFleetsAndTexturesOnlyGains() throws IOException {
    Release release = Release.V0_2_0;
    DdsFileBuilder.save(folder.resolve("assets/rock.dds"), DdsFileBuilder.rgba(16));
    DdsFileBuilder.save(folder.resolve("assets/wall.dds"), DdsFileBuilder.rgb24(16));
    String textures = "textures assets --targets reference-gpus";

    assertSameResult(release, "check --format R32_SFLOAT --usage sampled --targets vulkan-1.0");
    assertSameResult(
        release, "formats --rank --usage depth_stencil_attachment --targets gpuinfo-macos");
    assertSameResult(release, "targets gpuinfo-linux:name=vangogh");
    assertSameResult(release, textures);
    run(release.imagespec(), textures + " --report earlier");
    run(InstalledArtifacts.imagespec(), textures + " --report today");
    JsonAdditions.assertReportOnlyAdds(folder.resolve("earlier"), folder.resolve("today"));
  }

  @ParameterizedTest
  @EnumSource
  void itsCaptureGivesTheAnswersThatItGaveThen(Release release) throws IOException {
    release
        .imagespec("capture", "--output", folder.resolve("gpu.json"))
        .with(TestBed.SWIFTSHADER.environment())
        .run()
        .requireSuccess();

    for (String usage :
        List.of("sampled", "storage,color_attachment", "depth_stencil_attachment")) {
      String question = "formats --width 4096 --height 4096 --targets gpu.json --usage " + usage;
      assertThat(run(InstalledArtifacts.imagespec(), question).requireSuccess().out())
          .isEqualTo(run(release.imagespec(), question).requireSuccess().out());
    }
  }

  /** The audit finds a violation on lavapipe, so every member of its JSON is compared. */
  @ParameterizedTest
  @EnumSource
  void theJsonOfAnAuditOfItsCaptureOnlyGains(Release release) throws IOException {
    run(release.imagespec(), "capture --output gpu.json").requireSuccess();

    assertSameResult(release, "audit --capture gpu.json");
  }
}
