package dev.imagespec.generated;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;

import dev.imagespec.Extent;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.Verdict;
import dev.imagespec.ViewPlan;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.plan.DeviceRequirements;
import dev.imagespec.internal.plan.ImagePlanner;
import dev.imagespec.internal.plan.PlannedView;
import dev.imagespec.internal.plan.SpecChoice;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.query.Output;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/**
 * The base class of every class that is generated for an image. It is immutable and thread-safe.
 */
public abstract class DeclaredImage implements ImageCapabilities {
  /** The choices that were made for a spec on one target. */
  public static final class State {
    private final String name;
    private final SpecChoice choice;

    State(String name, SpecChoice choice) {
      this.name = name;
      this.choice = choice;
    }
  }

  private final String name;
  private final SpecChoice choice;

  protected DeclaredImage(State state) {
    name = state.name;
    choice = state.choice;
  }

  @Override
  public final Format format() {
    return choice.image().format();
  }

  @Override
  public final Set<ImageUsage> usage() {
    return ImageUsage.fromVk(choice.image().request().usage());
  }

  @Override
  public final Set<FormatFeature> formatFeatures() {
    return ImagePlanner.formatFeatures(choice.image(), choice.target());
  }

  @Override
  public final int samples() {
    return choice.image().samples();
  }

  @Override
  public final List<Integer> sampleCounts() {
    return choice.sampleCounts();
  }

  @Override
  public final ImageFormatProperties properties() {
    return choice.answer().properties();
  }

  @Override
  public final Extent maxExtent() {
    return choice.maxExtent();
  }

  @Override
  public final Set<String> requiredFeatures() {
    return DeviceRequirements.collect(choice.image(), choice.target().devices()).features();
  }

  @Override
  public final Set<String> requiredExtensions() {
    return DeviceRequirements.collect(choice.image(), choice.target().devices()).extensions();
  }

  @Override
  public final int aspectMask() {
    return AspectMasks.allAspects(format());
  }

  @Override
  public final VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image) {
    return describeView(stack, image, wholeView());
  }

  /** Describes a view in some format, with a {@code VkSamplerYcbcrConversion} unless that is 0. */
  protected final VkImageViewCreateInfo describeView(
      MemoryStack stack, long image, Format format, long conversion) {
    return describeView(stack, image, wholeView().format(format).conversion(conversion));
  }

  private PlannedView wholeView() {
    return PlannedView.whole(name, choice.image(), choice.target());
  }

  /**
   * Throws {@link IllegalArgumentException} if the caller's format is to blame, and {@link
   * IllegalStateException} for any other problem of the view.
   */
  private static VkImageViewCreateInfo describeView(MemoryStack stack, long image, ViewPlan view) {
    try {
      return view.createInfo(stack, image);
    } catch (UnsupportedImageException e) {
      Finding first = e.findings().get(0);
      if (first.field() == ImageField.FORMAT && first.verdict() == Verdict.INVALID) {
        throw e;
      }
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /**
   * Plans the image. The arguments are the values that the spec left to run time, in the order of
   * the annotation's members.
   */
  protected final ImagePlan planOf(int... runTime) {
    return choice.plan(name, runTime);
  }

  @Override
  public final ImagePlan plan(Extent extent, int mipLevels, int arrayLayers) {
    return choice.plan(
        name,
        ImageSize.of(extent.width(), extent.height(), extent.depth(), mipLevels, arrayLayers));
  }

  /**
   * Describes the image that {@link #planOf} plans. It refuses a number of layers that {@link
   * #viewCreateInfo} could not show afterwards.
   */
  protected final VkImageCreateInfo describe(MemoryStack stack, int... runTime) {
    ImagePlan plan = planOf(runTime);
    if (choice.spec().size().arrayLayers() == AT_RUN_TIME
        && plan.arrayLayers() % 6 != 0
        && wholeView().view().type() == ImageViewType.TYPE_CUBE_ARRAY) {
      throw new IllegalArgumentException(
          name
              + " is viewed as a cube array, and arrayLayers = "
              + plan.arrayLayers()
              + " is no multiple of 6; take the image and its views from plan(...), or declare viewTypes = TYPE_2D_ARRAY");
    }
    return plan.createInfo(stack);
  }

  /** Returns the same choices with another of the spec's sample counts. */
  protected final State stateWithSamples(int samples) {
    return new State(name, choice.withSamples(samples));
  }

  /** Returns an output of the query that the spec implies. */
  protected final <T> T output(Output<T> output) {
    return choice.answer().output(output, choice.image().request());
  }

  @Override
  public final String toString() {
    return name
        + ": "
        + format()
        + ", "
        + WordLists.and(usage())
        + ", "
        + samples()
        + (samples() == 1 ? " sample" : " samples");
  }
}
