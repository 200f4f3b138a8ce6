package dev.imagespec.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.ViewPlan;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.view.ViewOverrides;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** The one implementation of {@link ViewPlan}. */
public final class PlannedView implements ViewPlan {
  private final String name;
  private final ImageDescription image;
  private final ResolvedTarget target;
  private final ViewOverrides overrides;

  private PlannedView(
      String name, ImageDescription image, ResolvedTarget target, ViewOverrides overrides) {
    this.name = name;
    this.image = image;
    this.target = target;
    this.overrides = overrides;
  }

  /** Returns the default view of an image that passes on a target. Its size may still be open. */
  public static PlannedView whole(String name, ImageDescription image, ResolvedTarget target) {
    return new PlannedView(name, image, target, ViewOverrides.none(image));
  }

  private PlannedView with(ViewOverrides changed) {
    return new PlannedView(name, image, target, changed);
  }

  @Override
  public ViewPlan type(ImageViewType type) {
    return with(overrides.withType(requireNonNull(type, "type")));
  }

  @Override
  public ViewPlan format(Format format) {
    return with(overrides.withFormat(requireNonNull(format, "format")));
  }

  @Override
  public ViewPlan levels(int base, int count) {
    return with(overrides.withLevels(new ViewOverrides.Range(base, count)));
  }

  @Override
  public ViewPlan layers(int base, int count) {
    return with(overrides.withLayers(new ViewOverrides.Range(base, count)));
  }

  @Override
  public ViewPlan aspects(Collection<ImageAspect> aspects) {
    return with(overrides.withAspects((int) VulkanBit.toVk(aspects)));
  }

  @Override
  public ViewPlan usage(Collection<ImageUsage> usage) {
    return with(overrides.withUsage(VulkanBit.toVk(usage)));
  }

  @Override
  public ViewPlan swizzle(
      ComponentSwizzle r, ComponentSwizzle g, ComponentSwizzle b, ComponentSwizzle a) {
    return with(overrides.withSwizzle(List.of(r, g, b, a)));
  }

  @Override
  public ViewPlan conversion(long conversion) {
    return with(overrides.withConversion(conversion));
  }

  /** Returns the view with every member that the program did not set filled in. */
  public ViewDescription view() {
    return overrides.view(image, target.devices());
  }

  @Override
  public List<Finding> check() {
    return SpecFindings.checkView(image, view(), target);
  }

  @Override
  public VkImageViewCreateInfo createInfo(MemoryStack stack, long handle) {
    return CreateInfoWriter.view(stack, handle, checkedView(), overrides.conversion());
  }

  @Override
  public Set<String> requiredFeatures() {
    return DeviceRequirements.collect(image, view(), target.devices()).features();
  }

  @Override
  public Set<String> requiredExtensions() {
    return DeviceRequirements.collect(image, view(), target.devices()).extensions();
  }

  private ViewDescription checkedView() {
    ViewDescription view = view();
    List<Finding> findings = SpecFindings.checkView(image, view, target);
    if (!findings.isEmpty()) {
      throw new UnsupportedImageException("a view of " + name, findings);
    }
    return view;
  }

  @Override
  public String toString() {
    ViewDescription view = view();
    return "a "
        + view.type()
        + " view of "
        + name
        + ": "
        + view.format()
        + ", "
        + WordLists.and(ImageAspect.fromVk(view.aspects()))
        + ", "
        + view.levelsIn(image)
        + " level(s) from "
        + view.baseLevel()
        + ", "
        + view.layersIn(image)
        + " layer(s) from "
        + view.baseLayer();
  }
}
