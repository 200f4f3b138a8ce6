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
  /** Of the first spec that holds, or else of the one that comes nearest. */
  static Cell of(List<Spec> specs, Device device, List<Fault> further) {
    return specs.stream()
        .map(spec -> of(spec, device, further))
        .min(Comparator.comparing(Cell::verdict))
        .orElseThrow();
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
