package dev.imagespec.internal.texture;

import dev.imagespec.Finding;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.List;

/** The textures of a game that are the same to the checker, which sees only one of them. */
final class TextureGroup {
  final List<TextureContent> encodings;
  final List<List<TextureScan.Found>> textures = new ArrayList<>();
  List<Spec> specs = List.of();

  /** Those of each encoding. */
  List<List<Finding>> findings = List.of();

  TextureGroup(List<TextureContent> encodings) {
    this.encodings = encodings;
  }

  /** Returns "rock.dds", or "rock.dds and 3 more". */
  String name() {
    return TextureSurvey.show(textures.get(0).get(0).file())
        + (textures.size() == 1 ? "" : " and " + (textures.size() - 1) + " more");
  }

  /** The texels of all its textures as a device takes them, or as they are if it takes none. */
  double bytes(Device device) {
    ImageDescription taken = specs.get(0).image();
    for (Spec spec : specs) {
      ImageDescription pick = SpecCheck.pick(spec, List.of(device));
      if (pick != null) {
        taken = pick;
        break;
      }
    }
    return taken.bytes() * textures.size();
  }
}
