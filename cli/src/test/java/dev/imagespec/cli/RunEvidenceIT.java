package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.imagespec.cli.RunLaunch.counts;
import static dev.imagespec.cli.RunLaunch.objects;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import game.AsksTooLittle;
import game.BadFallback;
import game.EnablesEverything;
import game.GoodFallback;
import game.HighestSampleCount;
import game.OptionalFeature;
import game.RequiredFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Searches with programs whose answers are known, and compares the search's outcome for random
 * devices with what happens when the program runs as each of them under the agent alone.
 *
 * <p>The counts of 1,280 PCs, 775 of them with D24_UNORM_S8_UINT, and of 1,445 phones, 386 of them
 * with BC textures, come from a separate count of the reports.
 */
final class RunEvidenceIT {
  /** How many devices to try for each program. Each costs a JVM. */
  private static final int DEVICES = Integer.getInteger("imagespec.run.devices", 1);

  private static final String PCS = "gpuinfo-pc";
  private static final String PHONES = "gpuinfo-android";

  @TempDir Path folder;

  /** The exit code of the last search, and what it printed to stderr. */
  private Command.Result searched;

  @Test
  void aGoodFallbackWorksOnEveryPcAndBecomesAFallbackList() throws IOException {
    JsonObject result = searchAndCompare(GoodFallback.class, PCS);

    assertThat(counts(result)).containsExactly(1280, 0, 0, 0).inOrder();
    assertThat(groupSizes(result)).containsExactly(775, 505).inOrder();
    assertThat(objects(result, "runs").size()).isAtMost(3);
    assertThat(searched.exit()).isEqualTo(0);
    assertThat(source()).contains("format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT}");
    assertThat(compileWithPrintedTarget()).isEqualTo(PCS);
  }

  @Test
  void aBadFallbackFailsWithItsFindingItsCallerAndALineThatRepeatsIt() throws IOException {
    JsonObject result = searchAndCompare(BadFallback.class, PCS);
    JsonObject failure = objects(objects(result, "targets").get(0), "groups").get(0);
    JsonObject image = objects(failure, "images").get(0);

    assertThat(searched.exit()).isEqualTo(1);
    assertThat(counts(result).get(0)).isAtLeast(775);
    assertThat(failure.get("summary").getAsString()).contains("Radeon");
    assertThat(image.get("findings").toString()).contains("X8_D24_UNORM_PACK32");
    assertThat(image.get("callers").toString()).contains("BadFallback.java");
    assertThat(runAs(BadFallback.class, failure.get("repeat").getAsString())).isEqualTo("failing");
    assertThat(compileWithPrintedTarget()).startsWith(PCS + ":share=");
  }

  @Test
  void devicesWithoutARequiredFeatureAreDeclinedAndLeaveTheShare() throws IOException {
    JsonObject result = searchAndCompare(RequiredFeature.class, PHONES);

    assertThat(counts(result)).containsExactly(386, 1445 - 386, 0, 0).inOrder();
    assertThat(objects(objects(result, "targets").get(0), "groups").get(0).get("lacks").toString())
        .isEqualTo("[\"textureCompressionBC\"]");
    assertThat(searched.exit()).isEqualTo(0);
    assertThat(compileWithPrintedTarget()).isEqualTo(PHONES + ":feature=textureCompressionBC");
  }

  @Test
  void anOptionalFeatureCostsOnlyThePhoneThatClaimsItFalsely() throws IOException {
    JsonObject result = searchAndCompare(OptionalFeature.class, PHONES);

    // Report 19853 has textureCompressionBC, but no features for BC7.
    assertThat(counts(result)).containsExactly(1444, 0, 1, 0).inOrder();
    assertThat(groupSizes(result)).containsExactly(1, 385, 1445 - 386).inOrder();
    assertThat(source()).contains("format = {Format.BC7_SRGB_BLOCK, Format.R8G8B8A8_SRGB}");
  }

