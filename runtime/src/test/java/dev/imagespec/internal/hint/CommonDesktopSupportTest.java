package dev.imagespec.internal.hint;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.explain.RealDeviceCounts;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import dev.imagespec.testbed.GoldenFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Derives the floor from the fleets, and holds it against them. */
final class CommonDesktopSupportTest {
  private static final DeviceFacts DEFAULT =
      BuiltInTargets.find(BuiltInTargets.DEFAULT).devices().get(0).facts();

  /** Each single thing that the default target promises of optimal images. */
  private static List<Predicate<DeviceFacts>> promises() {
    List<Predicate<DeviceFacts>> promises = new ArrayList<>();
    for (Format format : Format.values()) {
      long bits = DEFAULT.features(format, ImageTiling.OPTIMAL);
      promises.add(facts -> (bits & ~facts.features(format, ImageTiling.OPTIMAL)) == 0);
    }
    for (DeviceLimit limit : DeviceLimit.values()) {
      int value = DEFAULT.limit(limit);
      promises.add(facts -> limit.either(value, facts.limit(limit)) == value);
    }
    for (DeviceFeature feature : DeviceFeature.values()) {
      promises.add(facts -> facts.has(feature) || !DEFAULT.has(feature));
    }
    for (String extension : DEFAULT.toDraft().extensions) {
      promises.add(facts -> facts.hasExtension(extension));
    }
    return promises;
  }

  private static int lost(ResolvedTarget fleet, Predicate<Device> fails) {
    return TargetCoverage.losing(fleet, fails).lost().size();
  }

  /** A fleet's devices, less up to 5% of its members: those that break most of the rare ones. */
  private static List<Device> withoutOutliers(ResolvedTarget fleet) {
    int spare = fleet.members().size() / 20;
    List<Predicate<DeviceFacts>> rarelyBroken =
        promises().stream().filter(p -> lost(fleet, d -> !p.test(d.facts())) <= spare).toList();
    List<Device> worstFirst = new ArrayList<>(fleet.devices());
    worstFirst.sort(
        Comparator.comparingLong(
            d -> rarelyBroken.stream().filter(p -> p.test(d.facts())).count()));
    List<Device> outliers = new ArrayList<>();
    for (Device device : worstFirst) {
      if (lost(fleet, d -> d == device || outliers.contains(d)) <= spare) {
        outliers.add(device);
      }
    }
    worstFirst.removeAll(outliers);
    return worstFirst;
  }

  @Test
  void theTableIsWhatTheFleetsHaveInCommonButForTheirOutliers() throws IOException {
    DeviceFactsBuilder floor = DEFAULT.toDraft();
    floor.name = "the desktop floor";
    floor.otherExtensions.clear();
    for (String name : BuiltInTargets.DESKTOP_FLEETS) {
      for (Device device : withoutOutliers(BuiltInTargets.find(name))) {
        floor.retain(device.facts().toDraft());
        floor.apiVersion = Math.min(floor.apiVersion, device.facts().apiVersion());
      }
    }

    GoldenFile.check(
        Path.of("src/main/resources/dev/imagespec/internal/hint/desktop-floor.txt"),
        "# Written by DesktopFloorTest from the built-in fleets. Do not edit. Sources: NOTICE.\n"
            + String.join("\n", DeviceFactsText.write(floor))
            + "\n");
  }

  @Test
  void whatHoldsOnItIsLackedByAtMostOneInTwentyOfEachFleet() {
    RandomImages images = new RandomImages(5, DEFAULT);
    int holding = 0;
    for (int i = 0; i < 2000; i++) {
      Spec spec = Spec.of(images.next());
      if (SpecCheck.malformed(spec).isEmpty() && CommonDesktopSupport.holds(spec)) {
        holding++;
        for (String name : BuiltInTargets.DESKTOP_FLEETS) {
          ResolvedTarget fleet = BuiltInTargets.find(name);
          assertWithMessage("%s on %s", spec, name)
              .that(lost(fleet, device -> lacks(spec, device)) * 20)
              .isAtMost(fleet.members().size());
        }
      }
    }
    assertThat(holding).isGreaterThan(200);
  }

  private static boolean lacks(Spec spec, Device device) {
    return SpecCheck.faults(spec, device).stream()
        .anyMatch(
            fault ->
                fault.verdict() == Verdict.UNSUPPORTED || RealDeviceCounts.isAboveLimit(fault));
  }

  @Test
  void aGamesUsualImagesHoldOnItAndOneThatMacsLackDoesNot() {
    for (String spec :
        List.of(
            "format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, samples = {4, 1}",
            "format = R8G8B8A8_SRGB, usage = {SAMPLED, TRANSFER_DST}, maxWidth = 8192, maxHeight = 8192, mipLevels = FULL_CHAIN",
            "format = BC7_SRGB_BLOCK, usage = {SAMPLED, TRANSFER_DST}",
            "format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED, STORAGE}",
            "format = R8G8B8A8_UNORM, usage = {STORAGE, SAMPLED}, flags = MUTABLE_FORMAT, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}",
            "format = D16_UNORM, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}, arrayLayers = 4")) {
      assertWithMessage(spec).that(CommonDesktopSupport.holds(Specs.parse(spec))).isTrue();
    }
    assertThat(
            CommonDesktopSupport.holds(
                Specs.parse("format = B4G4R4A4_UNORM_PACK16, usage = SAMPLED")))
        .isFalse();
  }
}
