package dev.imagespec.internal.hint;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.explain.RealDeviceCounts;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.EquivalentDevices;
import dev.imagespec.internal.rules.ViewUsages;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds the uses that an author may not have known to declare. */
public final class HintSearch {
  private static final long LINEAR = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
  private static final long BLITS = VulkanBit.toVk(FormatFeature.BLIT_SRC, FormatFeature.BLIT_DST);

  private enum Use {
    FILTER("filter", "a sampler filters it linearly"),
    BLEND("blend", "a pipeline blends into it"),
    MIPMAPS("mipmaps", "its levels are made by blits");

    final String kind;
    final String condition;

    Use(String kind, String condition) {
      this.kind = kind;
      this.condition = condition;
    }

    /** The features that this use needs of an image; none if it cannot be put to it. */
    long needs(SpecCheck.Pick pick) {
      ImageDescription image = pick.image();
      Format format = format(pick);
      boolean integer = format.isInteger() || (format.hasStencil() && !format.hasDepth());
      return switch (this) {
        // A multisampled image is fetched, never filtered.
        case FILTER ->
            image.has(ImageUsage.SAMPLED) && !integer && image.samples() == 1 ? LINEAR : 0;
        case BLEND ->
            image.has(ImageUsage.COLOR_ATTACHMENT) && !integer
                ? FormatFeature.COLOR_ATTACHMENT_BLEND.vkValue()
                : 0;
        // Blits of integers, depth and stencil take the nearest texel.
        case MIPMAPS ->
            image.mipLevels() == 1
                    || (image.request().usage() & BitMasks.TRANSFER) != BitMasks.TRANSFER
                ? 0
                : BLITS | (integer || format.isDepthOrStencil() ? 0 : LINEAR);
      };
    }

    /** The format that a pick would be put to this use in. */
    Format format(SpecCheck.Pick pick) {
      FormatQuery request = pick.image().request();
      return this == MIPMAPS || request.viewFormats().isEmpty()
          ? request.format()
          : ViewUsages.formatFor(
              this == FILTER
                  ? FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR
                  : FormatFeature.COLOR_ATTACHMENT_BLEND,
              request,
              pick.device());
    }

    /** The features that a pick lacks for this use. */
    long lacking(SpecCheck.Pick pick) {
      long needs = needs(pick);
      return needs == 0
          ? 0
          : needs & ~pick.device().facts().features(format(pick), pick.image().request().tiling());
    }

    boolean isLacking(List<SpecCheck.Pick> picks) {
      for (SpecCheck.Pick pick : picks) {
        if (lacking(pick) != 0) {
          return true;
        }
      }
      return false;
    }
  }

  private static final List<Use> USES = List.of(Use.values());

  private HintSearch() {}

  /**
   * The hints for a spec, from the devices on which it holds.
   *
   * @param targetIsDefault whether the user has named no target
   */
  public static List<Hint> find(
      Spec spec, List<? extends ResolvedTarget> targets, boolean targetIsDefault) {
    if (!SpecCheck.malformed(spec).isEmpty()) {
      return List.of();
    }
    IdentityHashMap<Device, List<SpecCheck.Pick>> picks = new IdentityHashMap<>();
    Set<Use> unpromised = EnumSet.noneOf(Use.class);
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      EquivalentDevices.forEachKind(
          spec,
          target,
          device -> {
            List<SpecCheck.Pick> here = SpecCheck.placedPicks(spec, device);
            for (Use use : USES) {
              if (use.isLacking(here)) {
                unpromised.add(use);
              }
            }
          });
    }
    List<Hint> hints = new ArrayList<>();
    for (Use use : unpromised) {
      hint(
              use,
              spec,
              targets,
              device -> picks.computeIfAbsent(device, d -> SpecCheck.placedPicks(spec, d)))
          .ifPresent(hints::add);
    }
    Hint devices =
        targetIsDefault && SpecCheck.holds(spec, targets) ? DevicesHint.find(spec) : null;
    if (devices != null) {
      hints.add(devices);
    }
    return hints;
  }

  /** No hint where the devices that lack the use are few enough for each target's share. */
  private static Optional<Hint> hint(
      Use use,
      Spec spec,
      List<? extends ResolvedTarget> targets,
      Function<Device, List<SpecCheck.Pick>> picks) {
    List<String> failing = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Set<Format> formats = new LinkedHashSet<>();
    long needs = 0;
    long lacking = 0;
    for (ResolvedTarget target : SurfaceTargets.forSpec(spec, targets)) {
      TargetCoverage using = TargetCoverage.losing(target, d -> use.isLacking(picks.apply(d)));
      if (using.lost().isEmpty()
          || TargetCoverage.losing(target, d -> !using.covers(d) || picks.apply(d).isEmpty())
              .reachesShare()) {
        continue;
      }
      failing.add(target.name());
      if (using.devices() > 1) {
        notes.add(RealDeviceCounts.line(Verdict.UNPROVEN, using, ""));
      }
      for (Device device : target.devices()) {
        for (SpecCheck.Pick pick : picks.apply(device)) {
          if (use.lacking(pick) != 0) {
            formats.add(use.format(pick));
            needs |= use.needs(pick);
            lacking |= use.lacking(pick);
          }
        }
      }
    }
    if (failing.isEmpty()) {
      return Optional.empty();
    }
    Spec declared = spec.with(spec.image().withFeatures(spec.image().features() | needs));
    String member =
        "features = " + WordLists.array(FormatFeature.fromVk(declared.image().features()));
    notes.add("if " + use.condition + ", declare " + member);
    List<String> fixes = List.of(member);
    if (!SpecCheck.holds(declared, targets)) {
      FixSearch search = FixSearch.search(declared, new TargetFixVerifier(targets));
      search.notes().forEach(note -> notes.add("then, " + note));
      fixes = search.texts().stream().map(fix -> fix + ", " + member).toList();
    }
    String reason =
        WordLists.join(formats, "or")
            + " with "
            + WordLists.and(FormatFeature.fromVk(lacking))
            + " is not guaranteed by "
            + WordLists.and(failing);
    return Optional.of(new Hint(use.kind, ImageField.FORMAT, reason, notes, fixes));
  }
}
