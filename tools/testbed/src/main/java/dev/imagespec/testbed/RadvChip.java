package dev.imagespec.testbed;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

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
    TestBed.apply(environment());
  }

  /** Returns the variables that make the loader list this chip, and then a validated test bed. */
  public Map<String, String> environmentBeside(TestBed bed) {
    Map<String, String> both = new HashMap<>(environment());
    Map<String, String> other = bed.validatedEnvironment();
    other.forEach(both::putIfAbsent);
    both.merge(
        "VK_ICD_FILENAMES",
        Objects.requireNonNull(other.get("VK_ICD_FILENAMES")),
        (a, b) -> a + ":" + b);
    return both;
  }

  private Map<String, String> environment() {
    Path library = TestBed.debianMesaLibrary("libvulkan_radeon.so");
    Map<String, String> variables =
        new HashMap<>(LoaderManifests.forDriver("RADV", library, "1.4.0"));
    variables.put("RADV_FORCE_FAMILY", name().toLowerCase(Locale.ROOT));
    return variables;
  }
}
