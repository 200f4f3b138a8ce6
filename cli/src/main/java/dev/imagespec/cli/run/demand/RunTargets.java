package dev.imagespec.cli.run.demand;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.resolve.StartupSupport;
import dev.imagespec.internal.resolve.TargetResolver;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** The targets of one search. A device that several of them choose from one fleet counts once. */
public final class RunTargets {
  private final TargetResolver resolver;
  private final List<ResolvedTarget> targets;
  private final IdentityHashMap<TargetDevice, List<RunDevice>> byMember = new IdentityHashMap<>();

  /** Resolves some lists of targets. A bad one throws {@link IllegalArgumentException}. */
  public RunTargets(TargetResolver resolver, List<String> lists) {
    this.resolver = resolver;
    targets = resolver.resolveAll(lists);
    for (ResolvedTarget target : targets) {
      String text = resolver.sourceOf(target);
      ResolvedTarget whole = resolver.resolve(text);
      RunDevice.Source source = new RunDevice.Source(text, whole, StartupSupport.forTarget(whole));
      Set<TargetDevice> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
      chosen.addAll(target.members());
      for (int index = 0; index < whole.members().size(); index++) {
        TargetDevice member = whole.members().get(index);
        if (chosen.contains(member)) {
          byMember.putIfAbsent(member, RunDevice.forMember(source, index));
        }
      }
    }
  }

  public TargetResolver resolver() {
    return resolver;
  }

  public List<ResolvedTarget> targets() {
    return targets;
  }

  /** Returns the devices that a member of one of the targets stands for. */
  public List<RunDevice> devicesOf(TargetDevice member) {
    return requireNonNull(byMember.get(member));
  }

  /** Returns every device once. The newest reports come first, so they stand for their groups. */
  public List<RunDevice> devices() {
    return targets.stream()
        .flatMap(target -> target.members().stream())
        .flatMap(member -> devicesOf(member).stream())
        .distinct()
        .sorted(Comparator.comparingInt(device -> -device.member().identity().report()))
        .toList();
  }
}
