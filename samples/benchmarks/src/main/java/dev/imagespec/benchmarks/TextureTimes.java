package dev.imagespec.benchmarks;

import dev.imagespec.Target;
import dev.imagespec.targets.Targets;
import dev.imagespec.texture.Texture;
import dev.imagespec.texture.TextureCheck;
import dev.imagespec.texture.Textures;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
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

  /** A format's number in KTX2, KTX and DDS, and its block's width in texels and size in bytes. */
  private record Encoding(int vk, int gl, int dxgi, int block, int bytes) {}

  /** RGBA8, BC3, BC5 and BC7. */
  private static final List<Encoding> ENCODINGS =
      List.of(
          new Encoding(37, 0x8058, 28, 1, 4),
          new Encoding(137, 0x83f3, 77, 4, 16),
          new Encoding(141, 0x8dbd, 83, 4, 16),
          new Encoding(146, 0x8e8d, 99, 4, 16));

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
      write(file, i % 3, ENCODINGS.get(i / 3 % 4), width, width >> (i / 60 % 2));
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
    for (int container = 0; container < 3; container++) {
      Path small = write(folder.resolve("small"), container, ENCODINGS.get(0), 64, 64);
      Path large = write(folder.resolve("large"), container, ENCODINGS.get(0), 16384, 16384);
      String name = "reading a " + List.of("KTX2", "KTX", "DDS").get(container) + " of 1.3 GiB";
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

  /** Writes a sparse DDS file in BC1 or BC3, with all its mip levels. */
  static void writeDxt(Path file, boolean bc1, int width, int height) throws IOException {
    write(file, 2, bc1 ? new Encoding(133, 0x83f1, 71, 4, 8) : ENCODINGS.get(1), width, height);
  }

  /**
   * Writes a texture with all its mip levels, in a sparse file without texel data. The container is
   * 0 for KTX2, 1 for KTX and 2 for DDS.
   */
  private static Path write(Path file, int container, Encoding encoding, int width, int height)
      throws IOException {
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
    ByteBuffer header = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
    if (container == 0) {
      put(header, "\u00abKTX 20\u00bb\r\n\u001a\n", encoding.vk(), 1, width, height, 0, 0, 1);
      put(header, "", levels, 0, 80 + 24 * levels, 44).position(80);
    } else if (container == 1) {
      boolean plain = encoding.block() == 1;
      put(header, "\u00abKTX 11\u00bb\r\n\u001a\n", 0x04030201, plain ? 0x1401 : 0, 1);
      put(header, "", plain ? 0x1908 : 0, encoding.gl(), 0x1908, width, height, 0, 0, 1, levels, 0);
    } else {
      put(header, "DDS ", 124, 0x21007, height, width, 0, 0, levels).position(76);
      put(put(header, "", 32, 4), "DX10").position(128);
      put(header, "", encoding.dxgi(), 3, 0, 1, 0);
    }
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      long at = container == 0 ? header.capacity() : header.position();
      for (int level = 0; level < levels; level++) {
        int block = encoding.block();
        long length =
            (long) ((Math.max(1, width >> level) + block - 1) / block)
                * ((Math.max(1, height >> level) + block - 1) / block)
                * encoding.bytes();
        if (container == 0) {
          header.putLong(at).putLong(length).putLong(length);
        } else if (container == 1) {
          out.seek(at);
          out.writeInt(Integer.reverseBytes((int) length));
          at += Integer.BYTES;
        }
        at += length;
      }
      out.seek(0);
      out.write(header.array(), 0, container == 0 ? header.capacity() : header.position());
      out.setLength(at);
    }
    return file;
  }

  private static ByteBuffer put(ByteBuffer header, String text, int... numbers) {
    header.put(text.getBytes(StandardCharsets.ISO_8859_1));
    for (int number : numbers) {
      header.putInt(number);
    }
    return header;
  }
}
