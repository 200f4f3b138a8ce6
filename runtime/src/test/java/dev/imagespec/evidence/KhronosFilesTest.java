package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in targets against the files that they come from, and against real failures. */
final class KhronosFilesTest {
  private static List<String> facts(Device device) {
    return DeviceFactsText.write(device.facts().toBuilder());
  }

  private static List<Object> described(TargetDevice member) {
    DeviceIdentity who = member.identity();
    return List.of(
        who.product(),
        who.system(),
        who.family(),
        who.detail().split(",", -1)[0],
        Set.copyOf(member.extensions()),
        member.device().facts().answerKey());
  }

  @Test
  void everyProfileLoadsAndItsBuiltInAgreesWithIt() {
    List<String> names = new ArrayList<>();
    for (Path file : DeviceFileLoader.jsonFiles(ProjectFiles.khronos("profiles"), 1)) {
      for (DeviceFactsBuilder stated : DeviceFileLoader.stated(file)) {
        names.add(stated.name);
        assertThat(facts(BuiltInTargets.find(stated.name).devices().get(0)))
            .isEqualTo(facts(DeviceFileLoader.load(file, stated.name)));
      }
    }
    assertThat(names)
        .containsExactlyElementsIn(
            Targets.builtIn().stream().filter(n -> n.startsWith("VP_")).toList());
  }

  @Test
  void everyDeviceReportLoadsAndIsAReferenceGpu() {
    Set<List<Object>> fromFiles =
        ResolvedTarget.from(Targets.load(ProjectFiles.khronos("devices"))).members().stream()
            .map(KhronosFilesTest::described)
            .collect(Collectors.toSet());

    assertThat(
            BuiltInTargets.referenceGpus().members().stream()
                .map(KhronosFilesTest::described)
                .toList())
        .containsExactlyElementsIn(fromFiles);
    assertThat(fromFiles).hasSize(58);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2022", "2023", "2024", "2026"})
  @Tag("slow")
  void whateverABaselineAcceptsEveryDeviceInItsFolderAccepts(String year) {
    ResolvedTarget baseline = BuiltInTargets.find("VP_LUNARG_desktop_baseline_" + year);
    List<Device> devices =
        ResolvedTarget.from(Targets.load(ProjectFiles.khronos("devices/desktop_baseline_" + year)))
            .devices();
    RandomImages random = new RandomImages(Long.parseLong(year), baseline.devices().get(0).facts());
    List<ImageDescription> images =
        new ArrayList<>(Stream.generate(random::next).limit(20_000).toList());
    for (Format format : Format.values()) {
      for (ImageUsage usage : ImageUsage.values()) {
        images.add(
            ImageDescription.of(
                FormatQuery.of(format).withUsage(usage.vkValue()), ImageSize.OPEN, 1));
      }
      for (FormatFeature feature : FormatFeature.values()) {
        images.add(
            ImageDescription.of(
                    FormatQuery.of(format).withUsage(ImageUsage.TRANSFER_DST.vkValue()),
                    ImageSize.OPEN,
                    1)
                .withFeatures(feature.vkValue()));
      }
    }

    List<ImageDescription> accepted =
        images.stream().filter(i -> ImageCheck.passes(i, baseline.devices())).toList();

    assertThat(accepted.size()).isGreaterThan(5_000);
    assertThat(accepted.stream().filter(i -> !ImageCheck.passes(i, devices)).limit(3).toList())
        .isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> eachFieldReportIsRefusedWithItsCauseAndPassesOnceFixed() throws IOException {
    JsonArray cases =
        JsonParser.parseString(
                Files.readString(ProjectFiles.khronos("../cases/field-reports.json")))
            .getAsJsonObject()
            .getAsJsonArray("cases");
    return cases.asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(c -> dynamicTest(c.get("name").getAsString(), () -> checkReport(c)));
  }

  private static void checkReport(JsonObject report) {
    String name = report.get("target").getAsString();
    Target target =
        name.contains("/") ? Targets.load(ProjectFiles.khronos("../" + name)) : Targets.named(name);
    String spec = members(report.getAsJsonObject("spec"));

    String message = Finding.messages(report.get("name").getAsString(), Specs.check(target, spec));

    assertThat(message).contains(report.get("mentions").getAsString());
    assertThat(Specs.check(target, spec, members(report.getAsJsonObject("fix")))).isEmpty();
  }

  private static String members(JsonObject json) {
    return json.entrySet().stream()
        .map(
            m ->
                m.getKey()
                    + " = "
                    + m.getValue().toString().replace("\"", "").replace('[', '{').replace(']', '}'))
        .collect(Collectors.joining(", "));
  }
}
