package dev.imagespec.agent;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.device.Vulkan;
import dev.imagespec.internal.capture.CaptureFile;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Compares the agent with the validation layer on random samplers and pipelines. The agent's target
 * is a capture of the driver that the layer runs on. {@code -Dtest.seeds=N} runs more draws.
 */
final class LayerAgreementIT {
  private static final int SEEDS = Integer.getInteger("test.seeds", 1);

  /** The rules by which sampling and blending need a format feature. */
  private static final Pattern FEATURE_RULE =
      Pattern.compile(".*-(04553|04770|09598|09599|06479|06041|06062|04727)");

  private static final Pattern FINDING = Pattern.compile("\\[Un\\w+] \\w+ image of (\\d+) x 1:");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"SWIFTSHADER", "LAVAPIPE_26"})
  void thereIsAFindingExactlyWhenTheLayerObjectsToADraw(TestBed bed) throws IOException {
    Path capture = capture(bed);
    int draws = 0;
    int refused = 0;
    List<String> disagreements = new ArrayList<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Command.Result run =
          GameLaunch.withTestLibraries(
                  List.of(GameLaunch.FLAG, "-Dimagespec.targets=" + capture),
                  "game.draws.RandomDraws")
              .and(bed, seed)
              .run()
              .requireSuccess();
      assertThat(run.err()).doesNotContain("imagespec agent:");
      Set<String> found =
          FINDING.matcher(run.err()).results().map(m -> m.group(1)).collect(Collectors.toSet());
      for (String line : run.out().lines().toList()) {
        String[] columns = line.split("\t", -1);
        boolean objects = !columns[2].isEmpty();
        boolean otherwiseValid =
            !objects
                || Stream.of(columns[2].split(" ", -1)).allMatch(FEATURE_RULE.asMatchPredicate());
        if (!otherwiseValid || objects != found.contains(columns[0])) {
          disagreements.add("seed " + seed + ", found=" + found.contains(columns[0]) + ": " + line);
        }
        draws++;
        refused += objects ? 1 : 0;
      }
    }
    System.out.println(bed + ": the layer objects to " + refused + " of " + draws + " draws");
    assertWithMessage(String.join("\n", disagreements)).that(disagreements.size()).isEqualTo(0);
    assertThat(refused).isAtLeast(draws / 10);
    assertThat(refused).isAtMost(draws * 9 / 10);
  }

  private Path capture(TestBed bed) throws IOException {
    bed.select();
    try (Vulkan vulkan = Vulkan.open()) {
      DriverDevice gpu = (DriverDevice) ResolvedTarget.from(vulkan.gpus().get(0)).devices().get(0);
      return Files.write(
          folder.resolve("gpu.json"),
          CaptureFile.write(
              gpu.facts(), gpu.readAllFeatures(), RecordedAnswers.record(gpu, done -> {})));
    }
  }
}
