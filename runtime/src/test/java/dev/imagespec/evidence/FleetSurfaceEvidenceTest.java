package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.Format;
import dev.imagespec.PresentMode;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.support.RandomSwapchains;
import dev.imagespec.support.SwapchainSpecs;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Compares the surfaces of the fleets with the reports that they were made from. With
 * -Dimagespec.gpuinfo, which names a checkout of the mirror, it compares every entry. Otherwise it
 * compares those whose reports are among the shared samples.
 */
@Tag("slow")
final class FleetSurfaceEvidenceTest {
  private static final String MIRROR = System.getProperty("imagespec.gpuinfo", "");

  private record Entry(TargetDevice member, Path report) {}

  private static List<Entry> entries() {
    Path folder =
        MIRROR.isBlank() ? ProjectFiles.khronos("../gpuinfo") : Path.of(MIRROR, "reports");
    Map<Integer, Path> reports = new HashMap<>();
    for (Path file : DeviceFileLoader.jsonFiles(folder, 1)) {
      reports.put(Integer.valueOf(file.getFileName().toString().split("\\D", 2)[0]), file);
    }
    List<TargetDevice> members =
        Stream.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios")
            .flatMap(
                fleet -> SurfaceTargets.attach(SwapchainSpecs.target(fleet)).members().stream())
            .toList();
    List<Entry> entries =
        members.stream()
            .filter(member -> reports.containsKey(member.identity().report()))
            .map(member -> new Entry(member, reports.get(member.identity().report())))
            .toList();
    assertThat(entries.size()).isAtLeast(MIRROR.isBlank() ? 10 : members.size());
    return entries;
  }

  private static Verdict verdict(Spec spec, Device device) {
    return FaultCollector.worst(SpecCheck.faults(spec, device));
  }

  @Test
  void eachEntryGivesTheVerdictsOfItsOwnReportAndPassesOnlyWhatItsJsonLists() throws IOException {
    RandomSwapchains random = new RandomSwapchains(2);
    List<Spec> specs = Stream.generate(random::next).limit(300).map(SwapchainSpecs::parse).toList();
    List<Entry> entries = entries();
    Map<Verdict, Integer> seen = new EnumMap<>(Verdict.class);
    for (Entry entry : entries) {
      Device own =
          SurfaceTargets.attach(SwapchainSpecs.target(entry.report().toString())).devices().get(0);
      JsonObject json =
          JsonParser.parseString(Files.readString(entry.report()))
              .getAsJsonObject()
              .getAsJsonObject("surfacecapabilites");
      assertThat(SurfaceTargets.reportedSurface(entry.member())).isEqualTo(own.facts().surface());
      // A failed query leaves zeros, although the viewer calls the surface valid.
      boolean hasSurface =
          json != null
              && json.get("validSurface").getAsBoolean()
              && json.get("supportedUsageFlags").getAsLong() != 0;
      for (Spec spec : specs) {
        Verdict verdict = verdict(spec, entry.member().device());
        seen.merge(verdict, 1, Integer::sum);
        assertWithMessage("%s on %s", spec, entry.report())
            .that(verdict)
            .isEqualTo(verdict(spec, own));
        if (verdict == Verdict.SUPPORTED && hasSurface) {
          assertWithMessage("%s lists %s", entry.report(), spec).that(lists(json, spec)).isTrue();
        }
      }
    }

    System.out.println(entries.size() + " entries, " + specs.size() + " swapchains: " + seen);
    assertThat(seen).hasSize(Verdict.values().length);
  }

  /** Reads a report's surface without the product's reader. */
  private static boolean lists(JsonObject surface, Spec spec) {
    SurfaceRequest wanted = spec.presentation();
    List<Integer> formats =
        surface.getAsJsonArray("surfaceformats").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(pair -> pair.get("colorSpace").getAsInt() == wanted.colorSpace().vkValue())
            .map(pair -> pair.get("format").getAsInt())
            .toList();
    List<Integer> modes =
        surface.getAsJsonArray("presentmodes").asList().stream()
            .map(JsonElement::getAsInt)
            .toList();
    return spec.formats().stream().map(Format::vkValue).anyMatch(formats::contains)
        && wanted.presentModes().stream().map(PresentMode::vkValue).anyMatch(modes::contains)
        && (spec.request().usage() & ~surface.get("supportedUsageFlags").getAsLong()) == 0
        && (VulkanBit.toVk(wanted.compositeAlphas())
                & surface.get("supportedCompositeAlpha").getAsLong())
            != 0;
  }
}
