package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Range;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.ValidatedQueries;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.OwnedInstance;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.UsageFeatures;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.LayeredGpu;
import dev.imagespec.support.RandomImages;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the checker with vkCreateImage under the validation layer, on random images. */
final class DriverAgreementTest {
  private static final int IMAGES = 20_000;
  private static final long SEED = 20261221;

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void theCheckerAndTheLayerAgreeOnVerdictsAndVuids(TestBed bed) {
    Map<String, String> disagreements = new TreeMap<>();
    Set<String> seen = new TreeSet<>();
    int valid = 0;
    int sameVuids = 0;
    int oversized = 0;
    int layerTooLenient = 0;
    try (LayeredGpu gpu = new LayeredGpu(bed)) {
      RandomImages images = new RandomImages(SEED, gpu.driver.facts());
      for (int i = 0; i < IMAGES; i++) {
        ImageDescription image = images.next();
        Set<String> ours =
            ImageCheck.creationFaults(image, gpu.driver).list().stream()
                .map(RuleFault::vuid)
                .collect(Collectors.toCollection(TreeSet::new));
        assertWithMessage("errors in the checker's own queries for %s", image)
            .that(gpu.layer.takeErrors())
            .isEmpty();
        assertThat(ImageCheck.passes(image, List.of(gpu.driver)))
            .isEqualTo(ImageCheck.faults(image, gpu.driver).isEmpty());
        Set<String> theirs = gpu.create(image);
        seen.addAll(theirs);
        valid += theirs.isEmpty() ? 1 : 0;
        sameVuids += ours.equals(theirs) ? 1 : 0;
        if (ours.equals(Set.of("")) && theirs.isEmpty()) {
          // The specification says that vkCreateImage must fail above maxResourceSize. These
          // drivers do not.
          assertThat(image.bytes())
              .isGreaterThan(
                  (double) gpu.driver.answer(image.request()).properties().maxResourceSize());
          oversized++;
        } else if (theirs.isEmpty()
            && ours.equals(Set.of("VUID-VkImageCreateInfo-pNext-06722"))
            && hasCompressedBlockView(image.request())) {
          layerTooLenient++;
        } else if (ours.isEmpty() != theirs.isEmpty()
            || !ours.containsAll(comparable(image, ours, theirs))) {
          Set<String> extra = new TreeSet<>(theirs);
          extra.removeAll(ours);
          disagreements.putIfAbsent(
              (theirs.isEmpty()
                      ? "ours only " + ours
                      : ours.isEmpty() ? "ACCEPTED " + extra : "layer only " + extra)
                  .replace("VUID-VkImageCreateInfo-", ""),
              "\n" + ours.toString().replace("VUID-VkImageCreateInfo-", "") + image + "\n");
        }
      }
    }
    System.out.printf(
        "%s: %d images, %d valid, %d with identical VUIDs, %d VUIDs seen, %d above maxResourceSize, %d that only the layer lets pass%n",
        bed, IMAGES, valid, sameVuids, seen.size(), oversized, layerTooLenient);
    assertThat(disagreements).isEmpty();
    assertThat(valid).isIn(Range.closed(IMAGES * 2 / 5, IMAGES * 3 / 5));
  }

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void aDriversVulkaninfoAloneAcceptsNothingInvalidAndNearlyAllOrdinaryImages(
      TestBed bed, @TempDir Path folder) throws IOException {
    List<Device> report = ResolvedTarget.from(Targets.load(bed.vulkaninfo(folder))).devices();
    List<ImageDescription> wronglyAccepted = new ArrayList<>();
    int ordinary = 0;
    int accepted = 0;
    int describable = 0;
    int describableAccepted = 0;
    try (LayeredGpu gpu = new LayeredGpu(bed)) {
      RandomImages images = new RandomImages(SEED, gpu.driver.facts());
      for (int i = 0; i < IMAGES; i++) {
        ImageDescription image = images.next();
        boolean valid = gpu.create(image).isEmpty();
        boolean passes = ImageCheck.creationFaults(image, report.get(0)).isEmpty();
        if (passes && !valid) {
          wronglyAccepted.add(image);
        }
        if (valid && isOrdinary(image.request())) {
          ordinary++;
          accepted += passes ? 1 : 0;
          describable += isDescribable(image.request(), gpu.driver.facts()) ? 1 : 0;
          describableAccepted +=
              passes && isDescribable(image.request(), gpu.driver.facts()) ? 1 : 0;
        }
      }
    }
    System.out.printf(
        "%s: its vulkaninfo accepts %d of %d valid ordinary images, and %d of the %d that a profile can describe%n",
        bed, accepted, ordinary, describableAccepted, describable);
    assertThat(wronglyAccepted.stream().limit(5).toList()).isEmpty();
    // Mesa 26 has formats that Debian's older vulkaninfo leaves out. It also allows arrays of YCbCr
    // images, which the specification lets any driver refuse. Its report cannot prove either.
    boolean newerThanVulkaninfo = bed == TestBed.LAVAPIPE_26;
    assertThat(100.0 * describableAccepted / describable).isAtLeast(newerThanVulkaninfo ? 96 : 98);
    assertThat(100.0 * accepted / ordinary).isAtLeast(newerThanVulkaninfo ? 93 : 95);
  }

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void aDriverGivesEachFeatureTheValueThatVulkaninfoReports(TestBed bed, @TempDir Path folder)
      throws IOException {
    Map<String, Boolean> reported =
        ResolvedTarget.from(Targets.load(bed.vulkaninfo(folder)))
            .members()
            .get(0)
            .features()
            .values();
    bed.select();
    try (OwnedInstance instance = OwnedInstance.open()) {
      assertThat(reported.size()).isGreaterThan(100);
      assertThat(instance.gpus().get(0).readAllFeatures().values())
          .containsAtLeastEntriesIn(reported);
    }
  }

