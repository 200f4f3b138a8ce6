package dev.imagespec.internal.hint;

import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.profile.DraftText;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.registry.Resources;

/**
 * The part of the default target that at least 95% of each desktop fleet have, all of it together.
 * Most specs hold on it, which spares their build from loading and checking hundreds of devices.
 */
final class DesktopFloor {
  private static final Device FLOOR =
      ProfileDevice.of(
          DraftText.read(Resources.lines(DesktopFloor.class, "desktop-floor.txt")).get(0));

  private DesktopFloor() {}

  /** Whether a well-formed spec holds on it. If not, only the fleets can tell. */
  static boolean holds(Spec spec) {
    return SpecCheck.allHold(spec.obligations(), FLOOR);
  }
}
