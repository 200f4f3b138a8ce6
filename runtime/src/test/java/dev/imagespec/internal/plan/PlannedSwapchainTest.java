package dev.imagespec.internal.plan;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.SurfaceTransform;
import dev.imagespec.SwapchainPlan;
import dev.imagespec.internal.driver.WindowSurface;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.support.SwapchainSpecs;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The surfaces that no test bed has: a rotated phone, and a minimised window on Windows. */
final class PlannedSwapchainTest {
  private static final Extent ZERO = size(0, 0);

  private static Extent size(int width, int height) {
    return new Extent(width, height, 1);
  }

  private static WindowSurface.Geometry geometry(Extent current, SurfaceTransform transform) {
    return new WindowSurface.Geometry(current, size(16, 16), size(4096, 8192), transform);
  }

  private static SwapchainPlan plan(
      String members,
      WindowSurface.Geometry geometry,
      Extent window,
      SurfaceTransform... transforms) {
    SurfaceFacts facts =
        new SurfaceFacts(List.of(), 0, Set.of(), Set.of(), Set.of(transforms), 2, 4);
    ImageDescription image =
        SwapchainSpecs.parse("format = R8G8B8A8_SRGB", members).candidate(Format.R8G8B8A8_SRGB, 1);
    return new PlannedSwapchain(image, size(8192, 5000), 1, facts, geometry, window, false);
  }

  @Test
  void aPhoneOnItsSideIsRotatedByTheSystemUnlessTheProgramDoesIt() {
    SwapchainPlan plan =
        plan(
            "",
            geometry(size(2400, 1080), SurfaceTransform.ROTATE_90),
            ZERO,
            SurfaceTransform.values());

    assertThat(plan.transform()).isEqualTo(SurfaceTransform.IDENTITY);
    assertThat(plan.extent()).isEqualTo(size(2400, 1080));
    assertThat(plan.preRotated().transform()).isEqualTo(SurfaceTransform.ROTATE_90);
    assertThat(plan.preRotated().extent()).isEqualTo(size(1080, 2400));
  }

  @Test
  void aSurfaceWithoutTheIdentityKeepsItsCurrentTransform() {
    SurfaceTransform turned = SurfaceTransform.ROTATE_180;
    SwapchainPlan plan = plan("", geometry(size(800, 600), turned), ZERO, turned);

    assertThat(plan.transform()).isEqualTo(turned);
    assertThat(plan.extent()).isEqualTo(size(800, 600));
  }

  @Test
  void theProgramsSizeIsClampedToTheSurfaceAndToTheGpu() {
    WindowSurface.Geometry open = geometry(null, SurfaceTransform.IDENTITY);

    assertThat(plan("", open, size(1, 700)).extent()).isEqualTo(size(16, 700));
    assertThat(plan("", open, size(9999, 9999)).extent()).isEqualTo(size(4096, 5000));
  }

  @Test
  void aWindowIsMinimisedIfTheSizeThatCountsIsZero() {
    SurfaceTransform identity = SurfaceTransform.IDENTITY;
    Extent window = size(800, 600);

    assertThat(
            PlannedSwapchain.isMinimized(
                new WindowSurface.Geometry(ZERO, ZERO, ZERO, identity), window))
        .isTrue();
    assertThat(PlannedSwapchain.isMinimized(geometry(size(800, 0), identity), window)).isTrue();
    assertThat(PlannedSwapchain.isMinimized(geometry(null, identity), ZERO)).isTrue();
    assertThat(PlannedSwapchain.isMinimized(geometry(window, identity), ZERO)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 3",
    "images = 1, 2",
    "images = 4, 4",
    "images = 9, 4",
    "'images = 3, presentMode = SHARED_DEMAND_REFRESH', 1"
  })
  void theImageCountIsClampedToTwoToFour(String members, int count) {
    assertThat(plan(members, geometry(null, SurfaceTransform.IDENTITY), ZERO).minImageCount())
        .isEqualTo(count);
  }
}
