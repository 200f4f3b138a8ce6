package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A finding with the demand that it is about.
 *
 * @param demand null if the create info could not be understood. For a finding about format
 *     features, its spec has exactly the features that the finding blames.
 */
public record ObservedFinding(Finding finding, @Nullable ImageDemand demand) {
  @Nullable Spec spec() {
    return demand == null ? null : demand.spec();
  }

  /** Whether a device is one of those that the finding is about. */
  boolean blames(Device device) {
    return demand != null
        && demand.faults(device).stream()
            .anyMatch(fault -> topic(fault.field()) == topic(finding.field()));
  }

  /** One finding speaks for a missing format and a missing usage, and one for all of the extent. */
  private static ImageField topic(ImageField field) {
    return switch (field) {
      case USAGE -> ImageField.FORMAT;
      case HEIGHT, DEPTH -> ImageField.WIDTH;
      default -> field;
    };
  }

  /** Returns a note if the program made a query that could have warned it of this finding. */
  Optional<String> askedFirstNote(Set<Trait> traits) {
    Spec spec = spec();
    ImageField field = finding.field();
    if (spec == null || finding.verdict() == Verdict.INVALID || field == ImageField.NEXT) {
      return Optional.empty();
    }
    String subject = null;
    if (!spec.isSwapchain()) {
      subject = traits.contains(Trait.ASKED_FIRST) ? spec.image().format().name() : null;
    } else if (field == ImageField.FORMAT || field == ImageField.COLOR_SPACE) {
      subject = traits.contains(Trait.ASKED_FIRST) ? "the surface's formats" : null;
    } else if (field == ImageField.PRESENT_MODE) {
      subject = traits.contains(Trait.ASKED_PRESENT_MODES) ? "the surface's present modes" : null;
    }
    // Every program reads a surface's usage and alpha flags along with its extent, so that query
    // is no sign of a fallback.
    return Optional.ofNullable(subject)
        .map(
            asked ->
                "the program asked the driver about "
                    + asked
                    + " first, so it may have a deliberate fallback");
  }

  boolean isAboutSize() {
    return ImageSize.FIELDS.contains(finding.field());
  }

  /** Returns the finding with further notes. */
  Finding withNotes(List<String> more) {
    List<String> notes = new ArrayList<>(finding.notes());
    notes.addAll(more);
    return new Finding(
        finding.verdict(),
        finding.field(),
        finding.vuid(),
        finding.reason(),
        finding.targets(),
        notes,
        finding.fixes());
  }
}
