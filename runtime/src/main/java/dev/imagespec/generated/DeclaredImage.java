package dev.imagespec.generated;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.check.Choice;
import dev.imagespec.internal.check.Enablement;
import dev.imagespec.internal.driver.CreateInfos;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.rules.View;
import dev.imagespec.internal.text.Words;
import dev.imagespec.query.Output;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** The logic of every generated class. Immutable and thread-safe. */
public abstract class DeclaredImage implements ImageCapabilities {
  /** A spec's choices on one target. */
  public static final class State {
    private final String name;
    private final Choice choice;

    State(String name, Choice choice) {
      this.name = name;
      this.choice = choice;
    }
  }

  private final String name;
  private final Choice choice;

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
    return Enablement.of(choice.image(), choice.devices()).features();
  }

  @Override
  public final Set<String> requiredExtensions() {
    return Enablement.of(choice.image(), choice.devices()).extensions();
  }

  @Override
  public final int aspectMask() {
    return View.aspects(format());
  }

  @Override
  public final VkImageViewCreateInfo viewCreateInfo(MemoryStack stack, long image) {
    return describeView(stack, image, format(), 0);
  }

  /** Describes a view in some format, with a {@code VkSamplerYcbcrConversion} unless that is 0. */
  protected final VkImageViewCreateInfo describeView(
      MemoryStack stack, long image, Format format, long conversion) {
    return CreateInfos.view(
        stack,
        image,
        View.of(choice.image(), format, conversion != 0, choice.devices()),
        conversion);
  }

  /** Describes the image, given what the spec left to run time, in the order of its members. */
  protected final VkImageCreateInfo describe(MemoryStack stack, int... runTime) {
    Size size = choice.spec().size();
    int next = 0;
    for (ImageField field : size.open()) {
      size = size.with(field, Size.concrete(field, runTime[next++]));
    }
    return CreateInfos.image(stack, choice.sized(name, size));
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
        + Words.and(usage())
        + ", "
        + samples()
        + (samples() == 1 ? " sample" : " samples");
  }
}
