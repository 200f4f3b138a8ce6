package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.OwnedInstance;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

final class CaptureTest {
  /**
   * SwiftShader, written by format version 1. It must open in every later release: never edit it.
   */
  private static final Path VERSION_1 = Path.of("src/test/resources/capture-v1.json");

  @TempDir Path folder;

  private static Stream<FormatQuery> coreRequests(DeviceFacts facts) {
    List<RecordedAnswers.QueryKind> kinds = RecordedAnswers.kinds(facts);
    return Arrays.stream(Format.values())
        .filter(format -> format != Format.UNDEFINED && facts.knows(format))
        .flatMap(
            format ->
                kinds.stream()
                    .filter(kind -> RecordedAnswers.applies(kind, format))
                    .flatMap(
                        kind ->
                            IntStream.rangeClosed(1, 255)
                                .mapToObj(
                                    usage ->
                                        FormatQuery.of(
                                            format,
                                            kind.type(),
                                            kind.tiling(),
                                            usage,
                                            kind.flags()))));
  }

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "LAVAPIPE_26", "SWIFTSHADER"})
  void aCaptureGivesTheGpusOwnAnswersAndVerdicts(TestBed bed) throws IOException {
    bed.select();
    Path file = folder.resolve("new folder/gpu.json");
    Cli.run("capture --output", file).requireSuccess();
    Device captured = DeviceFileLoader.load(file, null);

    try (OwnedInstance instance = OwnedInstance.open()) {
      DriverDevice gpu = instance.gpus().get(0);
      assertThat(
              coreRequests(gpu.facts())
                  .filter(
                      r ->
                          !gpu.answer(r).properties().equals(captured.answer(r).properties())
                              || !captured.answer(r).exact())
                  .limit(3)
                  .toList())
          .isEmpty();
      Random random = new Random(5);
      List<ImageDescription> images =
          coreRequests(gpu.facts())
              .filter(r -> random.nextInt(40) == 0)
              .map(
                  r ->
                      ImageDescription.of(
                          r,
                          ImageSize.OPEN
                              .with(ImageField.WIDTH, 1 << random.nextInt(16))
                              .with(ImageField.ARRAY_LAYERS, random.nextInt(4) == 0 ? 6 : 1),
                          random.nextInt(6) == 0 ? 4 : 1))
              .toList();
      List<ImageDescription> valid =
          images.stream().filter(i -> ImageCheck.passes(i, List.of(gpu))).toList();
      assertThat(valid.size()).isGreaterThan(500);
      assertThat(images.stream().filter(i -> ImageCheck.passes(i, List.of(captured))).toList())
          .isEqualTo(valid);
    }
    assertThat(Files.size(file)).isAtMost(1L << 20);
  }

  @Test
  void itIsTheSameEachTimeReplacesInOneStepAndNamesNoOwner() throws IOException {
    TestBed.LAVAPIPE.select();
    Path file = folder.resolve("gpu.json");
    Cli.run("capture --output", file).requireSuccess();
    String first = Files.readString(file);
    Path oldContent = Files.createLink(folder.resolve("old"), file);

    Cli.run("capture --output", Files.createSymbolicLink(folder.resolve("link"), file))
        .requireSuccess();

    assertThat(Files.readString(file)).isEqualTo(first);
    assertThat(Files.isSameFile(file, oldContent)).isFalse();
    assertThat(folder.toFile().list()).asList().containsExactly("gpu.json", "old", "link");
    assertThat(first)
        .doesNotContainMatch(
            "(?i)uuid|luid|/|\\b" + Pattern.quote(System.getProperty("user.name")) + "\\b");
  }

  @Test
  void aFailedCaptureLeavesTheOlderFile() throws IOException {
    TestBed.LAVAPIPE.select();
    Path file = Files.writeString(folder.resolve("gpu.json"), "older");

    Cli.assertBadInput(
        Cli.run("capture --force --gpu Radeon --output", file), "no local GPU has 'Radeon'");
    Cli.assertBadInput(Cli.run("capture --output", file.resolve("below")), "is not a folder");
    assertThat(Files.readString(file)).isEqualTo("older");
  }

  @Test
  @Tag("slow")
  void aVersion1FileOpensWhole() {
    Device device = DeviceFileLoader.load(VERSION_1, null);
    LongSummaryStatistics supported =
        coreRequests(device.facts())
            .map(device::answer)
            .filter(QueryAnswer::isSupported)
            .map(QueryAnswer::properties)
            .mapToLong(
                p ->
                    p.maxExtent().width()
                        + p.maxExtent().height()
                        + p.maxExtent().depth()
                        + p.maxMipLevels()
                        + p.maxArrayLayers()
                        + p.sampleCounts()
                        + p.maxResourceSize())
            .summaryStatistics();

    // What the driver itself answered.
    assertThat(List.of(supported.getCount(), supported.getSum()))
        .isEqualTo(List.of(226_548L, 486_512_833_524_784L));
    assertThat(device.facts().name()).isEqualTo("SwiftShader Device (Subzero)");
    assertThat(device.facts().limit(DeviceLimit.FRAMEBUFFER_WIDTH)).isEqualTo(8192);
    assertThat(device.facts().has(DeviceFeature.HOST_IMAGE_COPY)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--format R8G8B8A8_UNORM --usage SAMPLED --tiling LINEAR; Supported",
        "--format D24_UNORM_S8_UINT --usage DEPTH_STENCIL_ATTACHMENT; Unsupported",
        "--format R8G8B8A8_UNORM --usage SAMPLED --width 16385; Unsupported",
        "--format R8G8B8A8_UNORM --usage SAMPLED --flags ALIAS; Supported",
        "--format R8G8B8A8_UNORM --usage SAMPLED --flags ALIAS --tiling LINEAR; Unproven",
        "--format R8G8B8A8_UNORM --usage SAMPLED --external-handle OPAQUE_FD; Unproven"
      })
  void outsideWhatItRecordedItSaysNoMoreThanAProfile(String image, String verdict) {
    assertThat(
            Cli.json(Cli.run("check --json " + image + " --targets", VERSION_1))
                .get("verdict")
                .getAsString())
        .isEqualTo(verdict);
  }

  @Test
  void aTruncatedCaptureIsRefusedByNameWhereverItEnds() throws IOException {
    String whole = Files.readString(VERSION_1).strip();
    for (int length = whole.length() - 1; length > 30; length -= 1499) {
      assertRefused(whole.substring(0, length), "truncated");
    }
  }

  @Test
  void aNewerOrDamagedCaptureIsRefusedByName() throws IOException {
    String whole = Files.readString(VERSION_1);

    assertRefused(whole.replace("\"imagespecCapture\" : 1", "\"imagespecCapture\" : 2"), "newer");
    assertRefused(whole.replace("*255\"", "*254\""), "damaged");
    assertRefused(whole.replaceAll(" *\"VK_FORMAT_R8_UNORM\" : \".*", ""), "damaged");
    assertRefused(whole.replaceAll("(\"VK_FORMAT_R8_UNORM\" : \")\\d+", "$1-"), "damaged");
    assertRefused(whole.replace("\"0 0 8\"", "\"0 0 0\""), "damaged");
    assertRefused(whole.replace("\"properties\"", "\"other\""), "damaged");
    assertRefused(whole.replace("\"imageQueries\"", "\"other\""), "capture");
  }

  private void assertRefused(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("tester.json"), text);
    Command.Result result = Cli.run("check --format R8_UNORM --usage SAMPLED --targets", file);
    Cli.assertBadInput(result, cause);
    assertThat(result.err()).contains("tester.json");
  }

  @Test
  @Tag("slow")
  void aCaptureCanBeAuditedButAProfileCannot() throws IOException {
    JsonObject audit = Cli.json(Cli.run("audit --json --capture", VERSION_1).requireSuccess());
    Path profile =
        Files.writeString(
            folder.resolve("p.json"),
            "{\"profiles\": {\"P\": {\"api-version\": \"1.1.0\", \"capabilities\": []}}, \"capabilities\": {}}");

    assertThat(audit.get("untested").toString())
        .isEqualTo("[\"host-transfer\",\"zero-refusal\",\"entry-points\"]");
    Cli.assertBadInput(Cli.run("audit --capture", profile), "is a profile");
  }
}
