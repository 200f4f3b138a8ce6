package dev.imagespec.internal.texturecheck;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImagePlan;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SizeSharingCache;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.explain.DeviceGroupNames;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.share.LostDevices;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.texture.TextureContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks one texture at a time on some targets. The fixes in its findings say what to export, in
 * place of the checker's own fixes, which change an annotation. Textures that differ only in their
 * size share the work wherever that gives the same result. Not thread-safe.
 */
public final class TextureChecker {
  /**
   * The result for one texture.
   *
   * @param lost for each target, the devices that support none of the texture's encodings
   * @param findings for each encoding, its findings
   */
  record TextureResult(List<LostDevices> lost, List<List<Finding>> findings) {}

  private final TextureUse use;
  private final List<ResolvedTarget> targets;
  private final ExportSuggestions exports;

  private final SizeSharingCache<ResolvedTarget, LostDevices> lostDevices =
      new SizeSharingCache<>(
          (target, specs) -> LostDevices.from(TargetCoverage.checkAlternatives(specs, target)));
  private final SizeSharingCache<List<ResolvedTarget>, List<Finding>> specFindings =
      new SizeSharingCache<>((failing, specs) -> SpecFindings.findings(specs.get(0), failing));

  /** Keeps one copy of the findings that thousands of files may have in common. */
  private final Map<List<Finding>, List<Finding>> distinctFindings = new HashMap<>();

  private final Map<LostDevices, String> uncoveredNotes = new HashMap<>();

  public TextureChecker(TextureUse use, List<ResolvedTarget> targets) {
    this.use = use;
    this.targets = targets;
    exports = new ExportSuggestions(encodings -> passes(use.specs(encodings)));
  }

