package dev.imagespec.agent.simulate;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.resolve.TargetResolver;
import dev.imagespec.internal.text.FailureText;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts the simulation that the system properties ask for. Unlike the rest of the agent, it ends
 * the program when it fails, because a run that silently simulated nothing would mislead.
 */
public final class Simulation {
  private static final String TARGET = "imagespec.simulate";

  /** Picks one device of the target by its exact name. {@code imagespec run} uses this. */
  private static final String DEVICE = "imagespec.simulate.device";

  /** Picks one of the kinds of device that a profile allows, counted from 1. */
  private static final String CASE = "imagespec.simulate.case";

  /** The system properties that belong to the simulation. */
  public static final List<String> OPTIONS = List.of(TARGET, DEVICE, CASE);

  private static final int EXIT_CODE = 2;

  private static volatile Consumer<String> gapListener = sentence -> {};
  private static volatile Consumer<String> alternativeListener = sentence -> {};

  private final String targetText;
  private final @Nullable String deviceName;
  private final @Nullable String caseNumber;
  private final String baseDir;
  private @Nullable SimulatedDevice device;

  private Simulation(Properties options) {
    targetText = options.getProperty(TARGET, "").strip();
    deviceName = options.getProperty(DEVICE);
    caseNumber = options.getProperty(CASE);
    baseDir = options.getProperty("imagespec.baseDir", "").strip();
  }

  /** Returns null if no simulation is asked for. */
  public static @Nullable Simulation start(Properties options, Instrumentation instrumentation) {
    if (OPTIONS.stream().noneMatch(options::containsKey)) {
      return null;
    }
    Simulation simulation = new Simulation(options);
    VulkanLibraryHook.install(simulation, instrumentation);
    // "imagespec run" hands the agent to build tools too, which must stay quick and silent. There
    // the device is chosen only when a JVM first loads Vulkan.
    if (!options.containsKey("imagespec.run")) {
      simulation.device();
    }
    return simulation;
  }

  /** Returns the target that consists of the simulated device. */
  public ResolvedTarget target() {
    return device().asTarget();
  }

  /**
   * Sets who is told, in a sentence, when the program has to be shown something that the simulated
   * device lacks, or is stopped because the simulation failed. Such a run does not tell what the
   * program would do on that device.
   */
  public static void onGap(Consumer<String> listener) {
    gapListener = listener;
  }

  /**
   * Sets who is told, in a sentence, when the program looks for a format that the simulated device
   * has in place of a hidden one, and the real GPU lacks it. If the program then fails, the failure
   * says nothing about that device.
   */
  public static void onMissingAlternative(Consumer<String> listener) {
    alternativeListener = listener;
  }

  private synchronized SimulatedDevice device() {
    if (device == null) {
      try {
        SimulatedDevice chosen = SimulatedDevice.choose(resolveTarget(), deviceName);
        device = caseNumber == null ? chosen : chosen.inCase(caseNumber);
      } catch (RuntimeException failure) {
        throw stopProgram(failure);
      }
      SimulationLog.say("simulating " + device.describe());
    }
    return device;
  }

  private ResolvedTarget resolveTarget() {
    if (targetText.isEmpty()) {
      throw new IllegalArgumentException("name a target, such as gpuinfo-pc:name=radeon");
    }
    TargetResolver resolver = new TargetResolver(Path.of(baseDir), Simulation::noLocalGpu);
    List<ResolvedTarget> targets = resolver.resolveAll(List.of(targetText));
    resolver.takeNotes().forEach(note -> System.err.println("imagespec agent: note: " + note));
    if (targets.size() > 1) {
      throw new IllegalArgumentException(
          "a program runs as one device, but " + targets.size() + " targets are named");
    }
    return targets.get(0);
  }

  private static List<Device> noLocalGpu() {
    throw new IllegalArgumentException(
        "the program already runs on this machine's GPU; name another device");
  }

  /** Takes LWJGL's class {@code VK} and the Vulkan library, and returns the library's stand-in. */
  Object replaceLibrary(Class<?> vk, Object library) {
    SimulatedDevice simulated = device();
    SimulationLog log =
        new SimulationLog(
            simulated.name(),
            gap -> gapListener.accept(gap),
            missing -> alternativeListener.accept(missing));
    try {
      return new SimulatedLibrary(new LwjglReflection(vk), simulated, log).inPlaceOf(library);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError failure) {
      throw stopProgram(failure);
    }
  }

  /**
   * Ends the JVM at once, since exit hooks could wait for a lock that this thread has inside LWJGL
   * or the driver. The result only lets a caller write {@code throw}.
   */
  static IllegalStateException stopProgram(Throwable failure) {
    String cause =
        failure instanceof IllegalArgumentException
            ? FailureText.describe(failure)
            : FailureText.describeUnexpected(failure);
    SimulationLog.say("the program is stopped, because -D" + TARGET + " failed: " + cause);
    gapListener.accept("the simulation failed: " + cause);
    Runtime.getRuntime().halt(EXIT_CODE);
    return new IllegalStateException(cause, failure);
  }
}
