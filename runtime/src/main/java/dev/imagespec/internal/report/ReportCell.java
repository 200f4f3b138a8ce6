package dev.imagespec.internal.report;

import dev.imagespec.Finding;
import dev.imagespec.ImageSpec;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.explain.FindingMerger;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.text.WordLists;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One image on one device.
 *
 * @param format what would be picked, or "" if nothing is
 * @param samples the count that would be picked, or 0
 * @param bytes the texels' size at the largest extent, or 0 if that is not known
 */
record ReportCell(Verdict verdict, String format, int samples, long bytes, List<Finding> findings) {
  /** Of the first spec that holds, on the device or on each of its cases, or else the nearest. */
  static ReportCell check(List<Spec> specs, Device device, List<RuleFault> further) {
    ReportCell best =
        specs.stream()
            .map(spec -> check(spec, device, further))
            .min(Comparator.comparing(ReportCell::verdict))
            .orElseThrow();
    if (best.holds() || specs.size() == 1 || device.cases().isEmpty()) {
      return best;
    }
    List<ReportCell> cases = device.cases().stream().map(c -> check(specs, c, further)).toList();
    return !cases.stream().allMatch(ReportCell::holds)
        ? best
        : new ReportCell(
            Verdict.SUPPORTED,
            WordLists.join(cases.stream().map(ReportCell::format).distinct().toList(), "or"),
            cases.stream().mapToInt(ReportCell::samples).min().orElseThrow(),
            cases.stream().mapToLong(ReportCell::bytes).max().orElseThrow(),
            List.of());
  }

  boolean holds() {
    return verdict == Verdict.SUPPORTED;
  }

  private static ReportCell check(Spec spec, Device device, List<RuleFault> further) {
    List<RuleFault> faults =
        Stream.concat(SpecCheck.faults(spec, device).stream(), further.stream())
            .distinct()
            .toList();
    if (!faults.isEmpty()) {
      // The same words for every device, so that cells that are alike are stored once.
      List<Finding> findings = FindingMerger.plain(faults, "this target");
      return new ReportCell(Verdict.of(findings), "", 0, 0, findings);
    }
    List<ImageDescription> picks = SpecCheck.picks(spec, device);
    ImageSize size = spec.size();
    boolean known = size.isBounded() && size.arrayLayers() != ImageSpec.AT_RUN_TIME;
    return new ReportCell(
        Verdict.SUPPORTED,
        WordLists.join(picks.stream().map(ImageDescription::format).distinct().toList(), "or"),
        picks.stream().mapToInt(ImageDescription::samples).min().orElseThrow(),
        known ? (long) picks.stream().mapToDouble(ImageDescription::bytes).max().orElseThrow() : 0,
        List.of());
  }
}
