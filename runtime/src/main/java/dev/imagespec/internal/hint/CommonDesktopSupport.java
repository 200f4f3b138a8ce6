package dev.imagespec.internal.hint;

import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.internal.registry.TableResources;

/**
 * A generated profile of what the default target promises and at least 95% of the PCs of each
 * system support, all at once. A spec that passes on it needs no {@link DevicesHint}. Most specs
 * do, which spares their build from loading and checking hundreds of devices.
 */
final class CommonDesktopSupport {
  private static final Device FLOOR =
      ProfileDevice.fromStated(
          DeviceFactsText.read(
                  TableResources.lines(CommonDesktopSupport.class, "desktop-floor.txt"))
              .get(0));

  private CommonDesktopSupport() {}

  /**
   * Whether a well-formed spec passes on this profile. If it does not, only the fleets can tell.
   */
  static boolean passes(Spec spec) {
    return SpecCheck.allPass(spec.obligations(), FLOOR);
  }
}
