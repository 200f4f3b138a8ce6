package dev.imagespec.processor.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.Format;
import dev.imagespec.internal.text.Words;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The process of {@link GpuServer}, with its files and its time limit. */
final class ChildJvm implements AutoCloseable {
  private static final String ENDED = "\0ended";
  private static final String REMEDY =
      "update the driver, or use a profile or a capture as the target";

  private final Path folder;
  private final Process process;
  private final Duration timeout;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();

  private ChildJvm(Path folder, Process process, Duration timeout) {
    this.folder = folder;
    this.process = process;
    this.timeout = timeout;
  }

  static ChildJvm start(Duration timeout) throws IOException {
    // A folder of its own keeps parallel builds from unpacking natives over each other's.
    Path folder = Files.createTempDirectory("imagespec-local");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command(folder)).redirectError(folder.resolve("stderr").toFile());
      // Agents and debug ports that were meant for the compiler.
      builder
          .environment()
          .keySet()
          .removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"));
      ChildJvm child = new ChildJvm(folder, builder.start(), timeout);
      Thread listener = new Thread(child::listen, "imagespec-local-gpu");
      listener.setDaemon(true);
      listener.start();
      return child;
    } catch (IOException e) {
      delete(folder);
      throw e;
    }
  }

  private static List<String> command(Path folder) throws IOException {
    Set<String> classPath = new LinkedHashSet<>();
    for (String jar : lwjglJars()) {
      try (InputStream in = ChildJvm.class.getResourceAsStream(jar + ".jar")) {
        if (in != null) {
          Files.copy(in, folder.resolve(jar + ".jar"));
          classPath.add(folder.resolve(jar + ".jar").toString());
        }
      }
    }
    classPath.add(locationOf(GpuServer.class));
    classPath.add(locationOf(Format.class));
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:ErrorFile=" + folder.resolve("crash.log"),
        "--enable-native-access=ALL-UNNAMED",
        "-Dorg.lwjgl.system.SharedLibraryExtractPath=" + folder,
        "-cp",
        String.join(File.pathSeparator, classPath),
        GpuServer.class.getName());
  }

  /** Only macOS has natives of lwjgl-vulkan, which are MoltenVK. */
  private static List<String> lwjglJars() {
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String natives =
        "-natives-"
            + (os.startsWith("windows") ? "windows" : os.startsWith("mac") ? "macos" : "linux");
    natives += System.getProperty("os.arch", "").equals("aarch64") ? "-arm64" : "";
    return List.of("lwjgl", "lwjgl-vulkan", "lwjgl" + natives, "lwjgl-vulkan" + natives);
  }

  private static String locationOf(Class<?> type) throws IOException {
    URL url = type.getProtectionDomain().getCodeSource().getLocation();
    try {
      return Path.of(url.toURI()).toString();
    } catch (URISyntaxException unescaped) {
      // Some class loaders leave spaces as they are.
      return new File(url.getPath()).getPath();
    } catch (RuntimeException e) {
      throw new IOException("the processor was not loaded from a file but from " + url, e);
    }
  }

  private void listen() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line; (line = lines.readLine()) != null; ) {
        if (line.startsWith(Wire.MARK)) {
          replies.add(line.substring(Wire.MARK.length()));
        }
      }
    } catch (IOException closed) {
      // The stream ends this way when the child is killed.
    }
    replies.add(ENDED);
  }

  String ask(String question) {
    try {
      process.getOutputStream().write((question + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException gone) {
      // The child has ended, which the next reply tells.
    }
    return reply();
  }

  String reply() {
    try {
      String reply = replies.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
      if (reply == null) {
        throw new LocalGpuException(
            "the Vulkan driver hung: it timed out with no answer in "
                + timeout.toSeconds()
                + " s; raise -Aimagespec.timeout, "
                + REMEDY);
      } else if (reply.equals(ENDED)) {
        String exit =
            process.waitFor(5, TimeUnit.SECONDS)
                ? "exit code " + process.exitValue()
                : "no exit code";
        throw new LocalGpuException(
            "the Vulkan driver crashed its process (" + exit + lastWords() + "); " + REMEDY);
      } else if (reply.startsWith(Wire.FAILED)) {
        throw new LocalGpuException(reply.substring(Wire.FAILED.length()));
      }
      return reply;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LocalGpuException("the build was interrupted");
    }
  }

  private String lastWords() {
    try (InputStream in = Files.newInputStream(folder.resolve("stderr"))) {
      Optional<String> first =
          new String(in.readNBytes(4096), UTF_8)
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("WARNING"))
              .findFirst();
      return first.map(line -> ", after printing '" + Words.oneLine(line) + "'").orElse("");
    } catch (IOException e) {
      return "";
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    delete(folder);
  }

  private static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException stillInUse) {
      // A temporary file that stays behind is no reason to fail a build.
    }
  }
}
