package dev.imagespec.internal.report;

import dev.imagespec.Finding;
import dev.imagespec.ImageSpec;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Findings;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.text.Words;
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
record Cell(Verdict verdict, String format, int samples, long bytes, List<Finding> findings) {
  /** Of the first spec that holds, on the device or on each of its cases, or else the nearest. */
  static Cell of(List<Spec> specs, Device device, List<Fault> further) {
    Cell best =
        specs.stream()
            .map(spec -> of(spec, device, further))
            .min(Comparator.comparing(Cell::verdict))
            .orElseThrow();
    if (best.holds() || specs.size() == 1 || device.cases().isEmpty()) {
      return best;
    }
    List<Cell> cases = device.cases().stream().map(c -> of(specs, c, further)).toList();
    return !cases.stream().allMatch(Cell::holds)
        ? best
        : new Cell(
            Verdict.SUPPORTED,
            Words.join(cases.stream().map(Cell::format).distinct().toList(), "or"),
            cases.stream().mapToInt(Cell::samples).min().orElseThrow(),
            cases.stream().mapToLong(Cell::bytes).max().orElseThrow(),
            List.of());
  }

  boolean holds() {
    return verdict == Verdict.SUPPORTED;
  }

  private static Cell of(Spec spec, Device device, List<Fault> further) {
    List<Fault> faults =
        Stream.concat(SpecCheck.faults(spec, device).stream(), further.stream())
            .distinct()
            .toList();
    if (!faults.isEmpty()) {
      // The same words for every device, so that cells that are alike are stored once.
      List<Finding> findings = Findings.plain(faults, "this target");
      return new Cell(Verdict.of(findings), "", 0, 0, findings);
    }
    List<Image> picks = SpecCheck.picks(spec, device);
    Size size = spec.size();
    boolean known = size.isBounded() && size.arrayLayers() != ImageSpec.AT_RUN_TIME;
    return new Cell(
        Verdict.SUPPORTED,
        Words.join(picks.stream().map(Image::format).distinct().toList(), "or"),
        picks.stream().mapToInt(Image::samples).min().orElseThrow(),
        known ? (long) picks.stream().mapToDouble(Image::bytes).max().orElseThrow() : 0,
        List.of());
  }
}
