package dev.imagespec.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Finding;
import dev.imagespec.FormatChoice;
import dev.imagespec.ImageField;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.explain.FindingMerger;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.rules.DeviceCreationRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What one logical device must enable for all the images of a set.
 *
 * <p>That is not simply the union of what each image needs, because Vulkan forbids some features
 * together. A GPU may support both a density map and a shading rate image, but a logical device can
 * use only one of them. So the names are granted in order: first those that the program has enabled
 * itself, then those of the required images, and then those of optional images and optional usages.
 * An image whose needs conflict with what is already granted gets none of them, and gets a finding.
 */
public final class SetRequirements {
  /** How much a set depends on a demand, in the order in which demands are granted. */
  public enum Priority {
    REQUIRED_IMAGE,
    OPTIONAL_IMAGE,
    OPTIONAL_USAGE
  }

  /** What one image, or the optional usages of one image, need enabled. */
  public record Demand(String image, Priority priority, DeviceRequirements needs) {}

  /** A demand that was not granted, with the reason. */
  public record Conflict(Demand demand, Finding finding) {}

  private final Set<String> features = new TreeSet<>();
  private final Set<String> extensions = new TreeSet<>();
  private final List<Conflict> conflicts = new ArrayList<>();

  /**
   * Grants as many demands as can be.
   *
   * @param programsOwn the features and extensions that the program has enabled itself
   */
  public SetRequirements(List<Demand> demands, Set<String> programsOwn, ResolvedTarget target) {
    // Rule 04451 applies even if the device supports none of the images.
    if (target.devices().stream().anyMatch(d -> d.facts().hasExtension(DeviceFacts.PORTABILITY))) {
      extensions.add(DeviceFacts.PORTABILITY);
    }
    Map<String, String> wantedBy = new HashMap<>();
    programsOwn.forEach(name -> wantedBy.put(name, "the program enables"));
    for (Demand demand : demands.stream().sorted(Comparator.comparing(Demand::priority)).toList()) {
      if (conflicts.stream().anyMatch(c -> c.demand().image().equals(demand.image()))) {
        continue;
      }
      Set<String> names = demand.needs().names();
      DeviceCreationRules.Exclusion exclusion =
          DeviceCreationRules.findExclusion(names, wantedBy.keySet());
      if (exclusion == null) {
        features.addAll(demand.needs().features());
        extensions.addAll(demand.needs().extensions());
        names.forEach(name -> wantedBy.putIfAbsent(name, demand.image() + " needs"));
      } else {
        String rival = requireNonNull(wantedBy.get(exclusion.second()));
        conflicts.add(new Conflict(demand, describe(demand, exclusion, rival, target)));
      }
    }
  }

  /**
   * Returns what a spec's image demands on a target, for every format and sample count that the
   * program may go on to choose. A spec that does not pass demands nothing.
   */
  public static List<Demand> collectDemands(
      String image, Spec spec, boolean optional, ResolvedTarget target) {
    DeviceRequirements all = DeviceRequirements.NONE;
    Set<String> withoutOptionalUsage = new TreeSet<>();
    for (SpecChoice choice : possibleChoices(spec, target)) {
      List<Device> devices = choice.target().devices();
      ImageDescription chosen = choice.image();
      all = all.plus(DeviceRequirements.collect(chosen, devices));
      if (spec.optionalUsage() != 0) {
        ImageDescription plain = chosen.with(chosen.request().withUsage(spec.request().usage()));
        withoutOptionalUsage.addAll(DeviceRequirements.collect(plain, devices).features());
      }
    }
    Priority priority = optional ? Priority.OPTIONAL_IMAGE : Priority.REQUIRED_IMAGE;
    if (spec.optionalUsage() == 0) {
      return List.of(new Demand(image, priority, all));
    }
    // The image is created with its optional usages in any case. Their features may give way, but
    // not the extensions that define them, nor the features that creating the image takes.
    Set<String> kept = new TreeSet<>(all.features());
    kept.removeIf(
        feature ->
            DeviceCreationRules.excludesAnything(feature)
                && !withoutOptionalUsage.contains(feature));
    return List.of(
        new Demand(image, priority, new DeviceRequirements(kept, all.extensions())),
        new Demand(image, Priority.OPTIONAL_USAGE, all));
  }

  private static List<SpecChoice> possibleChoices(Spec spec, ResolvedTarget target) {
    // The caller or the surface picks the format later, so the device must be ready for each.
    List<Spec> variants =
        spec.choice() == FormatChoice.CALLER || spec.isSwapchain()
            ? spec.formats().stream().map(format -> spec.withFormats(List.of(format))).toList()
            : List.of(spec);
    List<SpecChoice> choices = new ArrayList<>();
    for (Spec variant : variants) {
      SpecChoice first = SpecChoice.choose(variant, target);
      if (first != null) {
        first.sampleCounts().forEach(samples -> choices.add(first.withSamples(samples)));
      }
    }
    return choices;
  }

  private static Finding describe(
      Demand demand, DeviceCreationRules.Exclusion exclusion, String rival, ResolvedTarget target) {
    boolean ofUsage = demand.priority() == Priority.OPTIONAL_USAGE;
    FaultCollector out = new FaultCollector();
    out.invalid(
        exclusion.rule(),
        ofUsage ? ImageField.OPTIONAL_USAGE : ImageField.USAGE,
        (ofUsage ? "an optional usage of this image" : "this image")
            + " needs "
            + exclusion.first()
            + ", which cannot be enabled together with the "
            + exclusion.second()
            + " that "
            + rival);
    return FindingMerger.plain(out.list(), target.name()).get(0);
  }

  public Set<String> features() {
    return Collections.unmodifiableSet(features);
  }

  public Set<String> extensions() {
    return Collections.unmodifiableSet(extensions);
  }

  public List<Conflict> conflicts() {
    return Collections.unmodifiableList(conflicts);
  }
}
