package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.file.ProfileFiles;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Member;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.profile.BuiltIns;
import dev.imagespec.support.RandomImages;
import dev.imagespec.testbed.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The fleets against their reports. -Dimagespec.gpuinfo names a checkout of the whole mirror. */
final class FleetEvidenceTest {
  private static final List<String> FLEETS =
      List.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios");

  private static List<Path> mirror() {
    String checkout = System.getProperty("imagespec.gpuinfo", "");
    return checkout.isBlank() ? List.of() : ProfileFiles.jsonFiles(Path.of(checkout, "reports"), 1);
  }

  private static Stream<Member> members() {
    return FLEETS.stream().flatMap(name -> BuiltIns.find(name).members().stream());
  }

  @Test
  void everyReportOfTheMirrorLoads() {
    List<Path> reports = mirror();
    assumeTrue(!reports.isEmpty(), "no mirror; name its checkout with -Dimagespec.gpuinfo");

    for (Path report : reports) {
      assertWithMessage("%s", report)
          .that(ProfileFiles.load(report, null).facts().isDevice())
          .isTrue();
    }
    System.out.println(reports.size() + " reports load");
  }

  /** Without the mirror, on those entries whose reports are among the samples. */
  @Test
  void eachEntryGivesTheVerdictsOfItsOwnReport() {
    List<Path> mirror = mirror();
    Map<String, Path> reports =
        (mirror.isEmpty() ? ProfileFiles.jsonFiles(Project.khronos("../gpuinfo"), 1) : mirror)
            .stream()
                .collect(
                    Collectors.toMap(f -> f.getFileName().toString().split("\\D", 2)[0], f -> f));
    List<Spec> specs = specs();
    Map<Verdict, Integer> seen = new EnumMap<>(Verdict.class);
    int entries = 0;
    for (Member member : members().toList()) {
      Path report = reports.get(member.identity().detail().replaceAll(".*report ", ""));
      if (report != null) {
        entries++;
        Device own = ProfileFiles.load(report, null);
        for (Spec spec : specs) {
          Verdict expected = Faults.worst(SpecCheck.faults(spec, own));
          seen.merge(expected, 1, Integer::sum);
          assertWithMessage("%s on %s", spec, report)
              .that(Faults.worst(SpecCheck.faults(spec, member.device())))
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
    List<Device> devices = members().map(Member::device).distinct().toList();
    List<Spec> specs = new ArrayList<>();
    for (int seed = 0; seed < 1_000; seed++) {
      specs.add(
          Spec.of(
              new RandomImages(seed * 7919L, devices.get(seed % devices.size()).facts()).next()));
    }
    return specs;
  }
}
