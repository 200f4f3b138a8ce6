package dev.imagespec.internal.report;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** By their own reports, 21 of the 58 reference GPUs lack D24S8. */
final class ReportTest {
  private static final ResolvedTarget GPUS = target("reference-gpus");
  private static final Spec D24 = depth("D24_UNORM_S8_UINT");
  private static final Spec D32 = depth("D32_SFLOAT_S8_UINT");

  private final ImageReport report = new ImageReport();

  private static ResolvedTarget target(String name) {
    return ResolvedTarget.from(Targets.named(name));
  }

  private static Spec depth(String format) {
    return Specs.parse("usage = DEPTH_STENCIL_ATTACHMENT, format = " + format);
  }

  private static ReportEntry entry(String name, Spec spec, ResolvedTarget... targets) {
    return new ReportEntry(
        name, spec, List.of(targets), SpecFindings.findings(spec, List.of(targets)));
  }

  private List<JsonObject> objects(String array) throws IOException {
    return JsonParser.parseString(report.files(List.of()).get(ImageReport.JSON))
        .getAsJsonObject()
        .getAsJsonArray(array)
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private List<String> each(String array, String member) throws IOException {
    return objects(array).stream().map(object -> object.get(member).getAsString()).toList();
  }

  @Test
  void aReaderOfTheFirstReleaseFindsEveryMemberAndACellForEachColumn() throws IOException {
    report.add(entry("Depth", D24, GPUS));
    report.add(entry("Other", D24, target("vulkan-1.0")));
    List<JsonObject> columns = objects("columns");
    List<JsonObject> results = objects("results");
    JsonObject depth = objects("images").get(0);
    List<JsonElement> cells = depth.getAsJsonArray("cells").asList();

    assertThat(columns.get(0).keySet()).containsAtLeast("target", "device", "detail");
    assertThat(depth.keySet())
        .containsAtLeast(
            "name", "verdict", "optional", "format", "usage", "devices", "covered", "findings");
    assertThat(cells).hasSize(59);
    assertThat(columns).hasSize(59);
    assertThat(cells.get(58).isJsonNull()).isTrue();
    for (int i = 0; i < 58; i++) {
      String device = columns.get(i).get("device").getAsString();
      String verdict = results.get(cells.get(i).getAsInt()).get("verdict").getAsString();
      if (device.startsWith("NVIDIA") || device.startsWith("Apple")) {
        assertThat(verdict).isEqualTo(device.startsWith("Apple") ? "Unsupported" : "Supported");
      }
    }
  }

  @Test
  void aTargetsShareIsThatOfAllRequiredImagesTogether() throws IOException {
    ResolvedTarget most = target("reference-gpus:share=60");
    report.add(entry("Depth", D24, GPUS, most));
    report.add(entry("Again", D24, GPUS, most));
    report.add(entry("Nowhere", depth("R8_UNORM"), GPUS, most).optional(true));

    assertThat(each("targets", "covered")).containsExactly("37", "37");
    assertThat(each("targets", "holds")).containsExactly("false", "true").inOrder();
  }

  @Test
  void alternativesHoldAsAGroupAlsoWhereAProfilePromisesOneOfThem() throws IOException {
    report.add(entry("Depth", D24, GPUS, target("vulkan-1.0")).alternatives(List.of(D32)));

    assertThat(each("targets", "covered")).containsExactly("58", "1").inOrder();
  }

  @Test
  void aFurtherNeedCostsDevicesOfItsOwnImageAlone() throws IOException {
    RuleFault unknown =
        new RuleFault(Verdict.UNPROVEN, ImageField.FLAGS, "", "it is not known", false);
    report.add(entry("A", D32, GPUS).alsoNeeds((device, ofSpec) -> List.of(unknown)));
    report.add(entry("B", D32, GPUS));

    assertThat(each("images", "covered")).containsExactly("0", "58").inOrder();
  }

  @Test
  void anImageReplacesItsNamesakeAndItsTargets() throws IOException {
    report.add(entry("Depth", D24, target("vulkan-1.0")));
    report.add(entry("Depth", D32, GPUS));

    assertThat(each("images", "format")).containsExactly("D32_SFLOAT_S8_UINT");
    assertThat(each("targets", "name")).containsExactly("reference-gpus");
  }

  @Test
  void aReportOfNothingReplacesAnOlderOne(@TempDir Path folder) throws IOException {
    report.add(entry("José", D24, GPUS));
    report.write(folder, List.of());
    assertThat(Files.readString(folder.resolve(ImageReport.HTML))).matches("\\p{ASCII}+");

    new ImageReport().write(folder, List.of());

    assertThat(folder.toFile().list()).asList().containsExactly(ImageReport.HTML, ImageReport.JSON);
    assertThat(Files.readString(folder.resolve(ImageReport.JSON))).contains("\"images\":[]");
    assertThat(Files.readString(folder.resolve(ImageReport.HTML))).doesNotContain("D24_UNORM");
  }

  @Test
  @Tag("slow")
  void aHundredImagesOnAllFleetsStayUnderTwoMegabytes() throws IOException {
    ResolvedTarget[] fleets =
        Stream.of("windows", "linux", "macos", "android", "ios")
            .map(system -> target("gpuinfo-" + system))
            .toArray(ResolvedTarget[]::new);
    List<String> formats =
        List.of("D24_UNORM_S8_UINT", "BC7_SRGB_BLOCK", "R16_UNORM", "R8G8B8A8_SRGB");
    for (int i = 0; i < 100; i++) {
      Spec spec =
          Specs.parse(
              "usage = SAMPLED, height = 512, width = " + (512 + i),
              "format = " + formats.get(i % formats.size()));
      report.add(entry("game.Image" + i, spec, fleets));
    }

    for (Map.Entry<String, String> file : report.files(List.of()).entrySet()) {
      assertThat(file.getValue().length()).isLessThan(2_000_000);
    }
  }
}
