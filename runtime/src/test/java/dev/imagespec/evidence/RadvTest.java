package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.driver.Instance;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.support.RandomImages;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.Radv;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Profiles against the answers of a hardware driver. */
final class RadvTest {
  /** The profiles that these chips meet: each baseline was made from some of their kind. */
  private static final Map<Radv, List<String>> PROFILES =
      Map.of(
          Radv.PITCAIRN,
              List.of(
                  "vulkan-1.3",
                  "VP_LUNARG_desktop_baseline_2022",
                  "VP_LUNARG_desktop_baseline_2023"),
          Radv.POLARIS10,
              List.of(
                  "vulkan-1.3",
                  "VP_LUNARG_desktop_baseline_2023",
                  "VP_LUNARG_desktop_baseline_2024"),
          Radv.NAVI21,
              List.of("vulkan-1.3", "VP_KHR_roadmap_2022", "VP_LUNARG_desktop_baseline_2024"));

  @ParameterizedTest
  @EnumSource
  void whateverAProfileAcceptsTheDriversQueriesAllow(Radv chip) {
    chip.select();
    Map<String, Image> refused = new TreeMap<>();
    int accepted = 0;
    try (Instance instance = Instance.open()) {
      Driver driver = instance.gpus().get(0);
      assertThat(driver.facts().name()).ignoringCase().contains(chip.name());
      // Its own features and limits are a profile too, and the widest that it meets.
      List<Device> profiles = new ArrayList<>(List.of(ProfileDevice.of(driver.facts().toDraft())));
      PROFILES
          .get(chip)
          .forEach(name -> profiles.addAll(Devices.of(Targets.named(name)).devices()));
      RandomImages images = new RandomImages(20261221, driver.facts());
      for (int i = 0; i < 20_000; i++) {
        Image image = images.next();
        for (Device profile : profiles) {
          if (ImageCheck.holds(image, List.of(profile))) {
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
