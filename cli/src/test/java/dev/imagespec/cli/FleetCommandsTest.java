package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.imagespec.testbed.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Targets of many devices. By their own reports, 21 of the 58 reference GPUs lack D24S8. */
final class FleetCommandsTest {
  private static final String USAGE = " --usage depth_stencil_attachment --targets ";
  private static final String DEPTH = "check --format D24_UNORM_S8_UINT" + USAGE;

  @TempDir Path folder;

  private static List<String> each(JsonArray objects, String member) {
    return objects.asList().stream()
        .map(object -> object.getAsJsonObject().get(member).getAsString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"'', Unsupported, 1", ":share=63.8, Unsupported, 1", ":share=63.7, Supported, 0"})
  void aShareDecidesTheVerdictAndNotTheCounts(String share, String verdict, int exit) {
    Command.Result result = Cli.run(DEPTH + "reference-gpus" + share + " --json");
    JsonArray targets = Cli.json(result).getAsJsonArray("targets");

    assertThat(result.exit()).isEqualTo(exit);
    assertThat(each(targets, "verdict")).containsExactly(verdict);
    assertThat(each(targets, "devices")).containsExactly("58");
    assertThat(each(targets, "covered")).containsExactly("37");
  }

  @Test
  void aShareThatIsReachedSaysWhoIsLost() {
    String out = Cli.run(DEPTH + "reference-gpus:share=60").requireSuccess().out();

    assertThat(out).contains("63.7% (37 of 58 device models, not players)");
    assertThat(out).containsMatch("lost: .*(AMD|Radeon)");
  }

  @Test
  void formatsHonoursAShare() {
    assertThat(Cli.run("formats" + USAGE + "reference-gpus").out()).doesNotContain("D24_UNORM_S8");
    assertThat(Cli.run("formats" + USAGE + "reference-gpus:share=60").out())
        .contains("D24_UNORM_S8");
  }

  @Test
  void formatsRanksByShare() {
    Command.Result text = Cli.run("formats --rank" + USAGE + "reference-gpus").requireSuccess();
    JsonObject json = Cli.json(Cli.run("formats --rank --json" + USAGE + "reference-gpus"));
    List<Integer> covered =
        json.getAsJsonArray("ranking").asList().stream()
            .map(place -> place.getAsJsonObject().getAsJsonArray("targets"))
            .map(targets -> Integer.valueOf(each(targets, "covered").get(0)))
            .toList();

    assertThat(text.out()).containsMatch("D24_UNORM_S8_UINT +63.7% \\(37 of 58\\)");
    assertThat(text.err()).contains("device models, not players");
    assertThat(covered).containsAtLeast(58, 37);
    assertThat(covered).doesNotContain(0);
    assertThat(covered).isInOrder(Comparator.<Integer>reverseOrder());
  }

  @Test
  void targetsListsEachDeviceOnceAndTakesFilters() {
    List<String> all = Cli.run("targets reference-gpus").requireSuccess().out().lines().toList();
    JsonObject some =
        Cli.json(Cli.run("targets --json gpuinfo-android:name=mali:vulkan=1.3"))
            .getAsJsonArray("targets")
            .get(0)
            .getAsJsonObject();

    assertThat(all.get(0)).isEqualTo("reference-gpus: 58 devices");
    assertThat(all).hasSize(59);
    assertThat(all).containsNoDuplicates();
    assertThat(each(some.getAsJsonArray("members"), "device")).isNotEmpty();
    each(some.getAsJsonArray("members"), "device")
        .forEach(name -> assertThat(name).ignoringCase().contains("mali"));
    assertThat(each(some.getAsJsonArray("members"), "apiVersion")).containsNoneOf("1.1", "1.2");
    Cli.assertBadInput(Cli.run("targets gpuinfo-andriod"), "did you mean gpuinfo-android");
  }

  @Test
  void twoFilesOfOneGpuAreToldApart() throws IOException {
    Path capture = Path.of("src/test/resources/capture-v1.json");
    Path first = Files.copy(capture, folder.resolve("anna.json"));
    Path second = Files.copy(capture, folder.resolve("bert.json"));

    List<String> names =
        each(
            Cli.json(Cli.run(DEPTH, first + "," + second, "--json")).getAsJsonArray("targets"),
            "name");

    assertThat(names).hasSize(2);
    assertThat(names.get(0)).contains("anna");
    assertThat(names.get(1)).contains("bert");
    assertThat(Cli.run("targets", folder).out()).containsMatch("anna.*\\R.*bert");
  }
}
