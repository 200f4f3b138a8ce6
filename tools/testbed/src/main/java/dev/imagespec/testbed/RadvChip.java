package dev.imagespec.testbed;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * AMD chips that Mesa's driver RADV can pretend to have. It then answers queries as it would on the
 * real chip, but cannot create anything.
 */
public enum RadvChip {
  /** GCN 1, as in the Radeon HD 7800. */
  PITCAIRN,
  /** GCN 4, as in the RX 580. */
  POLARIS10,
  /** RDNA 2, as in the RX 6800. */
  NAVI21;

  /** Makes the next Vulkan instance that this JVM creates use this chip. */
  public void select() {
    Path library = TestBed.debianMesaLibrary("libvulkan_radeon.so");
    TestBed.apply(LoaderManifests.forDriver("RADV", library, "1.4.0"));
    TestBed.apply(Map.of("RADV_FORCE_FAMILY", name().toLowerCase(Locale.ROOT)));
  }
}
