package dev.imagespec.cli.run.fallback;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.Format.ASTC_4x4_SFLOAT_BLOCK;
import static dev.imagespec.Format.BC5_UNORM_BLOCK;
import static dev.imagespec.Format.BC7_SRGB_BLOCK;
import static dev.imagespec.Format.R16G16B16A16_SFLOAT;
import static dev.imagespec.Format.R32G32B32A32_SFLOAT;
import static dev.imagespec.Format.R8G8B8A8_SRGB;
import static dev.imagespec.Format.R8G8_UNORM;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.cli.run.demand.ObservedImageDemand;
import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.cli.run.demand.RunTargets;
import dev.imagespec.cli.run.fallback.ImageDeclarations.Declaration;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedImage.SeenUse;
import dev.imagespec.internal.observe.ObservedRun;
import dev.imagespec.internal.observe.ObservedSizeRange;
import dev.imagespec.internal.resolve.TargetResolver;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Joins the images of made-up runs on real phones into specs. */
final class ImageDeclarationsTest {
  private static final List<RunDevice> PHONES =
      new RunTargets(new TargetResolver(Path.of(""), List::of), List.of("gpuinfo-android"))
          .devices();

  private final List<ProgramRun> runs = new ArrayList<>();

  private static ObservedImage image(
      Format format, String method, int line, ImageUsage usage, SeenUse... uses) {
    ImageSize size = ImageSize.of(64, 64, 1, 1, 1);
    return new ObservedImage(
        List.of(ImageDescription.of(FormatQuery.of(format).withUsage(usage.vkValue()), size, 1)),
        List.of(),
        new ObservedSizeRange(size, size, false),
        List.of(),
        List.of(uses),
        List.of(List.of(new StackTraceElement("game.Level", method, "Level.java", line))),
        new ObservedImage.Copies(1, 1, 0),
        Set.of());
  }

  private static ObservedImage texture(Format format, String method, int line, SeenUse... uses) {
    return image(format, method, line, ImageUsage.SAMPLED, uses);
  }

  private static Predicate<RunDevice> has(ObservedImage image) {
    return ObservedImageDemand.forImage(image)::isMetBy;
  }

  private static Predicate<RunDevice> has(Format format) {
    return has(texture(format, "any", 1));
  }

  private void runOnTheRealGpu(ObservedImage... images) {
    add(null, images);
  }

  private void runAsAPhoneThat(Predicate<RunDevice> fits, ObservedImage... images) {
    add(PHONES.stream().filter(fits).findFirst().orElseThrow(), images);
  }

  private void add(RunDevice device, ObservedImage... images) {
    ObservedRun observed = new ObservedRun(null, List.of(images), List.of(), List.of());
    runs.add(
        new ProgramRun(
            runs.size() + 1,
            device,
            OptionalInt.of(0),
            Duration.ZERO,
            Duration.ZERO,
            true,
            observed,
            Path.of("log"),
            List.of()));
  }

  private List<Declaration> declarations() {
    return ImageDeclarations.derive(
        new ImageRoles(runs), runs, runs.stream().skip(1).map(ProgramRun::device).toList());
  }

  private List<List<Format>> formatLists() {
    return declarations().stream().map(declaration -> declaration.spec().formats()).toList();
  }

  private List<Boolean> optional() {
    return declarations().stream().map(Declaration::optional).toList();
  }

  @Test
  void theOrderIsThatOfThePreferenceAndNotThatOfTheRuns() {
    Predicate<RunDevice> lacksBc = has(BC7_SRGB_BLOCK).negate();
    runOnTheRealGpu(texture(BC7_SRGB_BLOCK, "loadSky", 10));
    runAsAPhoneThat(
        lacksBc.and(has(ASTC_4x4_SFLOAT_BLOCK).negate()), texture(R8G8B8A8_SRGB, "loadSky", 10));
    runAsAPhoneThat(
        lacksBc.and(has(ASTC_4x4_SFLOAT_BLOCK)), texture(ASTC_4x4_SFLOAT_BLOCK, "loadSky", 10));

    assertThat(formatLists())
        .containsExactly(List.of(BC7_SRGB_BLOCK, ASTC_4x4_SFLOAT_BLOCK, R8G8B8A8_SRGB));
    assertThat(optional()).containsExactly(false);
  }

