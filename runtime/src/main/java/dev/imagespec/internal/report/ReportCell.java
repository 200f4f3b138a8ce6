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
 * The result of one image on one device.
 *
 * @param format the format that the device would get, or "" if the image fails
 * @param samples the sample count that the device would get, or 0 if the image fails
 * @param bytes the texels' size at the largest extent, or 0 if that is not known
 */
record ReportCell(Verdict verdict, String format, int samples, long bytes, List<Finding> findings) {
  /**
   * Checks some alternatives, and returns the result of the first that passes, or else of the one
   * that comes nearest. Where a profile promises one of several things, the image also passes if
   * each of those cases has an alternative that passes.
   */
  static ReportCell check(List<Spec> specs, Device device, FurtherDemands further) {
    ReportCell best =
        specs.stream()
            .map(spec -> check(spec, device, further))
            .min(Comparator.comparing(ReportCell::verdict))
            .orElseThrow();
    if (best.passes() || specs.size() == 1 || device.cases().isEmpty()) {
      return best;
    }
    List<ReportCell> cases = device.cases().stream().map(c -> check(specs, c, further)).toList();
    return !cases.stream().allMatch(ReportCell::passes)
        ? best
        : new ReportCell(
            Verdict.SUPPORTED,
            WordLists.join(cases.stream().map(ReportCell::format).distinct().toList(), "or"),
            cases.stream().mapToInt(ReportCell::samples).min().orElseThrow(),
            cases.stream().mapToLong(ReportCell::bytes).max().orElseThrow(),
            List.of());
  }

  boolean passes() {
    return verdict == Verdict.SUPPORTED;
  }

  private static ReportCell check(Spec spec, Device device, FurtherDemands further) {
    List<RuleFault> ofSpec = SpecCheck.faults(spec, device);
    List<RuleFault> faults =
        Stream.concat(ofSpec.stream(), further.faults(device, ofSpec).stream()).distinct().toList();
    if (!faults.isEmpty()) {
      // The text names no device, so that equal results are stored only once.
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
