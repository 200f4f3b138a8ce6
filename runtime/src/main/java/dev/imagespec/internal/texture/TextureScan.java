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
 * The headers of some files and folders.
 *
 * @param textures in the order of their paths, under each path that was named
 * @param errors why each damaged or misplaced file gives no texture
 * @param passedOver how many other files the folders hold
 */
public record TextureScan(List<Found> textures, Map<Path, String> errors, int passedOver) {
  /** What claims to be a texture, but for the "._" files in which macOS keeps attributes. */
  private static final Pattern TEXTURE_NAME = Pattern.compile("(?is)(?!\\._).*\\.(ktx2?|dds)");

  /** A texture file. */
  public record Found(Path file, TextureHeader header) {}

  /** Hears how far the work has come. */
  public interface Progress {
    void show(int done, int total);
  }

  private record Listed(Path file, BasicFileAttributes attributes, boolean named) {}

  public static TextureScan readHeaders(List<Path> paths, Progress progress) {
    Map<Path, String> errors = new LinkedHashMap<>();
    List<Listed> files = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      for (Listed listed : list(path, errors)) {
        if (paths.size() == 1 || seen.add(listed.file().toAbsolutePath().normalize())) {
          files.add(listed);
        }
      }
    }
    List<Found> textures = new ArrayList<>();
    int passedOver = 0;
    int done = 0;
    for (Listed listed : files) {
      Path file = listed.file();
      try {
        textures.add(new Found(file, TextureFileReader.read(file, listed.attributes())));
      } catch (UnreadableTextureException e) {
        if (e.isForeign()
            && !listed.named()
            && !TEXTURE_NAME.matcher(String.valueOf(file.getFileName())).matches()) {
          passedOver++;
        } else {
          errors.put(file, e.reason());
        }
      }
      progress.show(++done, files.size());
    }
    if (textures.isEmpty() && errors.isEmpty()) {
      // A build that names the wrong folder must not pass.
      paths.forEach(folder -> errors.put(folder, "the folder holds no KTX2, KTX or DDS file"));
    }
    return new TextureScan(textures, errors, passedOver);
  }

  private static List<Listed> list(Path root, Map<Path, String> errors) {
    List<Listed> files = new ArrayList<>();
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            // .git and its like hold old versions of the textures.
            boolean hidden = String.valueOf(folder.getFileName()).startsWith(".");
            return hidden && !folder.equals(root)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            files.add(new Listed(file, attributes, file.equals(root)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            if (!(e instanceof FileSystemLoopException)) {
              errors.put(file, TextureFileReader.unreadable(e).reason());
            }
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(
          root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      errors.put(root, TextureFileReader.unreadable(e).reason());
    }
    files.sort(Comparator.comparing(Listed::file));
    return files;
  }
}
