package dev.imagespec.internal.surface;

import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.registry.TableResources;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The generated table of the fleets' surfaces, which is read when it is first asked. Each line is
 * one distinct surface, in Vulkan's own numbers, and then the reports that have it:
 *
 * <pre>
 * USAGE COMPOSITE_ALPHA TRANSFORMS MIN_IMAGES MAX_IMAGES|PRESENT_MODE...|FORMAT:COLOR_SPACE...|REPORT...
 * </pre>
 */
public final class SurfaceTable {
  private static final Map<Integer, SurfaceFacts> BY_REPORT = read();

  private SurfaceTable() {}

  /** Returns the surface of a fleet's entry, or null if its report has none. */
  static @Nullable SurfaceFacts find(int report) {
    return BY_REPORT.get(report);
  }

  private static Map<Integer, SurfaceFacts> read() {
    Map<Integer, SurfaceFacts> byReport = new HashMap<>();
    for (String line : TableResources.lines(SurfaceTable.class, "surfaces.txt")) {
      String[] cells = line.split("\\|", -1);
      SurfaceFacts surface = parse(words(cells[0]), words(cells[1]), words(cells[2]));
      for (String report : words(cells[3])) {
        byReport.put(Integer.valueOf(report), surface);
      }
    }
    return byReport;
  }

  private static SurfaceFacts parse(String[] capabilities, String[] modes, String[] formats) {
    SurfaceFacts.Builder surface = new SurfaceFacts.Builder();
    surface.usageFlags = Long.parseLong(capabilities[0]);
    surface.compositeAlphaFlags = Long.parseLong(capabilities[1]);
    surface.transformFlags = Long.parseLong(capabilities[2]);
    surface.minImageCount = Integer.parseInt(capabilities[3]);
    surface.maxImageCount = Integer.parseInt(capabilities[4]);
    for (String mode : modes) {
      surface.addPresentMode(Long.parseLong(mode));
    }
    for (String pair : formats) {
      String[] numbers = pair.split(":", -1);
      surface.addFormat(Long.parseLong(numbers[0]), Long.parseLong(numbers[1]));
    }
    return surface.build();
  }

  private static String[] words(String cell) {
    return cell.split(" ", -1);
  }
}