  /**
   * No sample: every format, type, tiling, core usage and common flag, against the driver's query.
   */
  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void whatAVulkaninfoPromisesTheDriverAnswersForEveryCoreQuery(TestBed bed, @TempDir Path folder)
      throws IOException {
    ResolvedTarget report = ResolvedTarget.from(Targets.load(bed.vulkaninfo(folder)));
    bed.select();
    Map<String, FormatQuery> broken = new TreeMap<>();
    int promised = 0;
    try (OwnedInstance instance = OwnedInstance.open()) {
      DriverDevice driver = instance.gpus().get(0);
      for (RecordedAnswers.QueryKind kind : RecordedAnswers.kinds(driver.facts())) {
        for (Format format : Format.values()) {
          for (long usage = 1;
              usage <= BitMasks.CORE_USAGE && driver.facts().features(format, kind.tiling()) != 0;
              usage++) {
            FormatQuery request =
                FormatQuery.of(format, kind.type(), kind.tiling(), usage, kind.flags());
            QueryAnswer floor = ValidatedQueries.answer(request, 0, report);
            if (floor.isSupported()) {
              promised++;
              QueryAnswer real = driver.answer(request);
              boolean kept = real.isSupported() && floor.and(real).equals(floor);
              if (!kept) {
                broken.putIfAbsent(
                    kind + " " + real.properties() + " " + floor.properties() + "\n", request);
              }
            }
          }
        }
      }
    }
    System.out.printf("%s: its vulkaninfo promises %d core queries%n", bed, promised);
    assertThat(broken).isEmpty();
    assertThat(promised).isGreaterThan(10_000);
  }

  /**
   * The layer's VUIDs that ours must include. Ours may be more, as the layer stops at its first
   * group of errors. It also repeats itself about a zero, and about an external image that is
   * refused.
   */
  private static Set<String> comparable(
      ImageDescription image, Set<String> ours, Set<String> theirs) {
    ImageSize size = image.size();
    boolean zero =
        image.request().usage() == 0
            || size.width() == 0
            || size.height() == 0
            || size.mipLevels() == 0;
    boolean refused = ours.stream().anyMatch(vuid -> vuid.endsWith("02251"));
    // A malformed query never reaches the driver, so what the driver would add is not known.
    boolean unasked = !ValidatedQueries.isValid(image.request());
    Set<String> rest = new TreeSet<>(theirs);
    rest.removeIf(
        vuid ->
            (zero && vuid.matches(".*(usage-parameter|08865|02257)"))
                || (refused && vuid.endsWith("00990"))
                || (unasked && vuid.matches(".*(0225[1-68]|00990)")));
    return rest;
  }

  /** Rule 06722 allows only uncompressed views of the same block size. The layer takes any. */
  private static boolean hasCompressedBlockView(FormatQuery request) {
    return request.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)
        && request.viewFormats().stream()
            .allMatch(
                view -> view.isCompressed() && view.blockSize() == request.format().blockSize());
  }

  /**
   * No profile holds external memory or the feedback loop usage. Nor can one foresee that lavapipe
   * creates images with usages that its own format features deny, such as RGBA as a depth buffer.
   */
  private static boolean isDescribable(FormatQuery request, DeviceFacts driver) {
    return request.handle() == null
        && !request.has(ImageUsage.ATTACHMENT_FEEDBACK_LOOP)
        && UsageFeatures.lacking(
                request.usage() | request.stencilUsage(),
                driver.features(request.format(), request.tiling()))
            == 0;
  }

  private static boolean isOrdinary(FormatQuery request) {
    long otherFlags =
        request.flags() & ~VulkanBit.toVk(ImageFlag.MUTABLE_FORMAT, ImageFlag.CUBE_COMPATIBLE);
    return request.type() == ImageType.TYPE_2D
        && request.tiling() == ImageTiling.OPTIMAL
        && otherFlags == 0;
  }
}
