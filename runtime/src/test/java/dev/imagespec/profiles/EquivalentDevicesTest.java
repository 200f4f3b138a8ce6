package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
final class EquivalentDevicesTest {
  private static final int SPECS = Integer.getInteger("imagespec.peers", 200);
  private static final Spec TEXTURE = Specs.parse("format = R8G8B8A8_UNORM, usage = SAMPLED");

  /** Returns a new target each time, so that no test sees the groups of another. */
  private static ResolvedTarget allFleets() {
    List<TargetDevice> members =
        Stream.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios", "reference-gpus")
            .flatMap(name -> BuiltInTargets.find(name).members().stream())
            .toList();
    return new ResolvedTarget.Named("all", "all", members, 100);
  }

  @Test
  @Tag("slow")
  void theDevicesThatAreCheckedShowEveryOutcomeOfTheWholeFleet() {
    ResolvedTarget all = allFleets();
    Random random = new Random(10);
    for (int i = 0; i < SPECS; i++) {
      Spec spec = spec(random, all.devices().get(random.nextInt(all.devices().size())));
      assertSeesEveryOutcome(spec, all, device -> outcome(spec, device));
    }
  }

  /** Stands for a rule that is written later, and reads a fact that no rule reads today. */
  @Test
  void aCheckMayReadAnyFactWithoutDeclaringIt() {
    List<Function<DeviceFacts, Object>> reads =
        List.of(
            DeviceFacts::apiVersion,
            DeviceFacts::isConformant,
            DeviceFacts::driverFaults,
            facts -> facts.limit(DeviceLimit.QUEUE_FAMILIES),
            facts -> facts.has(DeviceFeature.SPARSE_BINDING),
            facts -> facts.lacks(DeviceFeature.PROTECTED_MEMORY),
            facts -> facts.hasExtension("VK_EXT_sample_locations"),
            facts -> facts.knows("VkFormatProperties3"),
            facts -> facts.knows(Format.A8_UNORM),
            facts -> facts.knowsBits(ImageUsage.HOST_TRANSFER.vkValue(), 0),
            facts -> facts.features(Format.R4G4_UNORM_PACK8, ImageTiling.LINEAR),
            facts -> facts.possibleFeatures(Format.A8_UNORM, ImageTiling.OPTIMAL),
            // Only some devices get as far as the second question.
            facts -> facts.apiVersion() == 1 ? facts.limit(DeviceLimit.DIMENSION_3D) : 0,
            // No question describes these three.
            DeviceFacts::name,
            facts -> facts.hardware().vendorId(),
            facts -> facts.knows(ExternalHandle.DMA_BUF));
    for (Function<DeviceFacts, Object> read : reads) {
      Set<Object> outcomes =
          assertSeesEveryOutcome(TEXTURE, allFleets(), device -> read.apply(device.facts()));
      assertThat(outcomes.size()).isGreaterThan(1);
    }
  }

  @Test
  void anOrdinaryTextureIsCheckedOnAFractionOfTheDevices() {
    ResolvedTarget all = allFleets();
    EquivalentDevices.forEachKind(TEXTURE, all, device -> SpecCheck.faults(TEXTURE, device));
    List<Object> checks = new ArrayList<>();

    EquivalentDevices.forEachKind(
        TEXTURE, all, device -> checks.add(SpecCheck.faults(TEXTURE, device)));

    assertThat(checks.size()).isLessThan(all.devices().size() / 4);
  }

  private static Set<Object> assertSeesEveryOutcome(
      Spec spec, ResolvedTarget target, Function<Device, Object> check) {
    Set<Object> seen = new HashSet<>();
    EquivalentDevices.forEachKind(spec, target, device -> seen.add(check.apply(device)));
    assertWithMessage("%s", spec)
        .that(seen)
        .isEqualTo(target.devices().stream().map(check).collect(Collectors.toSet()));
    return seen;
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

  private static Object outcome(Spec spec, Device device) {
    List<RuleFault> faults = SpecCheck.faults(spec, device);
    return faults.isEmpty() ? SpecCheck.picks(spec, device) : faults;
  }
}
