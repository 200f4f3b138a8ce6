package dev.imagespec.generator;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.generator.FleetSelection.Report;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Needs a checkout of the mirror of gpuinfo.org, named by -Dimagespec.gpuinfo. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
final class FleetTablesTest {
  /** The last report of 2024-11-26, five and a half months before the mirror ends. */
  private static final int LAST_KNOWN = 34_852;

  private static List<Report> reports = List.of();

  @BeforeAll
  static void readTheMirror() {
    String checkout = System.getProperty("imagespec.gpuinfo", "");
    assumeTrue(!checkout.isBlank(), "no mirror; name its checkout with -Dimagespec.gpuinfo");
    reports = FleetSelection.read(Path.of(checkout));
  }

  /** This runs first, because the other test adds the specification's guarantees to the reports. */
  @Test
  @Order(1)
  void regeneratingChangesNoFleet() throws IOException {
    Map<String, String> files = Generator.fleets(reports);

    assertThat(files).hasSize(6);
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertWithMessage("%s is as the generator writes it", file.getKey())
          .that(Files.readString(ProjectFiles.file(file.getKey())).equals(file.getValue()))
          .isTrue();
    }
  }

  @Test
  @Order(2)
  void aLaterReportSeldomRefusesWhatAnEarlierFleetPassed() {
    List<Report> early = reports.stream().filter(r -> r.number() <= LAST_KNOWN).toList();
    Set<String> known = early.stream().map(FleetSelection::entryKey).collect(Collectors.toSet());
    long pairs = 0;
    long refusals = 0;
    for (Map.Entry<String, List<Report>> fleet : FleetSelection.fleets(early).entrySet()) {
      List<Device> devices = fleet.getValue().stream().map(FleetTablesTest::device).toList();
      List<ImageDescription> passed =
          ordinaryImages().stream().filter(image -> ImageCheck.passes(image, devices)).toList();
      String system = fleet.getValue().get(0).stated().hardware.system();
      List<Report> later =
          reports.stream()
              .filter(r -> r.number() > LAST_KNOWN && r.stated().hardware.system().equals(system))
              .toList();
      Set<String> refusing = new TreeSet<>();
      long refused = 0;
      for (Report report : later) {
        List<Device> device = List.of(device(report));
        long count = passed.stream().filter(image -> !ImageCheck.passes(image, device)).count();
        refused += count;
        if (count > 0) {
          refusing.add(report.number() + " " + report.stated().name + ": " + count);
        }
      }
      System.out.printf(
          "%s: %d entries pass %d images; of %d later reports (%d of new entries), %d refuse %d: %s%n",
          fleet.getKey(),
          devices.size(),
          passed.size(),
          later.size(),
          later.stream().filter(r -> !known.contains(FleetSelection.entryKey(r))).count(),
          refusing.size(),
          refused,
          refusing);
      assertThat(passed.size()).isAtLeast(200);
      pairs += (long) passed.size() * later.size();
      refusals += refused;
    }

    System.out.println(
        refusals + " refusals in " + pairs + " pairs of an image and a later report");
    assertThat(refusals * 1_000).isLessThan(pairs);
  }

  private static Device device(Report report) {
    return ProfileDevice.fromStated(report.stated());
  }

  /** Each format, 2D and optimal at 2048 by 2048, in each of the ways that games use one. */
  private static List<ImageDescription> ordinaryImages() {
    ImageSize size = ImageSize.of(2048, 2048, 1, 1, 1);
    List<ImageDescription> images = new ArrayList<>();
    for (Format format : Format.values()) {
      ImageUsage attachment =
          format.isDepthOrStencil()
              ? ImageUsage.DEPTH_STENCIL_ATTACHMENT
              : ImageUsage.COLOR_ATTACHMENT;
      FormatQuery request = FormatQuery.of(format);
      ImageDescription texture =
          ImageDescription.of(
              request.withUsage(VulkanBit.toVk(ImageUsage.SAMPLED, ImageUsage.TRANSFER_DST)),
              size,
              1);
      ImageDescription target =
          ImageDescription.of(request.withUsage(attachment.vkValue()), size, 1);
      images.addAll(
          List.of(
              texture,
              texture.withFeatures(FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue()),
              target,
              target.withFeatures(FormatFeature.COLOR_ATTACHMENT_BLEND.vkValue()),
              target.withSamples(4),
              target.with(request.withUsage(VulkanBit.toVk(attachment, ImageUsage.SAMPLED))),
              target.with(request.withUsage(ImageUsage.STORAGE.vkValue()))));
    }
    return images;
  }
}
