package dev.imagespec.cli.audit;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.query.QueryStatus;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each check against a device that is sound but for one fault. */
final class AuditTest {
  private static final DeviceFacts FACTS = facts();
  private static final long SIZE = 1L << 31;
  private static final ImageFormatProperties FLAT =
      new ImageFormatProperties(new Extent(4096, 4096, 1), 13, 256, 5, SIZE);

  /** Vulkan 1.0 has few flags, which keeps each audit short. */
  private static DeviceFacts facts() {
    DeviceFactsBuilder draft = new DeviceFactsBuilder();
    draft.kind = DeviceFactsBuilder.Kind.DEVICE;
    Arrays.stream(DeviceLimit.values()).forEach(limit -> draft.limit(limit, limit.required(0)));
    draft.feature(DeviceFeature.HOST_IMAGE_COPY, true);
    draft.format(Format.R8_UNORM, BitMasks.ALL_FEATURES, 0);
    return new DeviceFacts(draft);
  }

  private static QueryAnswer sound(FormatQuery request) {
    if (request.format() != Format.R8_UNORM
        || request.tiling() != ImageTiling.OPTIMAL
        || request.has(ImageUsage.STORAGE)) {
      return QueryAnswer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED);
    }
    return QueryAnswer.exact(
        switch (request.type()) {
          case TYPE_1D -> new ImageFormatProperties(new Extent(4096, 1, 1), 13, 256, 1, SIZE);
          case TYPE_2D -> request.has(ImageFlag.CUBE_COMPATIBLE) ? flat(13, 256, 1, SIZE) : FLAT;
          case TYPE_3D -> new ImageFormatProperties(new Extent(256, 256, 256), 9, 1, 1, SIZE);
        });
  }

  private static ImageFormatProperties flat(int levels, int layers, int samples, long bytes) {
    return new ImageFormatProperties(FLAT.maxExtent(), levels, layers, samples, bytes);
  }

  private static List<PromiseViolation> audit(
      Function<FormatQuery, QueryAnswer> first, Function<FormatQuery, QueryAnswer> second) {
    return DriverAudit.run(
            new AuditedDevice(FACTS, new TreeMap<>(Map.of("first", first, "second", second)), true),
            done -> {})
        .violations();
  }

  private static Arguments fault(
      QueryPromise promise,
      String what,
      Predicate<FormatQuery> where,
      ImageFormatProperties instead) {
    Function<FormatQuery, QueryAnswer> device =
        r ->
            sound(r).isSupported() && where.test(r)
                ? (instead == null
                    ? QueryAnswer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED)
                    : QueryAnswer.exact(instead))
                : sound(r);
    return Arguments.of(promise, what, device);
  }

  static Stream<Arguments> faults() {
    Predicate<FormatQuery> cube = r -> r.has(ImageFlag.CUBE_COMPATIBLE);
    Predicate<FormatQuery> line = r -> r.type() == ImageType.TYPE_1D;
    Predicate<FormatQuery> plain = r -> r.type() == ImageType.TYPE_2D && !cube.test(r);
    return Stream.of(
        fault(
            QueryPromise.MONOTONIC,
            "adding SAMPLED raises a limit",
            plain.and(r -> r.has(ImageUsage.SAMPLED)),
            flat(13, 512, 5, SIZE)),
        fault(
            QueryPromise.MONOTONIC,
            "adding MUTABLE_FORMAT turns a refusal into support",
            r -> !r.has(ImageFlag.MUTABLE_FORMAT),
            null),
        fault(
            QueryPromise.HOST_TRANSFER,
            "adding HOST_TRANSFER changes the answer",
            plain.and(r -> r.has(ImageUsage.HOST_TRANSFER)),
            flat(13, 256, 1, SIZE)),
        fault(
            QueryPromise.MIP_LEVELS,
            "maxMipLevels is below the full chain",
            cube,
            flat(1, 256, 1, SIZE)),
        fault(
            QueryPromise.MIP_LEVELS,
            "maxMipLevels is above the full chain",
            plain,
            flat(14, 256, 5, SIZE)),
        fault(
            QueryPromise.ARRAY_LAYERS,
            "maxArrayLayers is below maxImageArrayLayers",
            cube,
            flat(13, 1, 1, SIZE)),
        fault(
            QueryPromise.EXTENT,
            "a dimension that TYPE_1D lacks is not 1",
            line,
            flat(13, 256, 1, SIZE)),
        fault(
            QueryPromise.EXTENT,
            "TYPE_3D extents are below maxImageDimension3D",
            r -> r.type() == ImageType.TYPE_3D,
            flat(13, 1, 1, SIZE)),
        fault(
            QueryPromise.SAMPLE_COUNTS,
            "an image that cannot be multisampled has other counts than 1",
            cube,
            FLAT),
        fault(
            QueryPromise.SAMPLE_COUNTS,
            "a count that the limits promise is missing",
            plain,
            flat(13, 256, 1, SIZE)),
        fault(
            QueryPromise.RESOURCE_SIZE,
            "maxResourceSize is below 2^31",
            cube,
            flat(13, 256, 1, SIZE - 1)));
  }

  @Test
  void aSoundDeviceBreaksNothing() {
    assertThat(audit(AuditTest::sound, AuditTest::sound)).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void oneFaultIsOneGroupWithAnExample(
      QueryPromise promise, String what, Function<FormatQuery, QueryAnswer> device) {
    List<PromiseViolation> found = audit(device, device);

    assertThat(found.stream().map(v -> v.promise() + " " + v.what()).toList())
        .containsExactly(promise + " " + what);
    assertThat(found.get(0).count()).isGreaterThan(1);
    assertThat(found.get(0).example()).startsWith("R8_UNORM, ");
  }

  @Test
  void aRefusalThatLeavesValuesIsFoundAtItsEntryPoint() {
    List<PromiseViolation> found =
        audit(
            AuditTest::sound,
            r ->
                sound(r).isSupported()
                    ? sound(r)
                    : new QueryAnswer(
                        QueryStatus.FORMAT_NOT_SUPPORTED, FLAT, Map.of(), true, List.of()));

    assertThat(found.stream().map(PromiseViolation::what).toList())
        .containsExactly("second refuses without zeroing the properties");
  }

  @Test
  void entryPointsThatDisagreeAreFound() {
    List<PromiseViolation> found =
        audit(AuditTest::sound, r -> sound(r.withType(ImageType.TYPE_1D).withFlags(0)));

    assertThat(found.stream().map(PromiseViolation::what).toList())
        .containsExactly("second differs from first");
  }
}
