package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.OwnedInstance;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.support.RandomImages;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.RadvChip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Profiles against the answers of a hardware driver. */
final class RadvTest {
  /** The profiles that these chips meet: each baseline was made from some of their kind. */
  private static final Map<RadvChip, List<String>> PROFILES =
      Map.of(
          RadvChip.PITCAIRN,
              List.of(
                  "vulkan-1.3",
                  "VP_LUNARG_desktop_baseline_2022",
                  "VP_LUNARG_desktop_baseline_2023"),
          RadvChip.POLARIS10,
              List.of(
                  "vulkan-1.3",
                  "VP_LUNARG_desktop_baseline_2023",
                  "VP_LUNARG_desktop_baseline_2024"),
          RadvChip.NAVI21,
              List.of("vulkan-1.3", "VP_KHR_roadmap_2022", "VP_LUNARG_desktop_baseline_2024"));

  @ParameterizedTest
  @EnumSource
  void whateverAProfileAcceptsTheDriversQueriesAllow(RadvChip chip) {
    chip.select();
    Map<String, ImageDescription> refused = new TreeMap<>();
    int accepted = 0;
    try (OwnedInstance instance = OwnedInstance.open()) {
      DriverDevice driver = instance.gpus().get(0);
      assertThat(driver.facts().name()).ignoringCase().contains(chip.name());
      // Its own features and limits are a profile too, and the widest that it meets.
      List<Device> profiles =
          new ArrayList<>(List.of(ProfileDevice.fromStated(driver.facts().toBuilder())));
      PROFILES
          .get(chip)
          .forEach(name -> profiles.addAll(ResolvedTarget.from(Targets.named(name)).devices()));
      RandomImages images = new RandomImages(20261221, driver.facts());
      for (int i = 0; i < 20_000; i++) {
        ImageDescription image = images.next();
        for (Device profile : profiles) {
          if (ImageCheck.passes(image, List.of(profile))) {
            accepted++;
            ImageCheck.faults(image, driver)
                .list()
                .forEach(
                    fault ->
                        refused.putIfAbsent(profile.facts().name() + ": " + fault.reason(), image));
          }
        }
      }
    }
    System.out.printf("%s: its profiles accept an image %d times%n", chip, accepted);
    assertThat(refused).isEmpty();
    assertThat(accepted).isGreaterThan(20_000);
  }
}
