package dev.imagespec.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Measures the command {@code imagespec textures} on files whose sizes nearly all differ. Each run
 * is a fresh JVM with a heap of 256 MB, and its start-up is included.
 */
final class TextureSizeTimes {
  private static final Path COMMAND = Path.of("../../cli/target/imagespec.jar");
  private static final int LARGEST_SIDE = 1024;

  /** Most phones refuse every file, which then needs findings and fixes. */
  private static final String PHONES = "gpuinfo-android:share=99";

  private static final String DESKTOPS = "gpuinfo-desktop:share=99";
  private static final String DEFAULT_TARGET = "the default target";

  private TextureSizeTimes() {}

  /** Times some files on fleets, and then checks that ten times as many fit in the heap. */
  static void run(int files, int rounds) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("imagespec-sizes");
    try {
      Path game = folder.resolve("game");
      writeFiles(game, 0, files);
      MeasuredRounds times = new MeasuredRounds("ms");
      for (int round = 0; round < rounds; round++) {
        times.add(DEFAULT_TARGET, millis(0, game));
        times.add(DESKTOPS, millis(0, game, "--targets=" + DESKTOPS));
        times.add(PHONES, millis(1, game, "--targets=" + PHONES));
      }
      System.out.printf(Locale.ROOT, "imagespec textures, %,d files of random sizes%n", files);
      times.print(DESKTOPS, DEFAULT_TARGET);
      times.print(PHONES, DEFAULT_TARGET);

      writeFiles(game, files, 10 * files);
      Path report = folder.resolve("report");
      double millis = millis(1, game, "--targets=" + PHONES, "--json", "--report=" + report);
      System.out.printf(
          Locale.ROOT,
          "%,d files with --json and --report fit in 256 MB and take %.0f ms; the page has %,d kB%n",
          10 * files,
          millis,
          Files.size(report.resolve("imagespec-report.html")) / 1000);
    } finally {
      TextureTimes.deleteFolder(folder);
    }
  }

  private static void writeFiles(Path game, int first, int end) throws IOException {
    Random random = new Random(first);
    for (int i = first; i < end; i++) {
      SparseTextureFiles.write(
          Files.createDirectories(game.resolve("level" + i / 100)).resolve("texture" + i + ".dds"),
          SparseTextureFiles.Container.DDS,
          random.nextBoolean() ? SparseTextureFiles.Encoding.BC1 : SparseTextureFiles.Encoding.BC3,
          1 + random.nextInt(LARGEST_SIDE),
          1 + random.nextInt(LARGEST_SIDE));
    }
  }

  /** Runs the command. If it runs out of memory, it exits with 2, which is never expected. */
  private static double millis(int expectedExit, Path game, String... options)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(java, "-Xmx256m", "-jar", COMMAND.toString(), "textures", game.toString()));
    command.addAll(List.of(options));
    Path errors = game.resolveSibling("errors.txt");
    long start = System.nanoTime();
    int exit =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(errors.toFile())
            .start()
            .waitFor();
    if (exit != expectedExit) {
      throw new IOException(command + " exited with " + exit + ": " + Files.readString(errors));
    }
    return (System.nanoTime() - start) / 1e6;
  }
}
