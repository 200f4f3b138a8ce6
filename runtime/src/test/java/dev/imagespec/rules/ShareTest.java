package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.Format;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.share.GameImageTally;
import dev.imagespec.internal.share.GameShare;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.Specs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Shares on a target whose every member is known, so that the right counts are plain. */
final class ShareTest {
  private static final String BC = "format = BC7_SRGB_BLOCK, usage = SAMPLED";
  private static final String DEPTH =
      "format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT";

  /** 100 members: 4 Mali phones without BC, 3 of 26 Radeons without D24, and 70 GeForces. */
  private static ResolvedTarget fleet(double share) {
    Device all = gpu(f -> false);
    List<TargetDevice> members = new ArrayList<>();
    add(members, 4, "Android", "Arm", "Mali", gpu(f -> f.name().startsWith("BC")));
    add(members, 3, "Linux", "AMD", "Radeon", gpu(f -> f == Format.D24_UNORM_S8_UINT));
    add(members, 23, "Linux", "AMD", "Radeon", all);
    add(members, 70, "Windows", "NVIDIA", "GeForce", all);
    return new ResolvedTarget.Named("fleet", "fleet", members, share);
  }

  private static Device gpu(Predicate<Format> lacks) {
    return new FakeGpu(
        draft -> draft.optimal.keySet().removeIf(lacks), request -> lacks.test(request.format()));
  }

  private static void add(
      List<TargetDevice> members,
      int count,
      String system,
      String vendor,
      String family,
      Device device) {
    for (int i = 0; i < count; i++) {
      members.add(
          new TargetDevice(
              new DeviceIdentity(family + " " + members.size(), "", system, vendor, family),
              device));
    }
  }

  private static GameShare reach(double share) {
    GameImageTally tally = new GameImageTally();
    List<ResolvedTarget> targets = List.of(fleet(share));
    tally.add("Albedo", Specs.parse(BC), targets);
    tally.add("Depth", Specs.parse(DEPTH), targets);
    tally.add("Mask", Specs.parse("format = R8_UNORM, usage = SAMPLED"), targets);
    return tally.shares().get(0);
  }

  @Test
  void anImageHoldsWhileItsShareIsReached() {
    assertThat(Specs.check(fleet(96), BC)).isEmpty();
    assertThat(Specs.check(fleet(96.01), BC).get(0).notes())
        .containsAtLeast(
            "4 of 100 devices in fleet lack it: all Mali phones (4)",
            "it reaches 96% of fleet, short of the share of 96.01% (of device models, not players)");
  }

  @Test
  void theNoteSaysWhatWasReachedWhoIsLostAndWhatCostsMost() {
    assertThat(reach(93).isReached()).isTrue();
    assertThat(reach(93).message())
        .isEqualTo(
            """
        [Share] 3 images pass together on 93% of fleet (93 of 100 devices), which meets the share of 93% (of device models, not players)
            lost: all Mali phones (4) and 3 of 26 Radeon GPUs on Linux
            Albedo costs most: 4 devices; mending it wins back those devices\
        """);
  }

  @Test
  void imagesThatLoseTheSameDevicesAreNamedTogether() {
    GameImageTally tally = new GameImageTally();
    List<ResolvedTarget> targets = List.of(fleet(93));
    for (String name : List.of("A", "B", "C", "D")) {
      tally.add(name, Specs.parse(BC), targets);
    }

    assertThat(tally.shares().get(0).summary())
        .endsWith(
            "A, B and 2 other images cost most: the same 4 devices;"
                + " mending them all wins back those devices");
  }

  @Test
  void imagesThatEachReachAShareCanMissItTogether() {
    assertThat(Specs.check(fleet(95), BC)).isEmpty();
    assertThat(Specs.check(fleet(95), DEPTH)).isEmpty();
    assertThat(reach(95).isReached()).isFalse();
    assertThat(reach(95).message())
        .contains("fix for Albedo: format = {BC7_SRGB_BLOCK, ETC2_R8G8B8A8_SRGB_BLOCK}");
  }

  @Test
  void aPlanOnAShareIsMadeForTheDevicesThatHaveTheImage() {
    ImageDescription image = Specs.image(BC, "width = 8, height = 8");

    assertThat(ImagePlanner.plan("Albedo", image, fleet(96)).view().check()).isEmpty();
    assertThrows(
        UnsupportedImageException.class, () -> ImagePlanner.plan("Albedo", image, fleet(97)));
  }

  @Test
  void theFixIsTheShortestListEvenWhereNearerFormatsEachHelpALittle() {
    List<TargetDevice> members = new ArrayList<>();
    // The nearest stand-ins serve one device each, and two others serve all.
    add(
        members,
        1,
        "",
        "",
        "A",
        gpu(f -> f != Format.R8G8B8A8_UNORM && f != Format.R16G16B16A16_UNORM));
    add(
        members,
        1,
        "",
        "",
        "B",
        gpu(f -> f != Format.B8G8R8A8_UNORM && f != Format.R16G16B16A16_UNORM));
    add(members, 1, "", "", "C", gpu(f -> f != Format.R32G32B32A32_SFLOAT));
    String spec = "format = R8G8B8_UNORM, usage = SAMPLED";

    assertThat(
            Specs.check(new ResolvedTarget.Named("three", "", members, 100), spec).get(0).fixes())
        .containsExactly("format = {R8G8B8_UNORM, R16G16B16A16_UNORM, R32G32B32A32_SFLOAT}");
    assertThat(Specs.check(new ResolvedTarget.Named("three", "", members, 66), spec).get(0).fixes())
        .containsExactly("format = {R8G8B8_UNORM, R16G16B16A16_UNORM}");
  }
}
