package dev.imagespec.internal.texturecheck;

import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.texture.TextureContent;
import dev.imagespec.internal.texture.TextureScan.TextureFile;
import dev.imagespec.internal.texturecheck.TextureChecker.TextureResult;
import java.nio.file.Path;
import java.util.List;

/**
 * Textures whose headers describe the same image, so that only one of them had to be checked.
 *
 * @param encodings what each encoding of such a texture contains
 * @param textures the files of each texture, in the order of {@code encodings}
 */
record TextureGroup(
    List<TextureContent> encodings, List<List<TextureFile>> textures, TextureResult result) {

  /** Returns the paths of all the files in some groups. */
  static List<Path> paths(List<TextureGroup> groups) {
    return groups.stream()
        .flatMap(group -> group.textures.stream())
        .flatMap(List::stream)
        .map(TextureFile::path)
        .toList();
  }

  static int countTextures(List<TextureGroup> groups) {
    return groups.stream().mapToInt(group -> group.textures.size()).sum();
  }

  /** Names the textures of some groups, as "rock.dds" or as "rock.dds and 3 more". */
  static String name(List<TextureGroup> groups) {
    int others = countTextures(groups) - 1;
    return TextureMessages.printable(groups.get(0).textures.get(0).get(0).path())
        + (others == 0 ? "" : " and " + WordLists.count(others) + " more");
  }
}
