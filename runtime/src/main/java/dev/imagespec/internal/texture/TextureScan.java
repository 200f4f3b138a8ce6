package dev.imagespec.internal.texture;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The result of reading the headers of some files, and of all the files in some folders.
 *
 * @param textures the textures under each path in turn, sorted by their own paths
 * @param errors the reason for each file that was expected to be a texture and could not be read
 * @param passedOver the other files in the folders
 */
public record TextureScan(
    List<TextureFile> textures, Map<Path, String> errors, PassedOverFiles passedOver) {
  /** A file with such a name is expected to be a texture, whatever it contains. */
  private static final Pattern TEXTURE_NAME = Pattern.compile("(?is).*\\.(ktx2?|dds)");

  /** A texture file that could be read. */
  public record TextureFile(Path path, TextureHeader header) {}

  /** Is told how much of a long task is done. */
  public interface ProgressListener {
    void show(int done, int total);
  }

  /**
   * A file to read. It is explicit if the user named the file itself, and not a folder above it.
   */
  private record ListedFile(Path path, BasicFileAttributes attributes, boolean explicit) {}

  public static TextureScan readHeaders(List<Path> paths, ProgressListener progress) {
    TextureScan scan =
        new TextureScan(new ArrayList<>(), new LinkedHashMap<>(), new PassedOverFiles());
    List<ListedFile> files = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      for (ListedFile file : scan.listFiles(path)) {
        if (paths.size() == 1 || seen.add(file.path().toAbsolutePath().normalize())) {
          files.add(file);
        }
      }
    }
    int done = 0;
    for (ListedFile file : files) {
      scan.read(file);
      progress.show(++done, files.size());
    }
    if (scan.textures.isEmpty() && scan.errors.isEmpty()) {
      // A build that names the wrong folder must not pass.
      String reason =
          "the folder contains no KTX2, KTX or DDS file"
              + (scan.passedOver.total() == 0 ? "" : "; " + scan.passedOver.describe());
      paths.forEach(folder -> scan.errors.put(folder, reason));
    }
    return scan;
  }

  private void read(ListedFile file) {
    String name = String.valueOf(file.path().getFileName());
    if (!file.explicit() && passedOver.addIfBackup(name)) {
      return;
    }
    try {
      textures.add(
          new TextureFile(file.path(), TextureFileReader.read(file.path(), file.attributes())));
    } catch (UnreadableTextureException e) {
      // macOS keeps the attributes of "a.dds" in a file "._a.dds".
      boolean namedAsTexture = TEXTURE_NAME.matcher(name).matches() && !name.startsWith("._");
      if (e.isOtherFile() && !file.explicit() && !namedAsTexture) {
        passedOver.add(name, e.fileKind());
      } else {
        errors.put(file.path(), e.reason());
      }
    }
  }

  /** Lists a file, or the files in and below a folder. What cannot be listed becomes an error. */
  private List<ListedFile> listFiles(Path root) {
    List<ListedFile> files = new ArrayList<>();
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            // Hidden folders, such as .git, contain old versions of the textures.
            boolean hidden = String.valueOf(folder.getFileName()).startsWith(".");
            return hidden && !folder.equals(root)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            files.add(new ListedFile(file, attributes, file.equals(root)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            // A link to a folder above it leads only to files that are listed anyway.
            if (!(e instanceof FileSystemLoopException)) {
              errors.put(file, TextureFileReader.describe(e));
            }
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(
          root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      errors.put(root, TextureFileReader.describe(e));
    }
    files.sort(Comparator.comparing(ListedFile::path));
    return files;
  }
}
