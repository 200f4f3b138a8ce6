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
import dev.imagespec.internal.observe.ObservedImage.Trait;
import dev.imagespec.internal.observe.ObservedImageCheck;
import dev.imagespec.internal.observe.ObservedReport;
import dev.imagespec.internal.observe.ProblemLog;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/**
 * Checks an engine's own create infos, with their pNext chains, on the devices of some targets.
 *
 * <pre>{@code
 * static final ImageInspector INSPECTOR = ImageInspector.of(Targets.named("gpuinfo-pc"));
 *
 * INSPECTOR.observe(createInfo);   // before vkCreateImage
 * }</pre>
 *
 * <p>A link, bit or format that imagespec does not know is an Unproven finding that names it. An
 * inspector is thread-safe, and neither changes a struct nor keeps it.
 */
public final class ImageInspector {
  private final CreateInfoCheck inspection;
  private final ObservedReport report;
  private final AtomicBoolean failedBefore = new AtomicBoolean();
  private final IgnoredFindings ignored =
      new IgnoredFindings(entry -> "inspector.ignore(\"" + entry + "\")");
  private final ImageObserver observer;
  private final RecentImages recent;

  private ImageInspector(List<ResolvedTarget> targets) {
    ObservedImageCheck check = new ObservedImageCheck(targets);
    inspection = check.createInfos();
    report = new ObservedReport(check, ignored);
    observer =
        new ImageObserver(
            ImageInspector.class.getName(), new ProblemLog(check, ignored, ImageInspector::log));
    recent = new RecentImages(observer);
    // An inspector sees create infos only, so every use of an image remains open.
    observer.cannotSee(Trait.MAY_BE_FILTERED);
    observer.cannotSee(Trait.MAY_BE_BLENDED);
    observer.cannotSee(Trait.MAY_BE_BLITTED);
  }

  /** Returns an inspector for one or more targets, which has observed nothing yet. */
  public static ImageInspector of(Target... targets) {
    if (targets.length == 0) {
      throw new IllegalArgumentException(
          "an inspector needs a target, such as Targets.named(\"gpuinfo-pc\")");
    }
    return new ImageInspector(Arrays.stream(targets).map(ResolvedTarget::from).distinct().toList());
  }

  /**
   * Returns why the image fails on the targets, the worst finding first. It is empty if the image
   * passes.
   */
  public List<Finding> check(VkImageCreateInfo createInfo) {
    return inspection.findings(read(createInfo));
  }

  /** Returns the findings of an image and of a view of it. The view's handle is not read. */
  public List<Finding> check(VkImageCreateInfo createInfo, VkImageViewCreateInfo viewCreateInfo) {
    return inspection.findings(read(createInfo), read(viewCreateInfo));
  }

  /**
   * Keeps an image for the report, and logs each of its problems that is new, with the callers'
   * frames, to the {@link System.Logger} "dev.imagespec". Another size of an image is logged again
   * only if the size is the cause of a new problem. This never throws: a failure of its own is
   * logged once.
   */
  public void observe(VkImageCreateInfo createInfo) {
    try {
      recent.observe(read(createInfo));
    } catch (Throwable failure) {
      logFailure(failure);
    }
  }

  /** Observes an image and a view of it, as {@link #observe(VkImageCreateInfo)} does. */
  public void observe(VkImageCreateInfo createInfo, VkImageViewCreateInfo viewCreateInfo) {
    try {
      observer.view(recent.find(read(createInfo)), read(viewCreateInfo));
    } catch (Throwable failure) {
      logFailure(failure);
    }
  }

  /**
   * Stops {@code observe} from logging what the program has a fallback for, and returns this
   * inspector. Each message offers the entry that silences it alone, such as
   * "R32_SFLOAT:usage=STORAGE". A wider entry is a format ("D24_UNORM_S8_UINT"), a member
   * ("samples") or both ("R32_SFLOAT:usage"). An Invalid finding is always logged, and {@code
   * check} ignores nothing.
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
   * {@code @ImageSpec} for each place in the code that creates an image.
   *
   * @throws UncheckedIOException if a file cannot be written
   */
  public void writeReport(Path folder) {
    try {
      synchronized (report) {
        report.update(observer.snapshot());
        report.write(requireNonNull(folder, "folder"), List.of());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write the report into " + folder + ": " + FailureText.describe(e), e);
    }
  }

  private void logFailure(Throwable failure) {
    try {
      if (!failedBefore.getAndSet(true)) {
        log(
            Level.WARNING,
            "imagespec could not check an image, and will not say so again: "
                + FailureText.describeUnexpected(failure));
      }
    } catch (Throwable loggerFailure) {
      // If the logger throws too, there is nobody left to tell.
    }
  }

  private static void log(Level level, String message) {
    System.getLogger(ProblemLog.LOGGER).log(level, message);
  }

  private static ParsedImageInfo read(VkImageCreateInfo info) {
    return ImageInfoReader.read(LwjglMemory.INSTANCE, requireNonNull(info, "createInfo").address());
  }

  private static ParsedViewInfo read(VkImageViewCreateInfo info) {
    return ViewInfoReader.read(
        LwjglMemory.INSTANCE, requireNonNull(info, "viewCreateInfo").address());
  }
}
