package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyImageView;

import com.google.common.collect.Range;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.plan.PlannedView;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.LayeredGpu;
import dev.imagespec.support.RandomViews;
import dev.imagespec.testbed.TestBed;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkSamplerYcbcrConversionCreateInfo;

/** Compares the checker with vkCreateImageView under the validation layer, on random views. */
final class ViewAgreementTest {
  private static final int VIEWS = 20_000;
  private static final int VIEWS_PER_IMAGE = 8;

  private final Map<String, String> disagreements = new TreeMap<>();
  private final Set<String> seen = new TreeSet<>();
  private int views;
  private int valid;
  private int sameVuids;

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void checkIsEmptyExactlyWhenTheLayerIsSilent(TestBed bed) {
    try (LayeredGpu gpu = new LayeredGpu(bed)) {
      RandomViews random = new RandomViews(20261221, gpu.driver.facts());
      while (views < VIEWS) {
        ImageDescription image = random.image();
        // SwiftShader creates images of formats that it lacks, with no memory to bind.
        boolean real = gpu.driver.formatFeatures(image.request()) != 0;
        if (real
            && isEasilyBound(image)
            && ImageCheck.creationFaults(image, gpu.driver).isEmpty()
            && image.bytes() < 1 << 20) {
          gpu.withImage(
              image,
              handle -> {
                for (int i = 0; i < VIEWS_PER_IMAGE; i++) {
                  compare(
                      gpu,
                      image,
                      handle,
                      (PlannedView)
                          random.vary(
                              PlannedView.whole("image", image, ResolvedTarget.single(gpu.driver)),
                              image),
                      !random.chance(4));
                }
              });
        }
      }
    }
    System.out.printf(
        "%s: %d views, %d valid, %d with identical VUIDs, %d VUIDs seen%n",
        bed, views, valid, sameVuids, seen.size());
    assertThat(disagreements).isEmpty();
    assertThat(valid).isIn(Range.closed(VIEWS * 2 / 5, VIEWS * 3 / 5));
  }

  private static boolean isEasilyBound(ImageDescription image) {
    return image.request().handle() == null
        && !image.has(ImageFlag.DISJOINT)
        && (image.request().flags() & BitMasks.SPARSE) == 0;
  }

  private void compare(
      LayeredGpu gpu,
      ImageDescription image,
      long handle,
      PlannedView unconverted,
      boolean convert) {
    try (MemoryStack stack = stackPush()) {
      long conversion = convert ? conversion(gpu, unconverted.view().format(), stack) : 0;
      PlannedView plan = (PlannedView) unconverted.conversion(conversion);
      Set<String> ours =
          plan.check().stream().map(Finding::vuid).collect(Collectors.toCollection(TreeSet::new));
      assertThat(gpu.layer.takeErrors()).isEmpty();
      long[] created = new long[1];
      if (vkCreateImageView(
              gpu.device,
              CreateInfoWriter.view(stack, handle, plan.view(), conversion),
              null,
              created)
          == VK_SUCCESS) {
        vkDestroyImageView(gpu.device, created[0], null);
      }
      Set<String> theirs = gpu.takeVuids();
      if (conversion != 0) {
        VK11.vkDestroySamplerYcbcrConversion(gpu.device, conversion, null);
      }
      views++;
      valid += theirs.isEmpty() ? 1 : 0;
      sameVuids += ours.equals(theirs) ? 1 : 0;
      seen.addAll(theirs);
      if (ours.isEmpty() != theirs.isEmpty()) {
        disagreements.putIfAbsent(
            ours.isEmpty() ? "ACCEPTED " + theirs : "refused " + ours,
            plan.view() + " of " + image + "\n");
      }
    }
  }

  /** A conversion for a format that can have one, or 0. */
  private static long conversion(LayeredGpu gpu, Format format, MemoryStack stack) {
    long[] conversion = new long[1];
    if (format.isYcbcr()
        && BitMasks.has(
            gpu.driver.facts().features(format, ImageTiling.OPTIMAL),
            FormatFeature.COSITED_CHROMA_SAMPLES)) {
      VK11.vkCreateSamplerYcbcrConversion(
          gpu.device,
          VkSamplerYcbcrConversionCreateInfo.calloc(stack).sType$Default().format(format.vkValue()),
          null,
          conversion);
    }
    return conversion[0];
  }
}
