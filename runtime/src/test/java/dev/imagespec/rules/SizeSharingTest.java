package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.check.SizeSharingCache;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.observe.CreateInfoCheck;
import dev.imagespec.internal.plan.PlannedView;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.RandomViews;
import dev.imagespec.targets.Targets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result that is shared among sizes must be the result that each size gets by itself. */
@Tag("slow")
final class SizeSharingTest {
  private static final int IMAGES = Integer.getInteger("imagespec.sizeSharing", 400);
  private static final int[] LIMITS = {2, 4, 256, 2048, 4096, 8192, 16384, 32768};

  /** Runs a check with and without sharing, and compares the two. */
  private static final class Comparison {
    private final Function<Spec, String> check;
    private final SizeSharingCache<String, String> cache;
    private int sharedRuns;

    Comparison(Function<Spec, String> check) {
      this.check = check;
      cache =
          new SizeSharingCache<>(
              (context, specs) -> {
                sharedRuns++;
                return check.apply(specs.get(0));
              });
    }

    String shared(Spec spec) {
      return spec.size().fillPlaceholders(cache.get("", List.of(spec)));
    }

    String compare(Spec spec) {
      String alone = check.apply(spec);
      assertWithMessage("%s", spec).that(shared(spec)).isEqualTo(alone);
      return alone;
    }
  }

  private static ResolvedTarget target(String name) {
    return ResolvedTarget.from(Targets.named(name));
  }

  private static Function<Spec, String> faultsOn(List<Device> devices) {
    return spec -> devices.stream().map(d -> SpecCheck.faults(spec, d)).toList().toString();
  }

  private static Spec resized(Spec spec, int width, int height) {
    return spec.with(spec.size().with(ImageField.WIDTH, width).with(ImageField.HEIGHT, height));
  }

  private static Spec withLevels(Spec spec, int levels) {
    return spec.with(spec.size().with(ImageField.MIP_LEVELS, levels));
  }

  private static Spec spec(Format format, ImageUsage usage, long flags, int levels, int layers) {
    FormatQuery query =
        FormatQuery.of(format, ImageType.TYPE_2D, ImageTiling.OPTIMAL, usage.vkValue(), flags);
    return Spec.of(ImageDescription.of(query, ImageSize.of(1, 1, 1, levels, layers), 1));
  }

  /** Returns a side just below, at or just above a usual limit, or else any side. */
  private static int side(Random random) {
    int limit = LIMITS[random.nextInt(LIMITS.length)];
    return random.nextBoolean() ? limit - 1 + random.nextInt(3) : 1 + random.nextInt(limit);
  }

  @Test
  @Tag("slow")
  void randomImagesBreakTheSameRulesWithAndWithoutSharing() {
    List<Device> all = new ArrayList<>();
    for (String name : List.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios")) {
      all.addAll(target(name).devices());
    }
    Device profile = target("VP_LUNARG_minimum_requirements_1_0").devices().get(0);
    Random random = new Random(19);
    int compared = 0;
    int sharedRuns = 0;
    for (int i = 0; i < IMAGES; i++) {
      Device model = all.get(random.nextInt(all.size()));
      Device other = all.get(random.nextInt(all.size()));
      Device driver = new FakeGpu(facts -> {}, query -> false);
      Comparison comparison = new Comparison(faultsOn(List.of(model, other, profile, driver)));
      ImageDescription image = new RandomImages(random.nextLong(), model.facts()).next();
      if (i % 4 == 0) {
        image = image.with(image.size().with(ImageField.MIP_LEVELS, ImageSpec.FULL_CHAIN));
      } else if (i % 4 == 1) {
        image = image.withViewTypes(List.of(ImageViewType.values()[random.nextInt(7)]));
      }
      for (int round = 0; round < 40; round++) {
        int width = side(random);
        int height = round % 4 == 0 ? width : side(random);
        Spec spec = resized(Spec.of(image), width, height);
        if (round % 3 == 0) {
          int nearFullChain = ImageSize.chain(Math.max(width, height)) - 1 + random.nextInt(3);
          int levels = random.nextBoolean() ? nearFullChain : random.nextInt(19) - 2;
          spec = withLevels(spec, levels);
        }
        comparison.compare(spec);
        compared++;
      }
      sharedRuns += comparison.sharedRuns;
    }
    assertThat(compared - sharedRuns).isGreaterThan(compared / 4);
  }

  @Test
  void theAgentFindsTheSameProblemsOfRandomViewsAsACheckOfEachSizeAlone() {
    ResolvedTarget target = target("gpuinfo-ios");
    List<ResolvedTarget> targets = List.of(target, target("VP_KHR_roadmap_2022"));
    CreateInfoCheck sharing = new CreateInfoCheck(targets);
    RandomViews views = new RandomViews(19, target.devices().get(0).facts());
    Random random = new Random(19);
    int withFindings = 0;
    for (int i = 0; i < IMAGES / 2; i++) {
      ImageDescription first = views.image();
      ViewDescription view =
          ((PlannedView) views.vary(PlannedView.whole("image", first, target), first)).view();
      for (int round = 0; round < 6; round++) {
        int width = side(random);
        ImageDescription image =
            resized(Spec.of(first), width, round % 2 == 0 ? width : side(random)).image();
        List<Finding> alone = SpecFindings.checkView(image, view, targets);
        assertWithMessage("%s of %s", view, image)
            .that(
                sharing.viewFindings(
                    new ParsedImageInfo(image, List.of()), new ParsedViewInfo(view, List.of())))
            .containsExactlyElementsIn(Set.copyOf(alone));
        withFindings += alone.isEmpty() ? 0 : 1;
      }
    }
    assertThat(withFindings).isGreaterThan(IMAGES / 10);
  }

