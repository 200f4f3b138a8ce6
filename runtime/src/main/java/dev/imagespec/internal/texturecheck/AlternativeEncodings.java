package dev.imagespec.internal.texturecheck;

import dev.imagespec.internal.texture.TextureScan.TextureFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Finds the files that are encodings of one texture, such as "rock.bc.dds" and "rock.astc.ktx2".
 * Their paths differ only in the extension and in a label. A label is a whole folder name, or a
 * part of a name between dots, dashes, underscores or spaces.
 *
 * @param labels the labels in the order in which the game prefers them; if there are none, each
 *     file is a texture of its own
 */
public record AlternativeEncodings(List<String> labels) {
  private static final String SEPARATORS = "._- ";

  /**
   * A file whose label has been found.
   *
   * @param texture the path without the label and the extension
   * @param rank the label's position in {@link #labels}, or their number if the file has no label
   */
  private record LabelledFile(TextureFile file, String texture, int rank) {}

  public AlternativeEncodings {
    labels = labels.stream().map(label -> label.strip().toLowerCase(Locale.ROOT)).toList();
    for (String label : labels) {
      if (label.isEmpty() || label.contains("/") || label.contains("\\")) {
        throw new IllegalArgumentException(
            "'"
                + label
                + "' cannot label an encoding: use one folder's name or a part of a file's name");
      }
    }
  }

  /** Returns the files of each texture, with the preferred one first and an unlabelled one last. */
  List<List<TextureFile>> groupByTexture(List<TextureFile> files) {
    if (labels.isEmpty()) {
      return files.stream().map(List::of).toList();
    }
    Map<String, List<LabelledFile>> byTexture = new LinkedHashMap<>();
    for (TextureFile file : files) {
      LabelledFile labelled = findLabel(file);
      // A cube cannot replace a flat texture, whatever its name.
      String key = labelled.texture() + "/" + file.header().shape().viewType();
      byTexture.computeIfAbsent(key, k -> new ArrayList<>()).add(labelled);
    }
    List<List<TextureFile>> textures = new ArrayList<>();
    for (List<LabelledFile> encodings : byTexture.values()) {
      encodings.sort(Comparator.comparingInt(LabelledFile::rank));
      List<TextureFile> sorted = encodings.stream().map(LabelledFile::file).toList();
      if (encodings.get(0).rank() < encodings.get(encodings.size() - 1).rank()) {
        textures.add(sorted);
      } else {
        // These files do not differ in a label, so the user has not called them alternatives.
        sorted.forEach(file -> textures.add(List.of(file)));
      }
    }
    return textures;
  }

  /** Finds the last label in a path. The same word higher up names something else. */
  private LabelledFile findLabel(TextureFile file) {
    List<String> names = new ArrayList<>();
    for (Path name : file.path().toAbsolutePath().normalize()) {
      names.add(name.toString());
    }
    String fileName = names.remove(names.size() - 1);
    int dot = fileName.lastIndexOf('.');
    names.add(dot > 0 ? fileName.substring(0, dot) : fileName);
    for (int i = names.size() - 1; i >= 0; i--) {
      for (int rank = 0; rank < labels.size(); rank++) {
        String name = names.get(i);
        String rest = removeLabel(name, labels.get(rank));
        if (!rest.equals(name)) {
          names.set(i, rest);
          names.removeIf(String::isEmpty);
          return new LabelledFile(file, String.join("/", names), rank);
        }
      }
    }
    // The extension itself may be the label.
    int rank = dot > 0 ? labels.indexOf(fileName.substring(dot + 1).toLowerCase(Locale.ROOT)) : -1;
    return new LabelledFile(file, String.join("/", names), rank < 0 ? labels.size() : rank);
  }

  /** Removes a label and one separator beside it. A name without the label stays as it is. */
  private static String removeLabel(String name, String label) {
    for (int at = name.length() - label.length(); at >= 0; at--) {
      int end = at + label.length();
      if (name.regionMatches(true, at, label, 0, label.length())
          && (at == 0 || SEPARATORS.indexOf(name.charAt(at - 1)) >= 0)
          && (end == name.length() || SEPARATORS.indexOf(name.charAt(end)) >= 0)) {
        return at > 0
            ? name.substring(0, at - 1) + name.substring(end)
            : name.substring(Math.min(end + 1, name.length()));
      }
    }
    return name;
  }
}
