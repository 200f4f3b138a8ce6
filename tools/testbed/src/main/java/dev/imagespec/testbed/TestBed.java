package dev.imagespec.testbed;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lwjgl.system.MemoryStack.stackPush;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.linux.DynamicLinkLoader;

/** The drivers of Debian's packages. A test that needs a missing one is skipped, or fails in CI. */
public enum TestBed {
  LAVAPIPE,
  SWIFTSHADER,
  /** The Khronos mock driver, which has nearly every extension and says yes to nearly all. */
  MOCK;

  private static final Path CHROMIUM = Path.of("/usr/lib/chromium");
  static final Path MANIFESTS = Path.of("target", "manifests").toAbsolutePath();

  /** Skips the running test if something is missing, or fails it if drivers are required. */
  public static void require(boolean present, String what) {
    if (!present && "required".equals(System.getProperty("imagespec.drivers"))) {
      throw new AssertionError(what + " is required but missing; .ci/run installs it");
    }
    assumeTrue(present, what + " is not installed");
  }

  /** Finds a program on the PATH, which the running test needs. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name);
    return found.orElseThrow();
  }

  /** The home of a JDK 25, beside the one that runs the tests. */
  public static Path jdk25() throws IOException {
    try (Stream<Path> siblings =
        Files.list(Path.of(System.getProperty("java.home")).resolve(".."))) {
      Optional<Path> found =
          siblings
              .filter(
                  home ->
                      home.getFileName().toString().matches("(.*\\D)?25(\\D.*)?")
                          && Files.isExecutable(home.resolve("bin/javac")))
              .sorted()
              .findFirst();
      require(found.isPresent(), "JDK 25");
      return found.orElseThrow().normalize();
    }
  }

  /** The driver's shared library. */
  Path library() {
    return existing(
        switch (this) {
          case LAVAPIPE -> mesa("libvulkan_lvp.so");
          case SWIFTSHADER -> CHROMIUM.resolve("libvk_swiftshader.so");
          case MOCK -> CHROMIUM.resolve("libVkICD_mock_icd.so");
        });
  }

  /** One of Mesa's drivers. */
  static Path mesa(String library) {
    return existing(
        Path.of(
            "/usr/lib",
            System.getProperty("os.arch", "").replace("amd64", "x86_64") + "-linux-gnu",
            library));
  }

  /** Writes the manifest through which the loader finds a driver's library. */
  private static Path driverManifest(Path library, String version, Path manifest) {
    return write(
        manifest,
        "{\"file_format_version\": \"1.0.1\", \"ICD\": {\"library_path\": \""
            + library
            + "\", \"api_version\": \""
            + version
            + "\"}}");
  }

  /** The variables that make the loader use this driver alone. */
  public Map<String, String> environment() {
    // As in SwiftShader's own manifest, which makes the loader hide a newer version from it.
    return environment(library(), this == SWIFTSHADER ? "1.0.5" : "1.4.0");
  }

  static Map<String, String> environment(Path library, String version) {
    Path manifest =
        driverManifest(library, version, MANIFESTS.resolve(library.getFileName() + ".json"));
    return Map.of(
        "VK_ICD_FILENAMES",
        manifest.toString(),
        "XDG_RUNTIME_DIR",
        System.getProperty("java.io.tmpdir"));
  }

  /** The variables that leave the loader with no driver. */
  public static Map<String, String> noDriver() {
    return Map.of(
        "VK_ICD_FILENAMES",
        MANIFESTS.resolve("absent.json").toString(),
        "VK_DRIVER_FILES",
        MANIFESTS.resolve("absent.json").toString());
  }

  /** The same, with the current validation layer on offer and none of its messages muted. */
  public Map<String, String> validatedEnvironment() {
    Path layer = existing(CHROMIUM.resolve("libVkLayer_khronos_validation.so"));
    Path manifest =
        write(
            MANIFESTS.resolve("layers/validation.json"),
            """
            {"file_format_version": "1.2.0", "layer": {"name": "VK_LAYER_KHRONOS_validation",
             "type": "GLOBAL", "library_path": "LIBRARY", "api_version": "1.4.0",
             "implementation_version": "1", "description": "validation",
             "instance_extensions": [{"name": "VK_EXT_debug_utils", "spec_version": "2"}]}}
            """
                .replace("LIBRARY", layer.toString()));
    Map<String, String> environment = new HashMap<>(environment());
    environment.put("VK_LAYER_PATH", String.valueOf(manifest.getParent()));
    environment.put("VK_LAYER_DUPLICATE_MESSAGE_LIMIT", "0");
    return environment;
  }

  /** Makes the next instance that this JVM creates use this driver. */
  public void select() {
    apply(environment());
  }

  /** Sets variables in the C library, where the loader reads them for each new instance. */
  public static void apply(Map<String, String> environment) {
    long setenv =
        DynamicLinkLoader.dlsym(
            DynamicLinkLoader.dlopen("libc.so.6", DynamicLinkLoader.RTLD_LAZY), "setenv");
    try (MemoryStack stack = stackPush()) {
      environment.forEach(
          (name, value) ->
              JNI.invokePPI(
                  MemoryUtil.memAddress(stack.UTF8(name)),
                  MemoryUtil.memAddress(stack.UTF8(value)),
                  1,
                  setenv));
    }
  }

  /** Runs {@code vulkaninfo --json} into an empty folder and returns its file. */
  public Path vulkaninfo(Path folder) throws IOException {
    Command.of(program("vulkaninfo"), "--json")
        .in(folder)
        .with(environment())
        .run()
        .requireSuccess();
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(f -> f.toString().endsWith(".json")).findFirst().orElseThrow();
    }
  }

  private static Path existing(Path file) {
    require(Files.exists(file), file.toString());
    return file;
  }

  private static Path write(Path file, String text) {
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
