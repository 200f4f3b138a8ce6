package dev.imagespec.internal.hint;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.explain.RealDeviceCounts;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks the generated table of common desktop support against the fleets that it summarises. */
final class CommonDesktopSupportTest {
  private static final DeviceFacts DEFAULT =
      BuiltInTargets.find(BuiltInTargets.DEFAULT).devices().get(0).facts();

  private static int lost(ResolvedTarget fleet, Predicate<Device> fails) {
    return TargetCoverage.losing(fleet, fails).lost().size();
  }

  @Test
  @Tag("slow")
  void whatPassesOnItIsLackedByAtMostOneInTwentyOfEachFleet() {
    RandomImages images = new RandomImages(5, DEFAULT);
    int holding = 0;
    for (int i = 0; i < 2000; i++) {
      Spec spec = Spec.of(images.next());
      if (SpecCheck.malformed(spec).isEmpty() && CommonDesktopSupport.passes(spec)) {
        holding++;
        for (ResolvedTarget fleet : BuiltInTargets.pcFleetBySystem()) {
          assertWithMessage("%s on %s", spec, fleet.name())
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
  void aGamesUsualImagesPassOnItAndOneThatMacsLackDoesNot() {
    for (String spec :
        List.of(
            "format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, samples = {4, 1}",
            "format = R8G8B8A8_SRGB, usage = {SAMPLED, TRANSFER_DST}, maxWidth = 8192, maxHeight = 8192, mipLevels = FULL_CHAIN",
            "format = BC7_SRGB_BLOCK, usage = {SAMPLED, TRANSFER_DST}",
            "format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED, STORAGE}",
            "format = R8G8B8A8_UNORM, usage = {STORAGE, SAMPLED}, flags = MUTABLE_FORMAT, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}",
            "format = D16_UNORM, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}, arrayLayers = 4")) {
      assertWithMessage(spec).that(CommonDesktopSupport.passes(Specs.parse(spec))).isTrue();
    }
    assertThat(
            CommonDesktopSupport.passes(
                Specs.parse("format = B4G4R4A4_UNORM_PACK16, usage = SAMPLED")))
        .isFalse();
  }
}
