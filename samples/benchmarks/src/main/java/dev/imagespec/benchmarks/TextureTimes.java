package dev.imagespec.benchmarks;

import dev.imagespec.Target;
import dev.imagespec.benchmarks.SparseTextureFiles.Container;
import dev.imagespec.benchmarks.SparseTextureFiles.Encoding;
import dev.imagespec.targets.Targets;
import dev.imagespec.texture.Texture;
import dev.imagespec.texture.TextureCheck;
import dev.imagespec.texture.Textures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures checking a folder of textures against only opening its files. The files are sparse, so
 * they take little disk space.
 */
final class TextureTimes {
  private static final int FILES = 10_000;
  private static final int WARM_UP = 6;
  private static final int ROUNDS = 15;

  private static final List<Encoding> ENCODINGS =
      List.of(Encoding.RGBA8, Encoding.BC3, Encoding.BC5, Encoding.BC7);

  private interface Work {
    void run() throws IOException;
  }

  private TextureTimes() {}

  static void run() throws IOException {
    Path folder = Files.createTempDirectory("imagespec-textures");
    try {
      measureFolder(folder.resolve("game"));
      measureFileSizes(folder);
    } finally {
      deleteFolder(folder);
    }
  }

  static void deleteFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** Measures a game whose 100 folders mix the three containers, 4 formats and 10 sizes. */
  private static void measureFolder(Path game) throws IOException {
    for (int i = 0; i < FILES; i++) {
      Path file = Files.createDirectories(game.resolve("level" + i / 100)).resolve("texture" + i);
      int width = 128 << (i / 12 % 5);
      SparseTextureFiles.write(
          file, Container.values()[i % 3], ENCODINGS.get(i / 3 % 4), width, width >> (i / 60 % 2));
    }
    Target profile = Targets.named("VP_LUNARG_desktop_baseline_2024");
    Target desktops = Targets.named("gpuinfo-desktop:share=95");
    Target phones = Targets.named("gpuinfo-android");
    String baseline = "opening each and reading 4 KiB";
    MeasuredRounds times = new MeasuredRounds("ms");
    for (int round = -WARM_UP; round < ROUNDS; round++) {
      MeasuredRounds kept = round < 0 ? new MeasuredRounds("ms") : times;
      kept.add(baseline, nanos(() -> open(game)) / 1e6);
      kept.add("10,000 textures on a profile", nanos(() -> check(game, profile, true)) / 1e6);
      kept.add("on the desktop fleet", nanos(() -> check(game, desktops, true)) / 1e6);
      kept.add("on phones, 7,500 refused", nanos(() -> check(game, phones, false)) / 1e6);
    }
    times.print("10,000 textures on a profile", baseline);
    times.print("on the desktop fleet", baseline);
    times.print("on phones, 7,500 refused", baseline);
  }

  private static void check(Path game, Target target, boolean shouldPass) {
    TextureCheck check = Textures.check(game, target);
    if (check.holds() != shouldPass || !check.errors().isEmpty()) {
      throw new IllegalStateException(check.toString());
    }
  }

  /** Opens each file and reads its start. Like the check, it must find the files first. */
  private static void open(Path game) throws IOException {
    ByteBuffer start = ByteBuffer.allocate(4096);
    try (Stream<Path> files = Files.find(game, 2, (file, about) -> about.isRegularFile())) {
      for (Path file : files.toList()) {
        try (FileChannel channel = FileChannel.open(file)) {
          channel.read(start.clear());
        }
      }
    }
  }

  /** Measures whether reading a file's header takes longer when the file is large. */
  private static void measureFileSizes(Path folder) throws IOException {
    for (Container container : Container.values()) {
      Path small =
          SparseTextureFiles.write(folder.resolve("small"), container, Encoding.RGBA8, 64, 64);
      Path large =
          SparseTextureFiles.write(
              folder.resolve("large"), container, Encoding.RGBA8, 16384, 16384);
      String name = "reading a " + container + " of 1.3 GiB";
      MeasuredRounds times = new MeasuredRounds("ns");
      for (int round = 0; round < ROUNDS; round++) {
        times.add(name, readTime(large));
        times.add("one of 21 KiB", readTime(small));
      }
      times.print(name, "one of 21 KiB");
    }
  }

  private static double readTime(Path file) throws IOException {
    int count = 2000;
    Work reads =
        () -> {
          for (int i = 0; i < count; i++) {
            Texture.read(file);
          }
        };
    return nanos(reads) / count;
  }

  private static double nanos(Work work) throws IOException {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start);
  }
}
