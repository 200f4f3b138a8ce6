package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.support.RandomImages;
import dev.imagespec.testbed.ProjectFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The fleets against their reports. -Dimagespec.gpuinfo names a checkout of the whole mirror. */
final class FleetEvidenceTest {
  private static final List<String> FLEETS =
      List.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios");

  private static List<Path> mirror() {
    String checkout = System.getProperty("imagespec.gpuinfo", "");
    return checkout.isBlank()
        ? List.of()
        : DeviceFileLoader.jsonFiles(Path.of(checkout, "reports"), 1);
  }

  private static Stream<TargetDevice> members() {
    return FLEETS.stream().flatMap(name -> BuiltInTargets.find(name).members().stream());
  }

  @Test
  void everyReportOfTheMirrorLoads() {
    List<Path> reports = mirror();
    assumeTrue(!reports.isEmpty(), "no mirror; name its checkout with -Dimagespec.gpuinfo");

    for (Path report : reports) {
      assertWithMessage("%s", report)
          .that(DeviceFileLoader.load(report, null).facts().isDevice())
          .isTrue();
    }
    System.out.println(reports.size() + " reports load");
  }

  /** Without the mirror, on those entries whose reports are among the samples. */
  @Test
  @Tag("slow")
  void eachEntryGivesTheVerdictsOfItsOwnReport() {
    List<Path> mirror = mirror();
    Map<String, Path> reports =
        (mirror.isEmpty()
                ? DeviceFileLoader.jsonFiles(ProjectFiles.khronos("../gpuinfo"), 1)
                : mirror)
            .stream()
                .collect(
                    Collectors.toMap(f -> f.getFileName().toString().split("\\D", 2)[0], f -> f));
    List<Spec> specs = specs();
    Map<Verdict, Integer> seen = new EnumMap<>(Verdict.class);
    int entries = 0;
    for (TargetDevice member : members().toList()) {
      Path report = reports.get(member.identity().detail().replaceAll(".*report ", ""));
      if (report != null) {
        entries++;
        Device own = DeviceFileLoader.load(report, null);
        for (Spec spec : specs) {
          Verdict expected = FaultCollector.worst(SpecCheck.faults(spec, own));
          seen.merge(expected, 1, Integer::sum);
          assertWithMessage("%s on %s", spec, report)
              .that(FaultCollector.worst(SpecCheck.faults(spec, member.device())))
              .isEqualTo(expected);
        }
        assertThat(own.facts().listedExtensions()).containsAtLeastElementsIn(member.extensions());
      }
    }

    System.out.println(entries + " entries, " + specs.size() + " specs: " + seen);
    assertThat(entries).isAtLeast(mirror.isEmpty() ? 10 : (int) members().count());
    assertThat(seen).hasSize(Verdict.values().length);
  }

  /** Each is plausible on some device, so that the specs reach all that tells devices apart. */
  private static List<Spec> specs() {
    List<Device> devices = members().map(TargetDevice::device).distinct().toList();
    List<Spec> specs = new ArrayList<>();
    for (int seed = 0; seed < 1_000; seed++) {
      specs.add(
          Spec.of(
              new RandomImages(seed * 7919L, devices.get(seed % devices.size()).facts()).next()));
    }
    return specs;
  }
}
