package dev.imagespec.internal.hint;

import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.registry.TableResources;

/**
 * The part of the default target that at least 95% of each desktop fleet have, all of it together.
 * Most specs hold on it, which spares their build from loading and checking hundreds of devices.
 */
final class CommonDesktopSupport {
  private static final Device FLOOR =
      ProfileDevice.fromStated(
          DeviceFactsText.read(
                  TableResources.lines(CommonDesktopSupport.class, "desktop-floor.txt"))
              .get(0));

  private CommonDesktopSupport() {}

  /** Whether a well-formed spec holds on it. If not, only the fleets can tell. */
  static boolean passes(Spec spec) {
    return SpecCheck.allPass(spec.obligations(), FLOOR);
  }
}
