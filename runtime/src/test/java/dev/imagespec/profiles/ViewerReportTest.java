package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.imagespec.profiles.Reports.PHONE;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.Format;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

final class ViewerReportTest {
  @TempDir Path folder;

  private Target load(String report) throws IOException {
    return Targets.load(Reports.write(folder, "r.json", report));
  }

  private static TargetDevice only(Target target) {
    return ResolvedTarget.from(target).members().get(0);
  }

  private static Target shared(String number) {
    return Targets.load(
        DeviceFileLoader.jsonFiles(ProjectFiles.khronos("../gpuinfo"), 1).stream()
            .filter(file -> file.getFileName().toString().startsWith(number + "-"))
            .findFirst()
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SUPPORTED   | format = R8G8B8A8_UNORM, usage = STORAGE, width = 8192
          UNSUPPORTED | format = R8G8B8A8_SRGB, usage = STORAGE
          UNSUPPORTED | format = R8G8B8_UNORM
          UNSUPPORTED | features = SAMPLED_IMAGE_FILTER_MINMAX
          UNPROVEN    | width = 8193
          # Never asked, on a device that has the extension, and on one that has not.
          UNPROVEN    | format = A8_UNORM
          UNSUPPORTED | format = ASTC_4x4_SFLOAT_BLOCK
          # It claims a profile that has 8192 here, which is not a statement of the limit.
          UNPROVEN    | flags = CUBE_COMPATIBLE, arrayLayers = 6, width = 8192, height = 8192
          """)
  void aReportProvesWhatItStatesAndLeavesOpenWhatWasNeverAsked(Verdict verdict, String members)
      throws IOException {
    assertThat(Specs.verdict(load(PHONE), "format = R8G8B8A8_UNORM, usage = SAMPLED", members))
        .isEqualTo(verdict);
  }

  @Test
  void aReportSaysWhoItsDeviceIsAndNothingOfItsOwner() throws IOException {
    assertThat(only(load(PHONE)).identity())
        .isEqualTo(
            new DeviceIdentity(
                "Mali-G76 in Acme One (Android)",
                "driver 34.0.0, r.json",
                "Android",
                "Arm",
                "Mali",
                new GpuHardware("Mali-G76", "Acme One", "Android", 0x13B5, 9, "34.0.0"),
                0));
  }

  static Stream<String> spellings() {
    return Stream.of(
        PHONE.replace("56707", "\"56707\"").replace("56705", "\"0xdd81\""),
        // The bit after the last 32-bit feature, as an unsigned and as a signed number.
        PHONE.replace("56707", "2147540355").replace("56705", "-2147426943"),
        PHONE.replace("\"9\"", "\"ARM_PROPRIETARY\""),
        PHONE.replace(
            "\"name\": \"formatA4R4G4B4\", \"supported\": false",
            "\"supported\": 0, \"name\": \"formatA4R4G4B4\""),
        PHONE.replaceAll("(: \\d+)([,}])", "$1.0$2").replace("Acme", "Acme\u00A0"),
        PHONE.replace("[23,", "[2000000000, {\"optimalTilingFeatures\": 1}], [23,"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void anySpellingGivesTheCleanReportsResult(String saved) throws IOException {
    TargetDevice clean = only(load(PHONE));
    TargetDevice other = only(load(saved));

    assertThat(saved).isNotEqualTo(PHONE);
    assertThat(other.identity()).isEqualTo(clean.identity());
    assertThat(other.device().facts().answerKey()).isEqualTo(clean.device().facts().answerKey());
  }

  @Test
  void moltenVkIsNotTakenAsConformantWhereItOmitsThePortabilityExtension() throws IOException {
    String volume =
        "format = R8G8B8A8_UNORM, usage = SAMPLED, type = TYPE_3D, flags = ARRAY_2D_COMPATIBLE";

    assertThat(Specs.verdict(load(PHONE), volume)).isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(load(PHONE.replace("\"9\"", "\"14\"")), volume))
        .isEqualTo(Verdict.UNPROVEN);
  }

  @ParameterizedTest
  @CsvSource({"formats", "properties", "extensions"})
  void aReportWithoutAPartIsRefusedByThatPartsName(String part) {
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> load(PHONE.replace("\"" + part + "\"", "\"other\""))))
        .hasMessageThat()
        .contains("Capability Viewer is incomplete: it lacks \"" + part + "\"");
  }

  @Test
  void aFolderMixesKindsSharesEqualDevicesAndTellsTwinsApart() throws IOException {
    Reports.write(folder, "a.json", PHONE);
    Reports.write(folder, "more/a.json", PHONE);
    Reports.write(folder, "c.json", PHONE.replace("142606336", "146800640"));
    Reports.write(folder, "d.json", "{\"profiles\": {\"VP_Minimum\": {}}}");
    List<String> heard = new ArrayList<>();

    ResolvedTarget target =
        new TargetResolver(folder, List::of, (at, done, total) -> heard.add(done + "/" + total))
            .resolve(".");

    assertThat(target.members().stream().map(m -> m.identity().name()).toList())
        .containsExactly(
            "Mali-G76 in Acme One (Android, a.json)",
            "Mali-G76 in Acme One (Android, more/a.json)",
            "Mali-G76 in Acme One (Android, driver 35.0.0)",
            "VP_Minimum");
    assertThat(target.devices()).hasSize(2);
    assertThat(heard).containsExactly("1/4", "2/4", "3/4", "4/4").inOrder();
  }

  @Test
  void twoFilesOfOneGpuAreTwoTargetsAndTwoPathsOfOneFileAreOne() throws IOException {
    Reports.write(folder, "a.json", PHONE);
    Reports.write(folder, "b.json", PHONE);

    List<ResolvedTarget> targets =
        new TargetResolver(folder, List::of).resolveAll(List.of("a.json,b.json,./a.json"));

    assertThat(targets.stream().map(ResolvedTarget::name).toList())
        .containsExactly(
            "Mali-G76 in Acme One (Android) [a.json]", "Mali-G76 in Acme One (Android) [b.json]");
    assertThat(targets.get(0).stableName()).isEqualTo("Mali-G76 in Acme One (Android)");
  }

  /** Read a second time here, with another parser. */
  @Test
  @Tag("slow")
  void eachRealReportSamplesExactlyTheCoreFormatsThatItSaysItDoes() throws IOException {
    List<Path> files = DeviceFileLoader.jsonFiles(ProjectFiles.khronos("../gpuinfo"), 1);
    for (Path file : files) {
      Target target = Targets.load(file);
      JsonObject report = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      for (JsonElement pair : report.getAsJsonArray("formats").asList().subList(0, 184)) {
        Format format = Format.fromVk(pair.getAsJsonArray().get(0).getAsInt());
        JsonObject features = pair.getAsJsonArray().get(1).getAsJsonObject();
        boolean sampled =
            (Long.decode(features.get("optimalTilingFeatures").getAsString()) & 1) == 1;

        assertWithMessage("%s on %s", format, file)
            .that(Specs.verdict(target, "usage = SAMPLED, format = " + format))
            .isEqualTo(sampled ? Verdict.SUPPORTED : Verdict.UNSUPPORTED);
      }
    }
    assertThat(files.size()).isAtLeast(45);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          38870 | NVIDIA GeForce RTX 4090 (Windows)              | driver 576.40.0        | NVIDIA   | GeForce
          38568 | NVIDIA RTX A6000 (NVK GA102) (Linux)           | driver Mesa            | NVIDIA   | NVIDIA workstation
          38853 | Intel UHD Graphics (Windows)                   | driver 101.6793        | Intel    | Intel HD/UHD/Iris
          38865 | Intel Arc A380 Graphics (DG2) (Linux)          | driver Mesa 25.0.5     | Intel    | Intel Arc
          38162 | Apple A12 GPU (iOS)                            | driver MoltenVK 1.2.11 | Apple    | Apple A-series
          38811 | V3D 7.1.7.0 (Linux)                            | driver Mesa 25.0.4     | Broadcom | VideoCore
          38851 | Mali-G615 MC2 in vivo V2445A (Android)         | driver 44.1.0          | Arm      | Mali
          38748 | Qualcomm Adreno X1-85 GPU (Windows)            | driver 512.826.0       | Qualcomm | Adreno
          """)
  void aRealReportIsKnownAsPeopleKnowIt(
      String number, String name, String driver, String vendor, String family) {
    DeviceIdentity who = only(shared(number)).identity();

    assertThat(List.of(who.name(), who.vendor(), who.family()))
        .containsExactly(name, vendor, family)
        .inOrder();
    assertThat(who.detail()).startsWith(driver);
  }
}