  @Test
  void aProgramThatEnablesEverythingDeclinesNoDevice() throws IOException {
    // All PCs take many runs, so the quick form of this test uses the Macs.
    JsonObject result =
        searchAndCompare(EnablesEverything.class, DEVICES > 1 ? PCS : "gpuinfo-macos:name=apple");

    assertThat(counts(result).subList(1, 4)).containsExactly(0, 0, 0);
  }

  @Test
  void theHighestSampleCountWorksEverywhereAndBecomesAFallbackList() throws IOException {
    JsonObject result = searchAndCompare(HighestSampleCount.class, PHONES);

    assertThat(counts(result)).containsExactly(1445, 0, 0, 0).inOrder();
    assertThat(source()).contains("samples = {8, 4}");
  }

  @Test
  void aFallbackDoesNotCoverTheDevicesOnWhichTheProgramWouldNotTakeIt() throws IOException {
    JsonObject result = searchAndCompare(AsksTooLittle.class, PCS);

    assertThat(RunLaunch.outcomes(result)).contains("failing");
    assertThat(searched.exit()).isEqualTo(1);
  }

  private JsonObject searchAndCompare(Class<?> program, String target) throws IOException {
    searched =
        RunLaunch.run(folder, "--json --runs 100 --targets " + target, RunLaunch.game(program))
            .run();
    assertWithMessage(searched.err()).that(searched.exit()).isLessThan(2);
    JsonObject result = Cli.json(searched);
    Map<String, String> outcomes = new HashMap<>();
    for (JsonObject group : objects(objects(result, "targets").get(0), "groups")) {
      for (JsonElement name : group.getAsJsonArray("devices")) {
        outcomes.put(name.getAsString(), group.get("outcome").getAsString());
      }
    }
    List<TargetDevice> devices =
        new ArrayList<>(new TargetResolver(folder, List::of).resolve(target).members());
    Collections.shuffle(devices, new Random(program.getName().hashCode()));
    Map<String, Integer> compared = new TreeMap<>();
    for (TargetDevice device : devices.subList(0, DEVICES)) {
      String name = device.identity().name();
      String outcome =
          runAs(
              program, "-Dimagespec.simulate=" + target + ":report=" + device.identity().report());
      assertWithMessage("%s as %s", program.getSimpleName(), name)
          .that(outcomes.get(name))
          .isEqualTo(outcome);
      compared.merge(outcome, 1, Integer::sum);
    }
    System.out.printf(
        "%s on %s: %s in %d runs; the same outcome on %s%n",
        program.getSimpleName(), target, counts(result), objects(result, "runs").size(), compared);
    return result;
  }

  /** Tells the outcome from the program's exit code and from the findings that the agent logs. */
  private static String runAs(Class<?> program, String simulate) throws IOException {
    Command.Result run =
        RunLaunch.game(
                program,
                "-javaagent:" + ProjectFiles.file("agent/target/imagespec-agent.jar"),
                simulate)
            .run();
    assertThat(run.err()).contains("simulating ");
    if (run.out().contains("This GPU is not supported")) {
      return "declined";
    } else if (run.exit() != 0 || run.err().matches("(?s).*\\[(Unsupported|Invalid)].*")) {
      return "failing";
    }
    return run.err().contains("[Unproven]") ? "undecided" : "covered";
  }

  private static List<Integer> groupSizes(JsonObject result) {
    return objects(objects(result, "targets").get(0), "groups").stream()
        .map(group -> group.getAsJsonArray("devices").size())
        .toList();
  }

  private String source() throws IOException {
    return Files.readString(folder.resolve("report/ObservedImages.java"));
  }

  /**
   * Compiles the observed images with the option that the search printed, and returns its value.
   */
  private String compileWithPrintedTarget() throws IOException {
    Matcher option = Pattern.compile("-Aimagespec.targets=(\\S+)").matcher(searched.err());
    assertWithMessage(searched.err()).that(option.find()).isTrue();
    Command.jdk("javac", "-Werror", "-d", "classes", "report/ObservedImages.java", option.group())
        .and("-cp", RunLaunch.JAR, "-processorpath", ProjectFiles.jar("processor"))
        .in(folder)
        .run()
        .requireSuccess();
    return option.group(1);
  }
}
