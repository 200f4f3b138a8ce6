package dev.imagespec.generated;

import dev.imagespec.Finding;
import dev.imagespec.FormatChoice;
import dev.imagespec.ImageField;
import dev.imagespec.ImageSetCapabilities;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.device.Gpu;
import dev.imagespec.internal.driver.DeviceCreateInfoEditor;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.SetRequirements;
import dev.imagespec.internal.plan.WindowTargets;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;

/** The logic of every generated class of a set. Immutable and thread-safe. */
public abstract class DeclaredSet implements ImageSetCapabilities {
  /** One spec of a set. */
  public static final class Entry {
    private final String name;
    private final Spec spec;
    private final boolean optional;

    private Entry(String name, Spec spec, boolean optional) {
      this.name = name;
      this.spec = spec;
      this.optional = optional;
    }

    /** Returns the entry of a spec with {@link FormatChoice#CALLER}, which needs every format. */
    public Entry everyFormat() {
      return new Entry(name, spec.with(FormatChoice.CALLER), optional);
    }
  }

  /** How the images of a set fare on a target, each by itself. */
  private record CheckedImages(
      ResolvedTarget target,
      int count,
      Map<String, List<Finding>> findings,
      Map<String, List<Finding>> optionalFindings,
      List<SetRequirements.Demand> demands) {}

  /** The same set on a logical device for which the program enables some names itself. */
  private static final class WithProgramsOwn extends DeclaredSet {
    WithProgramsOwn(CheckedImages images, Set<String> programsOwn) {
      super(images, programsOwn);
    }
  }

  private final CheckedImages images;
  private final SetRequirements requirements;
  private final Map<String, List<Finding>> findings;
  private final Map<String, List<Finding>> optionalFindings;

  /** Checks the specs on a target. On a GPU, a swapchain is judged without a surface. */
  protected DeclaredSet(Target target, Entry... entries) {
    this(
        check(target, () -> WindowTargets.beforeSurface(ResolvedTarget.from(target)), entries),
        Set.of());
  }

  /** Checks the specs on a GPU, and its swapchains on a {@code VkSurfaceKHR} too. */
  protected DeclaredSet(Gpu gpu, long surface, Entry... entries) {
    this(check(gpu, () -> WindowTargets.read(gpu, surface), entries), Set.of());
  }

  private DeclaredSet(CheckedImages images, Set<String> programsOwn) {
    this.images = images;
    requirements = new SetRequirements(images.demands(), programsOwn, images.target());
    findings = new LinkedHashMap<>(images.findings());
    optionalFindings = new LinkedHashMap<>(images.optionalFindings());
    for (SetRequirements.Conflict conflict : requirements.conflicts()) {
      boolean required = conflict.demand().priority() == SetRequirements.Priority.REQUIRED_IMAGE;
      (required ? findings : optionalFindings)
          .putIfAbsent(conflict.demand().image(), List.of(conflict.finding()));
    }
  }

  private static CheckedImages check(
      Target target, Supplier<ResolvedTarget> forSwapchains, Entry[] entries) {
    CheckedImages images =
        new CheckedImages(
            ResolvedTarget.from(target),
            entries.length,
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new ArrayList<>());
    for (Entry entry : entries) {
      Spec spec = entry.spec;
      ResolvedTarget devices = spec.isSwapchain() ? forSwapchains.get() : images.target();
      List<Finding> found = SpecFindings.check(spec, List.of(devices));
      if (!found.isEmpty()) {
        (entry.optional ? images.optionalFindings() : images.findings())
            .put(entry.name, List.copyOf(found));
      }
      images
          .demands()
          .addAll(SetRequirements.collectDemands(entry.name, spec, entry.optional, devices));
    }
    return images;
  }

  /** Returns the entry of an image that the program cannot do without. */
  protected static Entry required(Declaration image) {
    return new Entry(image.name, image.spec, false);
  }

  /** Returns the entry of a swapchain that the program cannot do without. */
  protected static Entry required(SwapchainDeclaration swapchain) {
    return new Entry(swapchain.name, swapchain.spec, false);
  }

  /** Returns the entry of an image that the program copes without. */
  protected static Entry optional(Declaration image) {
    return new Entry(image.name, image.spec, true);
  }

  /** Returns the entry of a swapchain that the program copes without. */
  protected static Entry optional(SwapchainDeclaration swapchain) {
    return new Entry(swapchain.name, swapchain.spec, true);
  }

  @Override
  public final boolean isSupported() {
    return findings.isEmpty();
  }

  @Override
  public final Map<String, List<Finding>> findings() {
    return Collections.unmodifiableMap(findings);
  }

  @Override
  public final Map<String, List<Finding>> optionalFindings() {
    return Collections.unmodifiableMap(optionalFindings);
  }

  @Override
  public final String explain() {
    List<String> lines = new ArrayList<>(List.of(toString()));
    findings.forEach((name, found) -> addReasons(lines, name, found));
    optionalFindings.forEach((name, found) -> addReasons(lines, name + " (optional)", found));
    return String.join("\n", lines);
  }

  /** Without the fixes and rules, which a player cannot act on. */
  private static void addReasons(List<String> lines, String name, List<Finding> found) {
    for (Finding finding : found) {
      lines.add("[" + finding.verdict().label() + "] " + name + ": " + finding.reason());
    }
  }

  @Override
  public final Set<String> requiredFeatures() {
    return requirements.features();
  }

  @Override
  public final Set<String> requiredExtensions() {
    return requirements.extensions();
  }

  @Override
  public final ImageSetCapabilities given(VkDeviceCreateInfo createInfo) {
    return new WithProgramsOwn(images, DeviceCreateInfoEditor.enabledNames(createInfo));
  }

  @Override
  public final VkDeviceCreateInfo enable(MemoryStack stack, VkDeviceCreateInfo createInfo) {
    ImageSetCapabilities onDevice = given(createInfo);
    onDevice
        .findings()
        .forEach(
            (image, found) -> {
              // The program has been told that it can use this image, so it must not go unnoticed.
              if (!findings.containsKey(image)) {
                throw new UnsupportedImageException(image, found);
              }
            });
    DeviceCreateInfoEditor.enable(
        stack, createInfo, onDevice.requiredExtensions(), onDevice.requiredFeatures());
    return createInfo;
  }

  @Override
  public final String toString() {
    // An image that only loses an optional usage is still supported.
    long lost =
        Stream.concat(findings.values().stream(), optionalFindings.values().stream())
            .filter(found -> found.get(0).field() != ImageField.OPTIONAL_USAGE)
            .count();
    return images.target().name()
        + " supports "
        + (images.count() - lost)
        + " of "
        + images.count()
        + (images.count() == 1 ? " image" : " images");
  }
}
