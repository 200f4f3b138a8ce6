package dev.imagespec.generated;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.ImageSetCapabilities;
import dev.imagespec.Target;
import dev.imagespec.internal.driver.DeviceCreateInfoEditor;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;

/** The logic of every generated class of a set. Immutable and thread-safe. */
public abstract class DeclaredSet implements ImageSetCapabilities {
  /** One spec of a set. */
  public static final class Entry {
    private final Declaration image;
    private final FormatChoice choice;
    private final boolean optional;

    private Entry(Declaration image, FormatChoice choice, boolean optional) {
      this.image = image;
      this.choice = choice;
      this.optional = optional;
    }

    /** Returns the entry of a spec with {@link FormatChoice#CALLER}, which needs every format. */
    public Entry everyFormat() {
      return new Entry(image, FormatChoice.CALLER, optional);
    }
  }

  private static final class Chosen extends DeclaredImage {
    Chosen(State state) {
      super(state);
    }
  }

  private final String targetName;
  private final int images;
  private final Map<String, List<Finding>> findings = new LinkedHashMap<>();
  private final Map<String, List<Finding>> optionalFindings = new LinkedHashMap<>();
  private final Set<String> features = new TreeSet<>();
  private final Set<String> extensions = new TreeSet<>();

  protected DeclaredSet(Target target, Entry... entries) {
    ResolvedTarget devices = ResolvedTarget.from(target);
    targetName = devices.name();
    images = entries.length;
    for (Entry entry : entries) {
      Spec spec = entry.image.spec.with(entry.choice);
      List<Finding> found = SpecFindings.check(spec, List.of(devices));
      if (!found.isEmpty()) {
        (entry.optional ? optionalFindings : findings).put(entry.image.name, List.copyOf(found));
      }
      if (entry.choice == FormatChoice.CALLER) {
        for (Format format : spec.formats()) {
          addNeeds(entry.image.chosen(format), target);
        }
      } else if (found.isEmpty()) {
        addNeeds(entry.image, target);
      }
    }
  }

  private void addNeeds(Declaration image, Target target) {
    DeclaredImage.State state = image.find(target);
    if (state != null) {
      Chosen first = new Chosen(state);
      for (int samples : first.sampleCounts()) {
        Chosen each = new Chosen(first.stateWithSamples(samples));
        features.addAll(each.requiredFeatures());
        extensions.addAll(each.requiredExtensions());
      }
    }
  }

  /** Returns the entry of an image that the program cannot do without. */
  protected static Entry required(Declaration image) {
    return new Entry(image, FormatChoice.FIRST_SUPPORTED, false);
  }

  /** Returns the entry of an image that the program copes without. */
  protected static Entry optional(Declaration image) {
    return new Entry(image, FormatChoice.FIRST_SUPPORTED, true);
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
