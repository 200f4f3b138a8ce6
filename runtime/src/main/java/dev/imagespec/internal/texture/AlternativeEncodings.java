package dev.imagespec.internal.texture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Finds the files that are one texture: those whose paths differ only in their extension and in a
 * label, which is a folder's name or a part of the file's name between dots, dashes or underscores.
 *
 * @param labels in the order in which the game prefers them; none if each file stands alone
 */
public record AlternativeEncodings(List<String> labels) {
  private static final String SEPARATORS = "._- ";

  private record Labelled(TextureScan.Found found, String texture, int rank) {}

  public AlternativeEncodings {
    labels = labels.stream().map(label -> label.strip().toLowerCase(Locale.ROOT)).toList();
    for (String label : labels) {
      if (label.isEmpty() || label.contains("/") || label.contains("\\")) {
        throw new IllegalArgumentException(
            "'" + label + "' is no label of an encoding: use a folder's name or part of a file's");
      }
    }
  }

  /** Each texture's files, the preferred one first and one without a label last. */
  List<List<TextureScan.Found>> group(List<TextureScan.Found> files) {
    if (labels.isEmpty()) {
      return files.stream().map(List::of).toList();
    }
    Map<String, List<Labelled>> textures = new LinkedHashMap<>();
    for (TextureScan.Found file : files) {
      Labelled labelled = label(file);
      // A cube does not stand in for a flat texture, whatever its name.
      textures
          .computeIfAbsent(
              labelled.texture() + "/" + file.header().shape().viewType(),
              name -> new ArrayList<>())
          .add(labelled);
    }
    List<List<TextureScan.Found>> groups = new ArrayList<>();
    for (List<Labelled> encodings : textures.values()) {
      encodings.sort(Comparator.comparingInt(Labelled::rank));
      List<TextureScan.Found> group = encodings.stream().map(Labelled::found).toList();
      if (encodings.get(0).rank() < encodings.get(encodings.size() - 1).rank()) {
        groups.add(group);
      } else {
        // No label tells them apart, so nobody has said that they stand in for each other.
        group.forEach(file -> groups.add(List.of(file)));
      }
    }
    return groups;
  }

  /** Takes out the last label only: one that lies higher up is the name of something else. */
  private Labelled label(TextureScan.Found found) {
    List<String> names = new ArrayList<>();
    for (Path name : found.file().toAbsolutePath().normalize()) {
      names.add(name.toString());
    }
    String file = names.remove(names.size() - 1);
    int dot = file.lastIndexOf('.');
    names.add(dot > 0 ? file.substring(0, dot) : file);
    for (int i = names.size() - 1; i >= 0; i--) {
      for (int rank = 0; rank < labels.size(); rank++) {
        String name = names.get(i);
        String rest = without(name, labels.get(rank));
        if (!rest.equals(name)) {
          names.set(i, rest);
          names.removeIf(String::isEmpty);
          return new Labelled(found, String.join("/", names), rank);
        }
      }
    }
    int rank = dot > 0 ? labels.indexOf(file.substring(dot + 1).toLowerCase(Locale.ROOT)) : -1;
    return new Labelled(found, String.join("/", names), rank < 0 ? labels.size() : rank);
  }

  /** A name without a label and the separator beside it, or as it is if it has none. */
  private static String without(String name, String label) {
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
