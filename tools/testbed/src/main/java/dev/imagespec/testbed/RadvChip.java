package dev.imagespec.testbed;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** AMD's real driver, which answers queries for a chip that is not there. It creates nothing. */
public enum RadvChip {
  /** GCN 1, of the Radeon HD 7800. */
  PITCAIRN,
  /** GCN 4, of the RX 580. */
  POLARIS10,
  /** RDNA 2, of the RX 6800. */
  NAVI21;

  /** Makes the next instance that this JVM creates use this chip. */
  public void select() {
    Map<String, String> environment =
        new HashMap<>(TestBed.environment(TestBed.mesa("libvulkan_radeon.so"), "1.4.0"));
    environment.put("RADV_FORCE_FAMILY", name().toLowerCase(Locale.ROOT));
    TestBed.apply(environment);
  }
}
