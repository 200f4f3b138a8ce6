package dev.imagespec.testbed;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes the JSON files through which the Vulkan loader finds a driver or a layer. */
final class LoaderManifests {
  static final Path FOLDER = Path.of("target", "manifests").toAbsolutePath();

  private LoaderManifests() {}

  /** Returns the environment variables that make the loader use one driver alone. */
  static Map<String, String> forDriver(String name, Path library, String apiVersion) {
    Path manifest =
        write(
            FOLDER,
            name,
            """
            {"file_format_version": "1.0.1", "ICD": {"library_path": "%s", "api_version": "%s"}}
            """
                .formatted(library, apiVersion));
    return Map.of(
        "VK_ICD_FILENAMES",
        manifest.toString(),
        "XDG_RUNTIME_DIR",
        System.getProperty("java.io.tmpdir"));
  }

  /** Returns the environment variables that make the validation layer available to a program. */
  static Map<String, String> forValidationLayer(Path library) {
    Path layers = FOLDER.resolve("layers");
    write(
        layers,
        "validation",
        """
        {"file_format_version": "1.2.0", "layer": {"name": "VK_LAYER_KHRONOS_validation",
         "type": "GLOBAL", "library_path": "%s", "api_version": "1.4.0",
         "implementation_version": "1", "description": "validation",
         "instance_extensions": [{"name": "VK_EXT_debug_utils", "spec_version": "2"}]}}
        """
            .formatted(library));
    return Map.of("VK_LAYER_PATH", layers.toString(), "VK_LAYER_DUPLICATE_MESSAGE_LIMIT", "0");
  }

  /** Replaces the file in one step, because a test that runs in parallel may be reading it. */
  private static Path write(Path folder, String name, String text) {
    try {
      Path draft = Files.createTempFile(Files.createDirectories(folder), name, ".tmp");
      return Files.move(
          Files.writeString(draft, text), folder.resolve(name + ".json"), ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
