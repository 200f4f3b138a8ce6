package dev.imagespec.internal.observe;

import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.report.StartupSummary;
import dev.imagespec.internal.resolve.SimulatedStartup;
import dev.imagespec.internal.resolve.StartupSupport;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Tells which devices of a target have the version, the extensions and the features that a run
 * enabled. Those are called startable. The others might still start the program, since it may
 * enable only what it finds.
 */
final class StartableDevices {
  /** A single odd report, such as one with a feature but not its formats, must not hide a note. */
  private static final double NEARLY_ALL = 0.95;

  /**
   * One enabled thing that some devices lack.
   *
   * @param option the target option that keeps the devices which have it
   * @param lacking indices into the target's members
   */
  private record Requirement(String name, String option, BitSet lacking) {}

  private final ResolvedTarget target;
  private final List<SimulatedStartup> devices;

  /** The one that most devices lack comes first. */
  private final List<Requirement> requirements = new ArrayList<>();

  private final BitSet lackingAny = new BitSet();

  StartableDevices(ResolvedTarget target, EnabledAtStart enabled) {
    this.target = target;
    StartupSupport support = StartupSupport.forTarget(target);
    devices = target.members().stream().map(m -> new SimulatedStartup(support, m)).toList();
    int minor = enabled.minorVersion();
    add("Vulkan 1." + minor, "vulkan=1." + minor, device -> device.minorVersion() >= minor);
    for (String name : enabled.extensions()) {
      add(name, "extension=" + name, device -> device.mayHaveExtension(name));
    }
    for (String name : enabled.features()) {
      add(name, "feature=" + name, device -> device.mayHaveFeature(name));
    }
    requirements.sort(Comparator.comparingInt(required -> -required.lacking().cardinality()));
  }

  private void add(String name, String option, Predicate<SimulatedStartup> has) {
    BitSet lacking = new BitSet();
    for (int i = 0; i < devices.size(); i++) {
      lacking.set(i, !has.test(devices.get(i)));
    }
    if (!lacking.isEmpty()) {
      requirements.add(new Requirement(name, option, lacking));
      lackingAny.or(lacking);
    }
  }

  ResolvedTarget target() {
    return target;
  }

  StartupSummary summary() {
    List<StartupSummary.Cost> costs = new ArrayList<>();
    for (Requirement required : requirements) {
      costs.add(new StartupSummary.Cost(required.name(), required.lacking().cardinality()));
    }
    int startable = devices.size() - lackingAny.cardinality();
    // A filter that keeps every device is of no use, and one that keeps none is an error.
    boolean filters = startable > 0 && !requirements.isEmpty();
    return new StartupSummary(startable, costs, filters ? filter(explain(lackingAny)) : "");
  }

  /** Returns a note if all or nearly all devices that a finding blames are not startable. */
  Optional<String> noteFor(ObservedFinding seen) {
    Spec spec = seen.spec();
    if (spec == null || lackingAny.isEmpty() || !seen.finding().targets().contains(target.name())) {
      return Optional.empty();
    }
    List<TargetDevice> members = SurfaceTargets.forSpec(spec, target).members();
    IdentityHashMap<Device, Boolean> verdicts = new IdentityHashMap<>();
    BitSet blamed = new BitSet();
    for (int i = 0; i < members.size(); i++) {
      if (verdicts.computeIfAbsent(members.get(i).device(), seen::blames)) {
        blamed.set(i);
      }
    }
    int total = blamed.cardinality();
    blamed.and(lackingAny);
    boolean nearlyAll = total > 0 && blamed.cardinality() >= NEARLY_ALL * total;
    return nearlyAll ? Optional.of(describe(blamed, total)) : Optional.empty();
  }

  /** Takes the blamed devices that are not startable, and the number of all blamed devices. */
  private String describe(BitSet blamed, int total) {
    List<Requirement> causes = explain(blamed);
    int count = blamed.cardinality();
    String some = count == total ? "all " : WordLists.count(count) + " of the ";
    String subject =
        total == 1
            ? "the one such device of " + target.name() + " lacks "
            : some + WordLists.count(total) + " such devices of " + target.name() + " lack ";
    String text =
        subject
            + WordLists.join(causes.stream().map(Requirement::name).toList(), "or")
            + ", which this run enabled; if the program requires that, it never starts there";
    return lackingAny.cardinality() == devices.size()
        ? text
        : text + ", and the target should be " + filter(causes);
  }

  /** Picks few requirements such that each of some devices lacks one, the most telling first. */
  private List<Requirement> explain(BitSet lacking) {
    BitSet unexplained = (BitSet) lacking.clone();
    List<Requirement> picked = new ArrayList<>();
    while (!unexplained.isEmpty()) {
      Requirement best = requirements.get(0);
      for (Requirement required : requirements) {
        if (countBoth(required.lacking(), unexplained) > countBoth(best.lacking(), unexplained)) {
          best = required;
        }
      }
      picked.add(best);
      unexplained.andNot(best.lacking());
    }
    return picked;
  }

  private static int countBoth(BitSet some, BitSet others) {
    BitSet both = (BitSet) some.clone();
    both.and(others);
    return both.cardinality();
  }

  /** Returns the target's text with options that keep the devices which meet some requirements. */
  private String filter(List<Requirement> required) {
    String options = required.stream().map(one -> ":" + one.option()).collect(Collectors.joining());
    // A target takes only one version. The enabled one is higher, or no device would lack it.
    String name = target.name();
    return (options.contains(":vulkan=") ? name.replaceFirst(":vulkan=[\\d.]+", "") : name)
        + options;
  }
}
