package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.support.RandomImages;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class EquivalentDevicesTest {
  private static final int SPECS = Integer.getInteger("imagespec.peers", 1_500);

  @Test
  void aSpecBecomesTheSameOnAllPeers() {
    List<TargetDevice> members =
        Stream.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios", "reference-gpus")
            .flatMap(name -> BuiltInTargets.find(name).members().stream())
            .toList();
    ResolvedTarget all = new ResolvedTarget.Named("all", "all", members, 100);
    Random random = new Random(10);
    int reduced = 0;
    for (int i = 0; i < SPECS; i++) {
      Spec spec = spec(random, members.get(random.nextInt(members.size())).device());
      List<List<Device>> kinds = EquivalentDevices.kinds(spec, all);
      reduced += kinds.isEmpty() ? 0 : 1;
      for (List<Device> peers : kinds) {
        assertWithMessage("%s", spec).that(outcomes(spec, peers)).hasSize(1);
      }
    }
    assertThat(reduced).isAtLeast(SPECS / 3);
  }

  private static Spec spec(Random random, Device model) {
    RandomImages images = new RandomImages(random.nextLong(), model.facts());
    ImageDescription image = images.next();
    if (random.nextInt(4) == 0) {
      image = image.withViewTypes(List.of(one(random, ImageViewType.values())));
    }
    if (random.nextInt(4) == 0) {
      image = image.withFeatures(one(random, FormatFeature.values()).vkValue());
    }
    if (random.nextInt(8) == 0) {
      image = image.withSwizzle(Collections.nCopies(4, one(random, ComponentSwizzle.values())));
    }
    Format other = images.next().format();
    return random.nextBoolean() || other == image.format()
        ? Spec.of(image)
        : Spec.of(image).withFormats(List.of(image.format(), other));
  }

  private static <T> T one(Random random, T[] values) {
    return values[random.nextInt(values.length)];
  }

  /** For each device, nothing if the spec fails, or its picks with whether each can be filtered. */
  private static Set<List<?>> outcomes(Spec spec, List<Device> devices) {
    return devices.stream()
        .map(
            device ->
                !SpecCheck.faults(spec, device).isEmpty()
                    ? List.of()
                    : SpecCheck.picks(spec, device).stream()
                        .map(pick -> List.of(pick, filters(pick, device)))
                        .toList())
        .collect(Collectors.toSet());
  }

  private static boolean filters(ImageDescription pick, Device device) {
    return FormatFeature.fromVk(device.facts().features(pick.format(), ImageTiling.OPTIMAL))
        .contains(FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR);
  }
}
