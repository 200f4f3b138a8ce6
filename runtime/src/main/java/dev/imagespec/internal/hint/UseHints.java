package dev.imagespec.internal.hint;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageTiling;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.explain.RealDeviceCounts;
import dev.imagespec.internal.fix.AdviceNote;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.fix.SpecAdvice;
import dev.imagespec.internal.fix.SpecChange;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the {@link LikelyUse}s that a spec does not declare and its targets do not promise. */
final class UseHints {
  private static final List<LikelyUse> USES = List.of(LikelyUse.values());

  private final Spec spec;
  private final List<? extends ResolvedTarget> targets;
  private final IdentityHashMap<Device, List<SpecCheck.ChosenImage>> picks =
      new IdentityHashMap<>();

  private UseHints(Spec spec, List<? extends ResolvedTarget> targets) {
    this.spec = spec;
    this.targets = targets;
  }

  static List<Hint> find(Spec spec, List<? extends ResolvedTarget> targets) {
    UseHints search = new UseHints(spec, targets);
    List<Hint> hints = new ArrayList<>();
    for (LikelyUse use : search.usesMissingAnywhere()) {
      search.hintFor(use).ifPresent(hints::add);
    }
    return hints;
  }

  /** Most specs get no hint, and one device of each kind is enough to tell that. */
  private Set<LikelyUse> usesMissingAnywhere() {
    Set<LikelyUse> missing = EnumSet.noneOf(LikelyUse.class);
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      EquivalentDevices.forEachKind(
          spec,
          target,
          device -> {
            List<SpecCheck.ChosenImage> here = SpecCheck.placedPicks(spec, device);
            for (LikelyUse use : USES) {
              if (use.isMissingFromAny(here)) {
                missing.add(use);
              }
            }
          });
    }
    return missing;
  }

  private List<SpecCheck.ChosenImage> picksOn(Device device) {
    return picks.computeIfAbsent(device, d -> SpecCheck.placedPicks(spec, d));
  }

  private Optional<Hint> hintFor(LikelyUse use) {
    List<TargetCoverage> affected =
        AffectedTargets.find(
            spec,
            targets,
            device -> !picksOn(device).isEmpty(),
            device -> use.isMissingFromAny(picksOn(device)));
    if (affected.isEmpty()) {
      return Optional.empty();
    }
    List<AdviceNote> notes = new ArrayList<>();
    Set<Format> formats = new LinkedHashSet<>();
    long needed = 0;
    long missing = 0;
    for (TargetCoverage coverage : affected) {
      if (coverage.devices() > 1) {
        notes.add(AdviceNote.plain(RealDeviceCounts.line(Verdict.UNPROVEN, coverage, "")));
      }
      for (Device device : coverage.target().devices()) {
        for (SpecCheck.ChosenImage pick : picksOn(device)) {
          if (use.missingFeatures(pick) != 0) {
            formats.add(use.format(pick));
            needed |= use.neededFeatures(pick);
            missing |= use.missingFeatures(pick);
          }
        }
      }
    }
    String reason =
        WordLists.join(formats, "or")
            + " with "
            + WordLists.and(FormatFeature.fromVk(missing))
            + (spec.request().tiling() == ImageTiling.LINEAR ? " in LINEAR tiling" : "")
            + " is not guaranteed by "
            + AffectedTargets.names(affected);
    return Optional.of(new Hint(use.kind, ImageField.FORMAT, reason, advise(use, needed, notes)));
  }

  /**
   * Advises to declare the use. That alone is the fix if a later format of the spec has the needed
   * features. Otherwise the spec would then be refused, and the advice says how to mend that too.
   */
  private SpecAdvice advise(LikelyUse use, long needed, List<AdviceNote> counts) {
    Spec declared = spec.with(spec.image().withFeatures(spec.image().features() | needed));
    SpecChange declaration = SpecChange.between(spec, declared);
    List<AdviceNote> notes = new ArrayList<>(counts);
    notes.add(new AdviceNote("if " + use.condition + ", declare ", declaration, ""));
    if (SpecCheck.passes(declared, targets)) {
      return new SpecAdvice(List.of(declaration), notes);
    }
    SpecAdvice further = FixSearch.search(declared, new TargetFixVerifier(targets));
    List<AdviceNote> keepingTheUse =
        further.notes().stream()
            .filter(note -> !note.change().changes(ImageField.FEATURES))
            .toList();
    notes.addAll(keepingTheUse);
    if (further.fixes().isEmpty() && keepingTheUse.isEmpty()) {
      notes.add(
          AdviceNote.plain(
              "no similar format would pass either, so the program may instead look at"
                  + " formatFeatures() at run time and do without the feature where it is missing"));
    }
    return new SpecAdvice(
        further.fixes().stream().map(fix -> fix.plus(declaration)).toList(), notes);
  }
}
