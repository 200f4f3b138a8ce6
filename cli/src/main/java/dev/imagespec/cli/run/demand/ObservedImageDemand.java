package dev.imagespec.cli.run.demand;

import dev.imagespec.Format;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.cli.run.search.Demand;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.observe.ImageDemand;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An image or swapchain of a run, with all its sizes, views and uses.
 *
 * @param unread what the agent could not understand of it
 * @param askedFirst whether the program asked the driver about its format
 */
public record ObservedImageDemand(
    List<ImageDemand> parts, List<RuleFault> unread, boolean askedFirst)
    implements Demand<RunDevice> {

  public static ObservedImageDemand forImage(ObservedImage image) {
    return new ObservedImageDemand(image.demands(), image.unreadFaults(), image.askedFirst());
  }

  /** Returns the demand that an image would have made in a format that the program asked about. */
  static ObservedImageDemand inFormat(ObservedImage image, Format format) {
    Spec spec = Spec.of(image.spec().candidate(format, image.spec().image().samples()));
    return new ObservedImageDemand(List.of(new ImageDemand(spec, null)), List.of(), true);
  }

  @Override
  public boolean isEnabledAtStart() {
    return false;
  }

  public boolean isMetBy(RunDevice device) {
    return shortfallOf(device) == null;
  }

  /**
   * The reason lists every broken rule with its numbers, since any difference is one that the
   * program might react to. A program can see a limit or a missing feature coming without asking
   * about the format, and every program asks about its surface.
   */
  @Override
  public @Nullable Shortfall shortfallOf(RunDevice device) {
    List<RuleFault> faults = new ArrayList<>(unread);
    for (ImageDemand part : parts) {
      Device answering = device.answering(part.spec().isSwapchain());
      faults.addAll(
          part.view() == null
              ? ImageCheck.faults(part.spec().image(), answering).list()
              : part.faults(answering));
    }
    if (faults.isEmpty()) {
      return null;
    }
    boolean isSwapchain = !parts.isEmpty() && parts.get(0).spec().isSwapchain();
    return new Shortfall(
        faults.stream().map(RuleFault::reason).collect(Collectors.joining("\n")),
        askedFirst || isSwapchain || faults.stream().anyMatch(fault -> !fault.formatLacks()),
        faults.stream().anyMatch(fault -> fault.verdict() != Verdict.UNPROVEN)
            && !(isSwapchain && device.borrowsSurfaces()));
  }

  /** Returns words such as "D24_UNORM_S8_UINT as DEPTH_STENCIL_ATTACHMENT". */
  @Override
  public String toString() {
    if (parts.isEmpty()) {
      return "an image that the agent cannot read";
    }
    Spec spec = parts.get(0).spec();
    String format = spec.image().format().name();
    if (spec.isSwapchain()) {
      return "a swapchain in " + format + " with " + spec.presentation().presentModes().get(0);
    }
    return format
        + " as "
        + WordLists.and(ImageUsage.fromVk(spec.request().usage()))
        + (spec.image().samples() > 1 ? " with " + spec.image().samples() + " samples" : "");
  }
}
