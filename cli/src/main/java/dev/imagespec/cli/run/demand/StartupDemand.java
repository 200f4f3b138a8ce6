package dev.imagespec.cli.run.demand;

import dev.imagespec.cli.run.search.Demand;
import dev.imagespec.internal.resolve.SimulatedStartup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Vulkan version, an extension or a feature with which a run created a logical device.
 *
 * @param name such as "1.2", "VK_KHR_swapchain" or "geometryShader"
 */
public record StartupDemand(Kind kind, String name) implements Demand<RunDevice> {
  public enum Kind {
    VERSION,
    EXTENSION,
    FEATURE
  }

  private static final Shortfall MISSING =
      new Shortfall("missing", /* noticeable= */ true, /* certain= */ true);

  static StartupDemand version(int minor) {
    return new StartupDemand(Kind.VERSION, "1." + minor);
  }

  @Override
  public boolean isEnabledAtStart() {
    return true;
  }

  @Override
  public @Nullable Shortfall shortfallOf(RunDevice device) {
    SimulatedStartup offered = device.startup();
    boolean isOffered =
        switch (kind) {
          case VERSION -> offered.minorVersion() >= Integer.parseInt(name.substring(2));
          case EXTENSION -> offered.mayHaveExtension(name);
          case FEATURE -> offered.mayHaveFeature(name);
        };
    return isOffered ? null : MISSING;
  }

  /** Returns the option of a target that keeps the devices which meet this demand. */
  public String asFilter() {
    return switch (kind) {
      case VERSION -> ":vulkan=" + name;
      case EXTENSION -> ":extension=" + name;
      case FEATURE -> ":feature=" + name;
    };
  }

  /** Keeps only the lowest version, since a device without it lacks the higher ones too. */
  public static List<StartupDemand> withoutImpliedVersions(List<StartupDemand> lacked) {
    return lacked.stream()
        .filter(demand -> lacked.stream().noneMatch(demand::isHigherVersionThan))
        .toList();
  }

  private boolean isHigherVersionThan(StartupDemand other) {
    return kind == Kind.VERSION && other.kind == Kind.VERSION && name.compareTo(other.name) > 0;
  }

  @Override
  public String toString() {
    return kind == Kind.VERSION ? "Vulkan " + name : name;
  }
}
