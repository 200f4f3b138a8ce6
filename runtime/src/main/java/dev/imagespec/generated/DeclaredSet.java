package dev.imagespec.generated;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.ImageSetCapabilities;
import dev.imagespec.Target;
import dev.imagespec.device.Gpu;
import dev.imagespec.internal.driver.DeviceCreateInfoEditor;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.DeviceRequirements;
import dev.imagespec.internal.plan.SpecChoice;
import dev.imagespec.internal.plan.WindowTargets;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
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

  private final String targetName;
  private final int images;
  private final Map<String, List<Finding>> findings = new LinkedHashMap<>();
  private final Map<String, List<Finding>> optionalFindings = new LinkedHashMap<>();
  private final Set<String> features = new TreeSet<>();
  private final Set<String> extensions = new TreeSet<>();

  /** Checks the specs on a target. On a GPU, a swapchain is judged without a surface. */
  protected DeclaredSet(Target target, Entry... entries) {
    this(target, () -> WindowTargets.beforeSurface(ResolvedTarget.from(target)), entries);
  }

  /** Checks the specs on a GPU, and its swapchains on a {@code VkSurfaceKHR} too. */
  protected DeclaredSet(Gpu gpu, long surface, Entry... entries) {
    this(gpu, () -> WindowTargets.read(gpu, surface), entries);
  }

  private DeclaredSet(Target target, Supplier<ResolvedTarget> forSwapchains, Entry[] entries) {
    ResolvedTarget forImages = ResolvedTarget.from(target);
    targetName = forImages.name();
    images = entries.length;
    for (Entry entry : entries) {
      Spec spec = entry.spec;
      ResolvedTarget devices = spec.isSwapchain() ? forSwapchains.get() : forImages;
      List<Finding> found = SpecFindings.check(spec, List.of(devices));
      if (!found.isEmpty()) {
        (entry.optional ? optionalFindings : findings).put(entry.name, List.copyOf(found));
      }
      // The caller or the surface picks the format later, so the device must be ready for each.
      if (spec.choice() == FormatChoice.CALLER || spec.isSwapchain()) {
        for (Format format : spec.formats()) {
          addRequirements(spec.withFormats(List.of(format)), devices);
        }
      } else if (found.isEmpty()) {
        addRequirements(spec, devices);
      }
    }
  }

  private void addRequirements(Spec spec, ResolvedTarget target) {
    SpecChoice first = SpecChoice.choose(spec, target);
    if (first != null) {
      for (int samples : first.sampleCounts()) {
        SpecChoice each = first.withSamples(samples);
        DeviceRequirements needs =
            DeviceRequirements.collect(each.image(), each.target().devices());
        features.addAll(needs.features());
        extensions.addAll(needs.extensions());
      }
    }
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
    return Collections.unmodifiableSet(features);
  }

  @Override
  public final Set<String> requiredExtensions() {
    return Collections.unmodifiableSet(extensions);
  }

  @Override
  public final VkDeviceCreateInfo enable(MemoryStack stack, VkDeviceCreateInfo createInfo) {
    DeviceCreateInfoEditor.addExtensions(stack, createInfo, extensions);
    DeviceCreateInfoEditor.addFeatures(stack, createInfo, features);
    return createInfo;
  }

  @Override
  public final String toString() {
    int holding = images - findings.size() - optionalFindings.size();
    return targetName
        + " supports "
        + holding
        + " of "
        + images
        + (images == 1 ? " image" : " images");
  }
}
