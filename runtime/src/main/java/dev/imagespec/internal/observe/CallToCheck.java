package dev.imagespec.internal.observe;

import dev.imagespec.Format;
import dev.imagespec.Verdict;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import dev.imagespec.internal.rules.ImageRules;
import dev.imagespec.internal.rules.ViewRules;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call of the program that may have a problem which no earlier call had.
 *
 * @param image the image that the call creates or uses
 * @param traits what is known of that image
 * @param enabled what the program has enabled so far, if that is known
 * @param frames the program's stack at the call
 */
public record CallToCheck(
    ParsedImageInfo image,
    Action action,
    Set<Trait> traits,
    @Nullable EnabledAtStart enabled,
    List<StackTraceElement> frames) {

  /** What the call does with the image. */
  sealed interface Action {}

  record CreatesImage() implements Action {}

  record CreatesView(ParsedViewInfo view) implements Action {}

  /** Needs features of the image's format, or of the format of one of its views. */
  record NeedsFeatures(Format format, long features) implements Action {}

  /** Whether the call breaks a rule on every device, so that it may crash the driver. */
  public boolean isInvalid() {
    ImageDescription description = image.image();
    FaultCollector faults = new FaultCollector();
    if (action instanceof CreatesView creation) {
      faults.addAll(creation.view().faults());
      if (description != null && creation.view().view() != null) {
        ViewRules.universal(description, creation.view().view(), faults);
      }
    } else if (action instanceof CreatesImage) {
      faults.addAll(image.faults());
      if (description != null) {
        ImageRules.universal(description, faults);
      }
    }
    return FaultCollector.worst(faults.list()) == Verdict.INVALID;
  }
}