  /** Each row walks one side across a point where a rule changes its mind, in both directions. */
  @ParameterizedTest
  @CsvSource({
    // The format, usage, flag, levels, layers, width and height, and the rule that must show.
    "R32G32B32A32_SFLOAT, SAMPLED, , 1, 8, 4096, 4096, is above the 4096",
    "R32G32B32A32_SFLOAT, SAMPLED, , 1, 16, 2048, 2048, MiB",
    "R8_UNORM, SAMPLED, , 9, 1, 256, 4, mipLevels-00958",
    "R8_UNORM, SAMPLED, CUBE_COMPATIBLE, 1, 6, 64, 64, flags-08865",
    "R8_UNORM, COLOR_ATTACHMENT, , 1, 1, 4096, 4, usage-00964",
    "G8_B8R8_2PLANE_420_UNORM, SAMPLED, , 1, 1, 64, 64, format-04712",
    "PVRTC1_4BPP_UNORM_BLOCK, SAMPLED, , 1, 1, 64, 64, format-09583"
  })
  void aRuleThatDependsOnTheSizeShowsAtExactlyTheSameSizes(
      Format format,
      ImageUsage usage,
      ImageFlag flag,
      int levels,
      int layers,
      int width,
      int height,
      String rule) {
    Spec spec = spec(format, usage, flag == null ? 0 : flag.vkValue(), levels, layers);
    for (int direction : new int[] {1, -1}) {
      Comparison comparison =
          new Comparison(faultsOn(target("VP_LUNARG_minimum_requirements_1_0").devices()));
      List<Boolean> broken = new ArrayList<>();
      for (int step = -3; step <= 3; step++) {
        broken.add(
            comparison.compare(resized(spec, width + direction * step, height)).contains(rule));
      }
      assertThat(broken).containsAtLeast(true, false);
    }
  }

  @Test
  void aCheckThatReadsTheExactSizeInAnyWayIsNeverShared() {
    List<Function<ImageSize, Object>> readers =
        List.of(
            ImageSize::width,
            ImageSize::height,
            ImageSize::largestWidth,
            ImageSize::largestHeight,
            ImageSize::hashCode,
            size -> size.get(ImageField.WIDTH),
            size -> size.get(ImageField.HEIGHT),
            size -> size.with(ImageField.DEPTH, 2).width(),
            size -> size.equals(ImageSize.of(5, 5, 1, 1, 1)));
    Spec spec = spec(Format.R8_UNORM, ImageUsage.SAMPLED, 0, 1, 1);
    for (Function<ImageSize, Object> reader : readers) {
      Comparison comparison = new Comparison(s -> reader.apply(s.size()).toString());
      for (int side = 4; side <= 6; side++) {
        comparison.compare(resized(spec, side, side));
      }
      assertThat(comparison.sharedRuns).isEqualTo(3);
    }
  }

  @Test
  void aCheckThatReadsTheNumberOfLevelsIsSharedOnlyAmongSizesWithThatNumber() {
    List<Function<ImageSize, Object>> readers =
        List.of(
            ImageSize::mipLevels,
            size -> size.get(ImageField.MIP_LEVELS),
            size -> size.show(ImageField.MIP_LEVELS));
    Spec spec = spec(Format.R8_UNORM, ImageUsage.SAMPLED, 0, 1, 1);
    for (Function<ImageSize, Object> reader : readers) {
      Comparison comparison = new Comparison(s -> reader.apply(s.size()).toString());
      for (int side = 60; side < 66; side++) {
        comparison.compare(withLevels(resized(spec, side, side), 2 + side % 2));
      }
      assertThat(comparison.sharedRuns).isEqualTo(2);
    }
  }

  /** This fails if a new rule reads the exact size of ordinary images, which would be slow. */
  @ParameterizedTest
  @CsvSource({
    "BC3_UNORM_BLOCK, SAMPLED, gpuinfo-android:share=99",
    "R8G8B8A8_UNORM, COLOR_ATTACHMENT, gpuinfo-ios",
    "D24_UNORM_S8_UINT, DEPTH_STENCIL_ATTACHMENT, gpuinfo-desktop"
  })
  void allSizesBelowTheLowestLimitShareOneCheckOfAFleet(
      Format format, ImageUsage usage, String fleet) {
    List<ResolvedTarget> targets = List.of(target(fleet));
    Comparison comparison = new Comparison(s -> SpecFindings.findings(s, targets).toString());
    Spec spec = spec(format, usage, 0, 1, 1);
    Spec viewed = spec.with(spec.image().withViewTypes(List.of(ImageViewType.TYPE_2D)));
    Random random = new Random(1);

    for (int i = 0; i < 1000; i++) {
      int width = 2 + random.nextInt(2000);
      int levels = 1 + random.nextInt(ImageSize.chain(width));
      comparison.shared(withLevels(resized(viewed, width, 2 + random.nextInt(2000)), levels));
    }

    assertThat(comparison.sharedRuns).isEqualTo(1);
    comparison.compare(resized(viewed, 77, 99));
    comparison.compare(resized(viewed, 20_000, 99));
    comparison.compare(resized(viewed, 20_001, 98));
  }
}
