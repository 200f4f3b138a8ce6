package dev.imagespec.testbed;

import static org.lwjgl.system.MemoryStack.stackPush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.linux.DynamicLinkLoader;

/**
 * The Vulkan drivers that the tests run on. None of them needs a GPU. {@link Prerequisites} says
 * what happens to a test whose driver is not installed.
 */
public enum TestBed {
  /** The software driver of Debian's Mesa 22, which has Vulkan 1.3. */
  LAVAPIPE,
  /** The software driver of Mesa 26, from conda-forge, which has Vulkan 1.4. */
  LAVAPIPE_26,
  /** The software driver that comes with Chromium. */
  SWIFTSHADER,
  /** The Khronos mock driver, which has nearly every extension and supports nearly every image. */
  MOCK;

  private static final Path CHROMIUM = Path.of("/usr/lib/chromium");

  /** Returns the driver's shared library. */
  Path library() {
    return switch (this) {
      case LAVAPIPE -> debianMesaLibrary("libvulkan_lvp.so");
      case LAVAPIPE_26 -> Prerequisites.fromCondaForge("mesa-lavapipe-26.2.3/lib/libvulkan_lvp.so");
      case SWIFTSHADER -> chromiumLibrary("libvk_swiftshader.so");
      case MOCK -> chromiumLibrary("libVkICD_mock_icd.so");
    };
  }

  static Path debianMesaLibrary(String name) {
    String processor = System.getProperty("os.arch", "").replace("amd64", "x86_64");
    return Prerequisites.installedFile(Path.of("/usr/lib", processor + "-linux-gnu", name));
  }

  private static Path chromiumLibrary(String name) {
    return Prerequisites.installedFile(CHROMIUM.resolve(name));
  }

  /** Returns the environment variables that make the Vulkan loader use this driver alone. */
  public Map<String, String> environment() {
    // SwiftShader's own manifest states 1.0.5 too. The loader then asks it for Vulkan 1.0, whatever
    // the program asks for. SwiftShader would refuse an instance of a version that it does not
    // know.
    return LoaderManifests.forDriver(name(), library(), this == SWIFTSHADER ? "1.0.5" : "1.4.0");
  }

  /** Returns {@link #environment} with the validation layer available and no message muted. */
  public Map<String, String> validatedEnvironment() {
    Map<String, String> environment = new HashMap<>(environment());
    environment.putAll(
        LoaderManifests.forValidationLayer(chromiumLibrary("libVkLayer_khronos_validation.so")));
    return environment;
  }

  /** Returns the environment variables that leave the Vulkan loader with no driver. */
  public static Map<String, String> noDriver() {
    String absent = LoaderManifests.FOLDER.resolve("absent.json").toString();
    return Map.of("VK_ICD_FILENAMES", absent, "VK_DRIVER_FILES", absent);
  }

  /** Makes the next Vulkan instance that this JVM creates use this driver. */
  public void select() {
    apply(environment());
  }

  /**
   * Sets environment variables of this process. They are set in the C library, where the loader
   * reads them for each new instance, so {@link System#getenv} does not show them.
   */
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

  /** Runs {@code vulkaninfo --json} in an empty folder, and returns the file that it writes. */
  public Path vulkaninfo(Path folder) throws IOException {
    Command.of(Prerequisites.program("vulkaninfo"), "--json")
        .in(folder)
        .with(environment())
        .run()
        .requireSuccess();
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(f -> f.toString().endsWith(".json")).findFirst().orElseThrow();
    }
  }
}
