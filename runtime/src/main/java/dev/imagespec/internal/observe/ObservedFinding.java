package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.ImageField;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.List;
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
