package dev.imagespec.internal.texture;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImagePlan;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.explain.DeviceGroupNames;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts one texture's encodings to the checker, and gives its findings an artist's fixes. */
public final class TextureChecker {
  private final TextureUse use;
  private final List<ResolvedTarget> targets;
  private final ExportSuggestions exports;

  public TextureChecker(TextureUse use, List<ResolvedTarget> targets) {
    this.use = use;
    this.targets = targets;
    exports = new ExportSuggestions(encodings -> holds(specs(encodings)));
  }

  List<Spec> specs(List<TextureContent> encodings) {
    return encodings.stream().map(use::spec).toList();
  }

  private boolean holds(List<Spec> specs) {
    if (specs.size() == 1) {
      // It stops at the first device too many.
      return SpecCheck.holds(specs.get(0), targets);
    }
    return targets.stream().allMatch(target -> TargetCoverage.ofAny(specs, target).reachesShare());
  }

  /**
   * The plan in the best format that holds on the one target. Where each device has one of the
   * formats and none has them all, it is the plan for the first, as with a spec's fallbacks.
   */
  public ImagePlan plan(String name, TextureContent content) {
    List<Finding> findings = findings(content);
    if (!findings.isEmpty()) {
      throw new UnsupportedImageException(name, findings);
    }
    ResolvedTarget whole = targets.get(0);
    Stream<Device> each =
        whole.devices().stream().flatMap(d -> Stream.concat(Stream.of(d), d.cases().stream()));
    for (ResolvedTarget target :
        Stream.concat(Stream.of(whole), each.map(ResolvedTarget::single)).toList()) {
      for (Format format : content.formats()) {
        Spec spec = use.spec(content.with(format));
        if (SpecCheck.holds(spec, List.of(target))) {
          return ImagePlanner.plan(name, spec.image(), target);
        }
      }
    }
    // Only a swizzle that its later formats need and its first does not can bring a file here.
    return ImagePlanner.plan(name, use.spec(content).image(), whole);
  }

  /** The findings of a file that stands alone. */
  private List<Finding> findings(TextureContent content) {
    List<Finding> findings = SpecFindings.findings(use.spec(content), targets);
    if (findings.isEmpty()) {
      return findings;
    }
    List<String> notes =
        findings.stream().allMatch(f -> f.field() == ImageField.FEATURES)
                && holds(List.of(use.unfiltered().spec(content)))
            ? List.of("it holds if it is sampled with the nearest filter only")
            : List.of();
    return with(findings, notes, fixes(List.of(content)));
  }

  /** The findings of each of a texture's encodings. A device needs only one of them. */
  List<List<Finding>> findings(List<TextureContent> encodings) {
    if (encodings.size() == 1) {
      return List.of(findings(encodings.get(0)));
    }
    List<Spec> specs = specs(encodings);
    List<ResolvedTarget> failing = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (ResolvedTarget target : targets) {
      TargetCoverage coverage = TargetCoverage.ofAny(specs, target);
      if (!coverage.reachesShare()) {
        failing.add(target);
        notes.add(gap(target, coverage));
      }
    }
    List<String> fixes = failing.isEmpty() ? List.of() : fixes(encodings);
    List<Format> formats = specs.stream().flatMap(s -> s.formats().stream()).distinct().toList();
    // Encodings of one size are fallbacks, of which the checker speaks in one sentence.
    boolean alike = specs.stream().map(s -> s.candidate(formats.get(0), 1)).distinct().count() == 1;
    List<List<Finding>> findings = new ArrayList<>();
    for (int i = 0; i < specs.size(); i++) {
      Spec spec = specs.get(i);
      if (FaultCollector.worst(SpecCheck.faults(spec, targets.get(0).devices().get(0)))
          == Verdict.INVALID) {
        // No device could ever take this one.
        findings.add(findings(encodings.get(i)));
      } else if (failing.isEmpty()) {
        findings.add(List.of());
      } else if (alike) {
        findings.add(
            with(SpecFindings.findings(spec.withFormats(formats), failing), List.of(), fixes));
      } else {
        findings.add(with(SpecFindings.findings(spec, failing), notes, fixes));
      }
    }
    return findings;
  }

  List<String> fixes(List<TextureContent> encodings) {
    return encodings.size() == 1 ? exports.insteadOf(encodings.get(0)) : exports.besides(encodings);
  }

  private static String gap(ResolvedTarget target, TargetCoverage coverage) {
    String where =
        coverage.devices() == 1
            ? target.name()
            : coverage.lost().size()
                + " of the "
                + coverage.devices()
                + " devices in "
                + target.name()
                + ": "
                + DeviceGroupNames.describe(target, coverage.lost());
    return "none of the texture's encodings holds on " + where;
  }

  private static List<Finding> with(
      List<Finding> findings, List<String> notes, List<String> fixes) {
    return findings.stream()
        .map(
            f ->
                new Finding(
                    f.verdict(),
                    f.field(),
                    f.vuid(),
                    f.reason(),
                    f.targets(),
                    Stream.concat(f.notes().stream(), notes.stream()).toList(),
                    fixes))
        .toList();
  }
}
