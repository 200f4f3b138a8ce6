package dev.imagespec.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder of sources that javac compiles in several ways, each time in a fresh JVM. */
record CompilerWorkload(Path folder, String libraries, String processor) {
  private static final String LIBRARIES = "imagespec-runtime-.*|lwjgl.*|jspecify.*";
  private static final String PROCESSOR = "imagespec-processor-.*";
  private static final List<String> SPECS =
      List.of(
          "format = {Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT}, usage = ImageUsage.DEPTH_STENCIL_ATTACHMENT, samples = {4, 1}",
          "format = Format.R8G8B8A8_SRGB, usage = {ImageUsage.SAMPLED, ImageUsage.TRANSFER_DST}, mipLevels = ImageSpec.FULL_CHAIN",
          "format = Format.R16G16B16A16_SFLOAT, usage = {ImageUsage.COLOR_ATTACHMENT, ImageUsage.SAMPLED}, optionalUsage = ImageUsage.STORAGE",
          "format = Format.R8G8B8A8_UNORM, usage = {ImageUsage.STORAGE, ImageUsage.SAMPLED}, flags = ImageFlag.MUTABLE_FORMAT, viewFormats = {Format.R8G8B8A8_UNORM, Format.R8G8B8A8_UINT}",
          "format = Format.D16_UNORM, usage = {ImageUsage.DEPTH_STENCIL_ATTACHMENT, ImageUsage.SAMPLED}, arrayLayers = 4");

  /** Writes one spec in each file. The specs are of five kinds, and no two have the same size. */
  static CompilerWorkload specs(int count) throws IOException {
    return write(
        "specs-" + count,
        count,
        LIBRARIES,
        PROCESSOR,
        i ->
            "import dev.imagespec.*;%n@ImageSpec(%s, maxWidth = %d, maxHeight = %d)%ninterface Type%d {}"
                .formatted(SPECS.get(i % SPECS.size()), 1024 + i % 1000, 1024 + i / 1000, i));
  }

  static CompilerWorkload oneSwapchain() throws IOException {
    return write(
        "swapchain",
        1,
        LIBRARIES,
        PROCESSOR,
        i ->
            "import dev.imagespec.*;\n@SwapchainSpec(format = {Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB})\ninterface Type0 {}");
  }

  static CompilerWorkload autoValues(int count) throws IOException {
    return write(
        "autovalue-" + count,
        count,
        "auto-value-annotations-.*",
        "auto-value-\\d.*",
        i ->
            "@com.google.auto.value.AutoValue%nabstract class Type%d { abstract String name(); abstract int width(); abstract int height(); }"
                .formatted(i));
  }

  private static CompilerWorkload write(
      String name, int count, String libraries, String processor, IntFunction<String> source)
      throws IOException {
    Path folder = emptied(Path.of("target", "workloads", name).toAbsolutePath());
    Path sources = emptied(folder.resolve("src"));
    for (int i = 0; i < count; i++) {
      Files.writeString(sources.resolve("Type" + i + ".java"), "package game;\n" + source.apply(i));
    }
    return new CompilerWorkload(folder, jars(libraries), jars(processor));
  }

  /** Returns the entries of this JVM's class path whose file names match a pattern. */
  static String jars(String pattern) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> new File(entry).getName().matches(pattern))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Compiles with the processor, and returns the milliseconds taken. */
  double withProcessor(String... options) throws IOException, InterruptedException {
    List<String> all =
        new ArrayList<>(
            List.of(
                "-processorpath",
                processor,
                "-s",
                emptied(folder.resolve("generated")).toString()));
    all.addAll(List.of(options));
    return javac(all);
  }

  /**
   * Compiles the sources and those that the last run generated, with no processor, and returns the
   * milliseconds taken.
   */
  double withoutProcessor() throws IOException, InterruptedException {
    return javac(List.of("-proc:none"));
  }

  long longestGeneratedClass() throws IOException {
    long longest = 0;
    for (Path file : files(folder.resolve("generated"))) {
      longest = Math.max(longest, Files.isRegularFile(file) ? Files.readAllLines(file).size() : 0);
    }
    return longest;
  }

  private double javac(List<String> options) throws IOException, InterruptedException {
    emptied(folder.resolve("classes"));
    Files.write(
        folder.resolve("files"),
        files(folder).stream()
            .map(f -> folder.relativize(f).toString())
            .filter(f -> f.endsWith(".java"))
            .toList());
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                "-J-Xmx1g",
                "-cp",
                libraries,
                "-d",
                "classes",
                "@files"));
    command.addAll(options);
    Path log = folder.resolve("javac.log");
    ProcessBuilder javac =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    long start = System.nanoTime();
    if (javac.start().waitFor() != 0) {
      throw new IOException("javac failed; see " + log);
    }
    return (System.nanoTime() - start) / 1e6;
  }

  /** Lists a tree with each folder after its contents, which is the order for deleting them. */
  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.sorted(Comparator.reverseOrder()).toList();
    }
  }

  /** Creates a folder, or deletes its contents if it exists, and returns it. */
  static Path emptied(Path folder) throws IOException {
    for (Path file : files(Files.createDirectories(folder))) {
      Files.delete(file);
    }
    return Files.createDirectories(folder);
  }
}
