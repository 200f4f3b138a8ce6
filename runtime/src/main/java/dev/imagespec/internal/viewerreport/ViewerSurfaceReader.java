package dev.imagespec.internal.viewerreport;

import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.json.JsonInput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the surface of the viewer's own window from a report. */
final class ViewerSurfaceReader {
  /** The member's name, with the viewer's own misspelling. */
  static final String MEMBER = "surfacecapabilites";

  private final SurfaceFacts.Builder surface = new SurfaceFacts.Builder();
  private boolean valid = true;

  /** Reads one member of the surface's object. */
  void readMember(JsonInput in, String name) throws IOException {
    switch (name) {
      case "validSurface" -> valid = in.bool();
      case "supportedUsageFlags" -> surface.usageFlags = in.bits();
      case "supportedCompositeAlpha" -> surface.compositeAlphaFlags = in.bits();
      case "supportedTransforms" -> surface.transformFlags = in.bits();
      case "minImageCount" -> surface.minImageCount = in.count();
      case "maxImageCount" -> surface.maxImageCount = in.count();
      case "presentmodes" -> in.elements(() -> surface.addPresentMode(in.bits()));
      case "surfaceformats" -> in.elements(() -> readFormat(in));
      default -> in.skip();
    }
  }

  private void readFormat(JsonInput in) throws IOException {
    Map<String, Long> numbers = new HashMap<>();
    in.members(
        name -> {
          if (in.isNumber()) {
            numbers.put(name, in.bits());
          }
          in.skip();
        });
    surface.addFormat(numbers.getOrDefault("format", -1L), numbers.getOrDefault("colorSpace", -1L));
  }

  /** Returns the surface, or null if the viewer had none or one of its queries failed. */
  @Nullable SurfaceFacts result() {
    SurfaceFacts facts = surface.build();
    return valid && facts.isComplete() ? facts : null;
  }
}