  /** Returns whether each target reaches its share, if a device needs only one of the specs. */
  private boolean passes(List<Spec> alternatives) {
    for (ResolvedTarget target : targets) {
      if (!lostDevices.get(target, alternatives).leavesShare()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Plans the image of a texture on this checker's only target, in the best format that passes
   * there. If each device supports one of the formats but no format passes on all of them, the plan
   * is that of the first device, as it is for a spec with fallbacks.
   *
   * @throws UnsupportedImageException if the texture does not pass
   */
  public ImagePlan plan(String name, TextureContent content) {
    List<Finding> findings = check(List.of(content)).findings().get(0);
    if (!findings.isEmpty()) {
      throw new UnsupportedImageException(name, findings);
    }
    ResolvedTarget whole = targets.get(0);
    List<ResolvedTarget> wholeThenEach = new ArrayList<>(List.of(whole));
    for (Device device : whole.devices()) {
      wholeThenEach.add(ResolvedTarget.single(device));
      device.cases().forEach(deviceCase -> wholeThenEach.add(ResolvedTarget.single(deviceCase)));
    }
    for (ResolvedTarget target : wholeThenEach) {
      for (Format format : content.formats()) {
        Spec spec = use.spec(content.withFormat(format));
        if (SpecCheck.passes(spec, List.of(target))) {
          return ImagePlanner.plan(name, spec.image(), target);
        }
      }
    }
    // This is reached only if a later format needs a swizzle that the first does not need, and the
    // device cannot swizzle.
    return ImagePlanner.plan(name, use.spec(content).image(), whole);
  }

  /** Checks the encodings of one texture, of which a device needs only one. */
  TextureResult check(List<TextureContent> encodings) {
    List<Spec> specs = use.specs(encodings);
    List<LostDevices> lost = targets.stream().map(t -> lostDevices.get(t, specs)).toList();
    if (encodings.size() > 1) {
      return new TextureResult(lost, findingsOfEncodings(encodings, specs, lost));
    }
    boolean passes = lost.stream().allMatch(LostDevices::leavesShare);
    return new TextureResult(
        lost, List.of(passes ? List.of() : findingsOfFile(encodings.get(0), specs.get(0))));
  }

  /** Returns the findings of a file that does not pass by itself. */
  private List<Finding> findingsOfFile(TextureContent content, Spec spec) {
    List<Finding> findings = specFindings.get(targets, List.of(spec));
    boolean onlyFilterIsMissing =
        findings.stream().allMatch(finding -> finding.field() == ImageField.FEATURES)
            && passes(List.of(use.withNearestFilter().spec(content)));
    List<String> notes =
        onlyFilterIsMissing
            ? List.of("it passes if it is sampled with the nearest filter only")
            : List.of();
    return complete(findings, spec.size(), notes, fixes(List.of(content)));
  }

  private List<List<Finding>> findingsOfEncodings(
      List<TextureContent> encodings, List<Spec> specs, List<LostDevices> lost) {
    List<LostDevices> missed = lost.stream().filter(devices -> !devices.leavesShare()).toList();
    List<List<Finding>> findings =
        missed.isEmpty()
            ? new ArrayList<>(Collections.nCopies(specs.size(), List.of()))
            : findingsOfUncoveredDevices(specs, missed, fixes(encodings));
    Device anyDevice = targets.get(0).devices().get(0);
    for (int i = 0; i < specs.size(); i++) {
      // An encoding that no device could ever use is a mistake, even if the others pass.
      if (FaultCollector.worst(SpecCheck.faults(specs.get(i), anyDevice)) == Verdict.INVALID) {
        findings.set(i, findingsOfFile(encodings.get(i), specs.get(i)));
      }
    }
    return findings;
  }

  /** Says for each encoding why it does not serve the devices that are left without any. */
  private List<List<Finding>> findingsOfUncoveredDevices(
      List<Spec> specs, List<LostDevices> missed, List<String> fixes) {
    List<ResolvedTarget> failing = missed.stream().map(LostDevices::target).toList();
    List<Format> formats = specs.stream().flatMap(s -> s.formats().stream()).distinct().toList();
    // Encodings that differ only in format are like a spec's fallbacks, for which the checker has
    // one sentence. Otherwise each encoding has its own findings, and a note ties them together.
    boolean likeFallbacks =
        specs.stream().map(spec -> spec.candidate(formats.get(0), 1)).distinct().count() == 1;
    List<String> notes =
        likeFallbacks
            ? List.of()
            : missed.stream()
                .map(lost -> uncoveredNotes.computeIfAbsent(lost, TextureChecker::uncoveredNote))
                .toList();
    List<List<Finding>> findings = new ArrayList<>();
    for (Spec spec : specs) {
      Spec checked = likeFallbacks ? spec.withFormats(formats) : spec;
      findings.add(
          complete(specFindings.get(failing, List.of(checked)), spec.size(), notes, fixes));
    }
    return findings;
  }

  private static String uncoveredNote(LostDevices lost) {
    ResolvedTarget target = lost.target();
    int devices = target.members().size();
    String where =
        devices == 1
            ? target.name()
            : WordLists.count(lost.count())
                + (" of the " + WordLists.count(devices) + " devices in " + target.name() + ": ")
                + DeviceGroupNames.describe(target, lost.list());
    return "none of the texture's encodings passes on " + where;
  }

  /** Returns what to export so that a texture passes on this checker's targets. */
  List<String> fixes(List<TextureContent> encodings) {
    return encodings.size() == 1
        ? exports.replacementsFor(encodings.get(0))
        : exports.additionsTo(encodings);
  }

  /** Completes findings that many sizes share with one texture's size, notes and fixes. */
  private List<Finding> complete(
      List<Finding> shared, ImageSize size, List<String> moreNotes, List<String> fixes) {
    List<Finding> findings = new ArrayList<>(shared.size());
    for (Finding finding : shared) {
      List<String> notes = new ArrayList<>(finding.notes());
      notes.replaceAll(size::fillPlaceholders);
      notes.addAll(moreNotes);
      findings.add(
          new Finding(
              finding.verdict(),
              finding.field(),
              finding.vuid(),
              size.fillPlaceholders(finding.reason()),
              finding.targets(),
              notes,
              fixes));
    }
    return distinctFindings.computeIfAbsent(List.copyOf(findings), first -> first);
  }
}