  @Test
  void aFallbackOnAnotherLineJoinsTheImageOfItsOwnMethod() {
    runOnTheRealGpu(
        texture(BC7_SRGB_BLOCK, "loadColors", 10), texture(BC5_UNORM_BLOCK, "loadNormals", 20));
    runAsAPhoneThat(
        has(BC7_SRGB_BLOCK).negate(),
        texture(R8G8_UNORM, "loadNormals", 22),
        texture(R8G8B8A8_SRGB, "loadColors", 12));

    assertThat(formatLists())
        .containsExactly(
            List.of(BC7_SRGB_BLOCK, R8G8B8A8_SRGB), List.of(BC5_UNORM_BLOCK, R8G8_UNORM));
  }

  @Test
  void aLoaderMayFallBackToAFormatThatItAlreadyUsed() {
    runOnTheRealGpu(texture(R8G8B8A8_SRGB, "load", 10), texture(BC7_SRGB_BLOCK, "load", 10));
    runAsAPhoneThat(has(BC7_SRGB_BLOCK).negate(), texture(R8G8B8A8_SRGB, "load", 10));

    assertThat(formatLists())
        .containsExactly(List.of(R8G8B8A8_SRGB), List.of(BC7_SRGB_BLOCK, R8G8B8A8_SRGB));
  }

  @Test
  void anImageThatTheProgramDoesWithoutIsOptional() {
    runOnTheRealGpu(
        texture(R8G8B8A8_SRGB, "loadSky", 10), texture(BC7_SRGB_BLOCK, "loadDecals", 20));
    runAsAPhoneThat(has(BC7_SRGB_BLOCK).negate(), texture(R8G8B8A8_SRGB, "loadSky", 10));

    assertThat(optional()).containsExactly(false, true).inOrder();
  }

  @Test
  void anImageThatARunOnlyDidNotReachIsRequired() {
    runOnTheRealGpu(
        texture(R8G8B8A8_SRGB, "loadSky", 10), texture(BC7_SRGB_BLOCK, "loadDecals", 20));
    runAsAPhoneThat(has(BC7_SRGB_BLOCK), texture(R8G8B8A8_SRGB, "loadSky", 10));

    assertThat(optional()).containsExactly(false, false);
  }

  @Test
  void aChoiceWithAnotherUsageBecomesASpecOfItsOwn() {
    ObservedImage computed = image(R8G8B8A8_SRGB, "createBloom", 10, ImageUsage.STORAGE);
    runOnTheRealGpu(computed);
    runAsAPhoneThat(
        has(computed).negate(),
        image(R16G16B16A16_SFLOAT, "createBloom", 12, ImageUsage.COLOR_ATTACHMENT));

    assertThat(declarations().stream().map(declaration -> declaration.named().name()).toList())
        .containsExactly("LevelBloom", "LevelBloomFallback");
    assertThat(optional()).containsExactly(true, false).inOrder();
  }

  @Test
  void aDroppedFilterSplitsTheSpecOnlyIfTheDeviceLacksIt() {
    long linear = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
    ObservedImage filtered =
        texture(R32G32B32A32_SFLOAT, "loadHeights", 10, new SeenUse(R32G32B32A32_SFLOAT, linear));
    ObservedImage unfiltered = texture(R32G32B32A32_SFLOAT, "loadHeights", 10);
    runOnTheRealGpu(filtered);
    runAsAPhoneThat(has(filtered), unfiltered);
    assertThat(declarations()).hasSize(1);

    runAsAPhoneThat(has(filtered).negate(), unfiltered);
    assertThat(
            declarations().stream()
                .map(declaration -> declaration.spec().image().features())
                .toList())
        .containsExactly(linear, 0L)
        .inOrder();
  }

  @Test
  void theSameImageOfTwoJvmsIsOneSpec() {
    runOnTheRealGpu(texture(R8G8B8A8_SRGB, "load", 10), texture(R8G8B8A8_SRGB, "load", 10));

    assertThat(declarations()).hasSize(1);
  }
}
