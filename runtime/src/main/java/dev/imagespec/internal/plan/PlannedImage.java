package dev.imagespec.internal.plan;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ViewPlan;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** The one implementation of {@link ImagePlan}. */
public final class PlannedImage implements ImagePlan {
  private final String name;
  private final ImageDescription image;
  private final ResolvedTarget target;

  PlannedImage(String name, ImageDescription image, ResolvedTarget target) {
    this.name = name;
    this.image = image;
    this.target = target;
  }

  public ImageDescription image() {
    return image;
  }

  /** Plans another image on the same devices, or throws with its findings. */
  public PlannedImage with(ImageDescription other) {
    return ImagePlanner.plan(name, other, target);
  }

  @Override
  public Format format() {
    return image.format();
  }

  @Override
  public ImageType type() {
    return image.type();
  }

  @Override
  public Set<ImageUsage> usage() {
    return ImageUsage.fromVk(image.request().usage());
  }

  @Override
  public int usageMask() {
    return (int) image.request().usage();
  }

  @Override
  public Set<ImageFlag> flags() {
    return ImageFlag.fromVk(image.request().flags());
  }

  @Override
  public Extent extent() {
    return image.extent(0);
  }

  @Override
  public Extent extent(int level) {
    return image.extent(Objects.checkIndex(level, mipLevels()));
  }

  @Override
  public int mipLevels() {
    return image.mipLevels();
  }

  @Override
  public int arrayLayers() {
    return image.arrayLayers();
  }

  @Override
  public int samples() {
    return image.samples();
  }

  @Override
  public int aspectMask() {
    return AspectMasks.allAspects(format());
  }

  @Override
  public Set<FormatFeature> formatFeatures() {
    return ImagePlanner.formatFeatures(image, target);
  }

  @Override
  public Set<String> requiredFeatures() {
    return DeviceRequirements.collect(image, target.devices()).features();
  }

  @Override
  public Set<String> requiredExtensions() {
    return DeviceRequirements.collect(image, target.devices()).extensions();
  }

  @Override
  public VkImageCreateInfo createInfo(MemoryStack stack) {
    return CreateInfoWriter.image(stack, image);
  }

  @Override
  public ViewPlan view() {
    return PlannedView.whole(name, image, target);
  }

  @Override
  public long byteSize() {
    return Math.multiplyExact(BufferPacking.pack(image).bytes(), image.samples());
  }

  @Override
  public VkBufferImageCopy.Buffer copyRegions(MemoryStack stack) {
    if (image.samples() != 1) {
      throw new IllegalStateException(
          name
              + " has "
              + image.samples()
              + " samples, and buffers are copied only to and from images with 1; resolve it first");
    }
    if (image.has(ImageFlag.SUBSAMPLED)) {
      throw new IllegalStateException(
          name + " is SUBSAMPLED, and no buffer is copied to or from such an image");
    }
    return CreateInfoWriter.regions(stack, BufferPacking.pack(image).regions());
  }

  /** Two plans are equal if they make the same image on the same target. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlannedImage plan
        && concrete().equals(plan.concrete())
        && target.devices().equals(plan.target.devices());
  }

  @Override
  public int hashCode() {
    return concrete().hashCode();
  }

  private ImageDescription concrete() {
    Extent extent = extent();
    return image
        .withoutDefaultView()
        .with(
            ImageSize.of(
                extent.width(), extent.height(), extent.depth(), mipLevels(), arrayLayers()));
  }

  @Override
  public String toString() {
    return name
        + ": "
        + format()
        + ", "
        + WordLists.and(usage())
        + ", "
        + extent()
        + ", mipLevels = "
        + mipLevels()
        + ", arrayLayers = "
        + arrayLayers()
        + ", samples = "
        + samples();
  }
}
