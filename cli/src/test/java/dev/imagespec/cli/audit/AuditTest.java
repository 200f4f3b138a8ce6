package dev.imagespec.cli.audit;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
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
  private static final Facts FACTS = facts();
  private static final long SIZE = 1L << 31;
  private static final ImageFormatProperties FLAT =
      new ImageFormatProperties(new Extent(4096, 4096, 1), 13, 256, 5, SIZE);

  /** Vulkan 1.0 has few flags, which keeps each audit short. */
  private static Facts facts() {
    Draft draft = new Draft();
    draft.kind = Draft.Kind.DEVICE;
    Arrays.stream(Limit.values()).forEach(limit -> draft.limit(limit, limit.required(0)));
    draft.feature(DeviceFeature.HOST_IMAGE_COPY, true);
    draft.format(Format.R8_UNORM, Masks.ALL_FEATURES, 0);
    return new Facts(draft);
  }

  private static Answer sound(Request request) {
    if (request.format() != Format.R8_UNORM
        || request.tiling() != ImageTiling.OPTIMAL
        || request.has(ImageUsage.STORAGE)) {
      return Answer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED);
    }
    return Answer.exact(
        switch (request.type()) {
          case TYPE_1D -> new ImageFormatProperties(new Extent(4096, 1, 1), 13, 256, 1, SIZE);
          case TYPE_2D -> request.has(ImageFlag.CUBE_COMPATIBLE) ? flat(13, 256, 1, SIZE) : FLAT;
          case TYPE_3D -> new ImageFormatProperties(new Extent(256, 256, 256), 9, 1, 1, SIZE);
        });
  }

  private static ImageFormatProperties flat(int levels, int layers, int samples, long bytes) {
    return new ImageFormatProperties(FLAT.maxExtent(), levels, layers, samples, bytes);
  }

  private static List<Violation> audit(
      Function<Request, Answer> first, Function<Request, Answer> second) {
    return Audit.run(
            new Subject(FACTS, new TreeMap<>(Map.of("first", first, "second", second)), true),
            done -> {})
        .violations();
  }

  private static Arguments fault(
      Promise promise, String what, Predicate<Request> where, ImageFormatProperties instead) {
    Function<Request, Answer> device =
        r ->
            sound(r).isSupported() && where.test(r)
                ? (instead == null
                    ? Answer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED)
                    : Answer.exact(instead))
                : sound(r);
    return Arguments.of(promise, what, device);
  }

  static Stream<Arguments> faults() {
    Predicate<Request> cube = r -> r.has(ImageFlag.CUBE_COMPATIBLE);
    Predicate<Request> line = r -> r.type() == ImageType.TYPE_1D;
    Predicate<Request> plain = r -> r.type() == ImageType.TYPE_2D && !cube.test(r);
    return Stream.of(
        fault(
            Promise.MONOTONIC,
            "adding SAMPLED raises a limit",
            plain.and(r -> r.has(ImageUsage.SAMPLED)),
            flat(13, 512, 5, SIZE)),
        fault(
            Promise.MONOTONIC,
            "adding MUTABLE_FORMAT turns a refusal into support",
            r -> !r.has(ImageFlag.MUTABLE_FORMAT),
            null),
        fault(
            Promise.HOST_TRANSFER,
            "adding HOST_TRANSFER changes the answer",
            plain.and(r -> r.has(ImageUsage.HOST_TRANSFER)),
            flat(13, 256, 1, SIZE)),
        fault(
            Promise.MIP_LEVELS,
            "maxMipLevels is below the full chain",
            cube,
            flat(1, 256, 1, SIZE)),
        fault(
            Promise.MIP_LEVELS,
            "maxMipLevels is above the full chain",
            plain,
            flat(14, 256, 5, SIZE)),
        fault(
            Promise.ARRAY_LAYERS,
            "maxArrayLayers is below maxImageArrayLayers",
            cube,
            flat(13, 1, 1, SIZE)),
        fault(
            Promise.EXTENT,
            "a dimension that TYPE_1D lacks is not 1",
            line,
            flat(13, 256, 1, SIZE)),
        fault(
            Promise.EXTENT,
            "TYPE_3D extents are below maxImageDimension3D",
            r -> r.type() == ImageType.TYPE_3D,
            flat(13, 1, 1, SIZE)),
        fault(
            Promise.SAMPLE_COUNTS,
            "an image that cannot be multisampled has other counts than 1",
            cube,
            FLAT),
        fault(
            Promise.SAMPLE_COUNTS,
            "a count that the limits promise is missing",
            plain,
            flat(13, 256, 1, SIZE)),
        fault(
            Promise.RESOURCE_SIZE,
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
      Promise promise, String what, Function<Request, Answer> device) {
    List<Violation> found = audit(device, device);

    assertThat(found.stream().map(v -> v.promise() + " " + v.what()).toList())
        .containsExactly(promise + " " + what);
    assertThat(found.get(0).count()).isGreaterThan(1);
    assertThat(found.get(0).example()).startsWith("R8_UNORM, ");
  }

  @Test
  void aRefusalThatLeavesValuesIsFoundAtItsEntryPoint() {
    List<Violation> found =
        audit(
            AuditTest::sound,
            r ->
                sound(r).isSupported()
                    ? sound(r)
                    : new Answer(
                        QueryStatus.FORMAT_NOT_SUPPORTED, FLAT, Map.of(), true, List.of()));

    assertThat(found.stream().map(Violation::what).toList())
        .containsExactly("second refuses without zeroing the properties");
  }

  @Test
  void entryPointsThatDisagreeAreFound() {
    List<Violation> found =
        audit(AuditTest::sound, r -> sound(r.withType(ImageType.TYPE_1D).withFlags(0)));

    assertThat(found.stream().map(Violation::what).toList())
        .containsExactly("second differs from first");
  }
}
