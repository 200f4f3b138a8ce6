package dev.imagespec.inspect;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Finding;
import dev.imagespec.Target;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.createinfo.LwjglMemory;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.createinfo.ViewInfoReader;
import dev.imagespec.internal.observe.CreateInfoCheck;
import dev.imagespec.internal.observe.IgnoredFindings;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/**
 * Checks an engine's own create infos, with their pNext chains, on the devices of some targets.
 *
 * <pre>{@code
 * static final ImageInspector INSPECTOR = ImageInspector.of(Targets.named("gpuinfo-desktop"));
 *
 * INSPECTOR.observe(createInfo);   // before vkCreateImage
 * }</pre>
 *
 * <p>A link, bit or format that imagespec does not know is an Unproven finding that names it. An
 * inspector is thread-safe, and neither changes a struct nor keeps it.
 */
public final class ImageInspector {
  private final CreateInfoCheck inspection;
  private final IgnoredFindings ignored =
      new IgnoredFindings(entry -> "inspector.ignore(\"" + entry + "\")");
  private final ImageObserver observer;

  private ImageInspector(List<ResolvedTarget> targets) {
    inspection = new CreateInfoCheck(targets);
    observer = new ImageObserver(inspection, ignored, ImageInspector.class.getName());
  }

  /** Returns an inspector for one or more targets, which has observed nothing yet. */
  public static ImageInspector of(Target... targets) {
    if (targets.length == 0) {
      throw new IllegalArgumentException(
          "an inspector needs a target, such as Targets.named(\"gpuinfo-desktop\")");
    }
    return new ImageInspector(Arrays.stream(targets).map(ResolvedTarget::from).distinct().toList());
  }

  /** Returns why the image does not hold on the targets, worst first; nothing if it holds. */
  public List<Finding> check(VkImageCreateInfo createInfo) {
    return inspection.findings(read(createInfo));
  }

  /** Returns the findings of an image and of a view of it. The view's handle is not read. */
  public List<Finding> check(VkImageCreateInfo createInfo, VkImageViewCreateInfo viewCreateInfo) {
    return inspection.findings(read(createInfo), read(viewCreateInfo));
  }

  /**
   * Keeps an image for the report, and logs each of its problems that is new, with the callers'
   * frames, to the {@link System.Logger} "dev.imagespec". Another size of an image is no new
   * problem unless the size is the cause. This never throws: a failure of its own is logged once.
   */
  public void observe(VkImageCreateInfo createInfo) {
    try {
      observer.image(read(createInfo));
    } catch (Throwable failure) {
      observer.failed(failure);
    }
  }

  /** Observes an image and a view of it, as {@link #observe(VkImageCreateInfo)} does. */
  public void observe(VkImageCreateInfo createInfo, VkImageViewCreateInfo viewCreateInfo) {
    try {
      ParsedImageInfo image = read(createInfo);
      observer.image(image);
      observer.view(image, read(viewCreateInfo));
    } catch (Throwable failure) {
      observer.failed(failure);
    }
  }

  /**
   * Stops {@code observe} from logging what the program has a fallback for, and returns this
   * inspector. An entry is a format ("D24_UNORM_S8_UINT"), a member ("samples") or both
   * ("R32_SFLOAT:features"); each message gives its own. What is Invalid is logged all the same,
   * and {@code check} ignores nothing.
   *
   * @throws IllegalArgumentException if an entry names no format or member
   */
  public ImageInspector ignore(String... entries) {
    Arrays.stream(entries).forEach(ignored::add);
    return this;
  }

  /**
   * Writes all that was observed into a folder, which is made if need be: {@code
   * imagespec-report.html}, {@code imagespec-report.json}, and {@code ObservedImages.java} with an
   * {@code @ImageSpec} for each distinct image.
   *
   * @throws UncheckedIOException if a file cannot be written
   */
  public void writeReport(Path folder) {
    try {
      observer.writeReport(requireNonNull(folder, "folder"));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write the report into " + folder + ": " + FailureText.describe(e), e);
    }
  }

  private static ParsedImageInfo read(VkImageCreateInfo info) {
    return ImageInfoReader.read(LwjglMemory.INSTANCE, requireNonNull(info, "createInfo").address());
  }

  private static ParsedViewInfo read(VkImageViewCreateInfo info) {
    return ViewInfoReader.read(
        LwjglMemory.INSTANCE, requireNonNull(info, "viewCreateInfo").address());
  }
}
