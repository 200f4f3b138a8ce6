package dev.imagespec.cli.run;

import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.cli.run.demand.RunTargets;
import dev.imagespec.cli.run.demand.StartupDemand;
import dev.imagespec.cli.run.output.TargetResult;
import dev.imagespec.cli.run.search.DeviceOutcome;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.internal.surface.SurfaceTargets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Finds the targets on which {@code ObservedImages.java} compiles. Each is one of the user's, with
 * filters for the devices that the program declines, and with a lower share where images fail.
 */
final class DeclarationTargets {
  private final RunTargets targets;
  private final TargetResolver resolver;
  private final List<StartupDemand> enabled;
  private final List<Spec> required;

  /**
   * Prepares the search.
   *
   * @param enabled what the first run enabled
   * @param required the specs that are not optional
   */
  DeclarationTargets(RunTargets targets, List<StartupDemand> enabled, List<Spec> required) {
    this.targets = targets;
    this.enabled = enabled;
    this.required = required;
    resolver = targets.resolver();
  }

  /** Returns a target without the devices that the program declines, unless that is all of them. */
  ResolvedTarget withoutDeclined(TargetResult result) {
    ResolvedTarget target = result.target();
    if (result.count(DeviceOutcome.DECLINED) == target.members().size()) {
      return target;
    }
    String options = optionsOf(target);
    for (StartupDemand demand : filters(result)) {
      boolean isVersion = demand.kind() == StartupDemand.Kind.VERSION;
      options = (isVersion ? without(options, "vulkan") : options) + demand.asFilter();
    }
    return resolver.resolve(resolver.sourceOf(target) + options);
  }

  /** Spells a target with a share that the specs reach. Returns nothing if they reach none. */
  Optional<String> withReachedShare(ResolvedTarget target) {
    String source = resolver.sourceOf(target);
    int passing = countPassing(target);
    if (passing >= TargetSubset.needed(target)) {
      return Optional.of(source + optionsOf(target));
    }
    int tenths = 1000 * passing / target.members().size();
    String share = tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
    return tenths == 0
        ? Optional.empty()
        : Optional.of(source + without(optionsOf(target), "share") + ":share=" + share);
  }

  /** A target's name is that of its fleet or folder, followed by its options. */
  private String optionsOf(ResolvedTarget target) {
    return target.name().substring(resolver.resolve(resolver.sourceOf(target)).name().length());
  }

  private static String without(String options, String name) {
    return options.replaceFirst(":" + name + "=[\\d.]+", "");
  }

  /** Picks few demands that only declined devices miss, and that together most of those miss. */
  private List<StartupDemand> filters(TargetResult result) {
    List<RunDevice> declined = new ArrayList<>();
    List<StartupDemand> candidates = new ArrayList<>(enabled);
    for (var group : result.groups()) {
      for (TargetDevice member : group.devices()) {
        RunDevice device = targets.devicesOf(member).get(0);
        if (group.outcome() == DeviceOutcome.DECLINED) {
          declined.add(device);
        } else {
          candidates.removeIf(demand -> demand.shortfallOf(device) != null);
        }
      }
    }
    List<StartupDemand> picked = new ArrayList<>();
    while (true) {
      Optional<StartupDemand> best =
          candidates.stream()
              .filter(demand -> countLacking(demand, declined) > 0)
              .max(Comparator.comparingLong(demand -> countLacking(demand, declined)));
      if (best.isEmpty()) {
        return picked;
      }
      picked.add(best.get());
      declined.removeIf(device -> best.get().shortfallOf(device) != null);
    }
  }

  private static long countLacking(StartupDemand demand, List<RunDevice> devices) {
    return devices.stream().filter(device -> demand.shortfallOf(device) != null).count();
  }

  private int countPassing(ResolvedTarget target) {
    BitSet failing = new BitSet();
    for (Spec spec : required) {
      List<TargetDevice> members = SurfaceTargets.forSpec(spec, target).members();
      IdentityHashMap<Device, Boolean> passes = new IdentityHashMap<>();
      for (int i = 0; i < members.size(); i++) {
        if (!passes.computeIfAbsent(
            members.get(i).device(), device -> SpecCheck.allPass(spec.obligations(), device))) {
          failing.set(i);
        }
      }
    }
    return target.members().size() - failing.cardinality();
  }
}
