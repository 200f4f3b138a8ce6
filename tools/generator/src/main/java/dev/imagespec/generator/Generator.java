package dev.imagespec.generator;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Regenerates the committed vocabulary and tables: {@code mvn -Pregenerate process-classes}. */
public final class Generator {
  private static final String SOURCES = "runtime/src/generated/java/";
  private static final String TABLES = "runtime/src/main/resources/dev/imagespec/internal/";

  private Generator() {}

  /** Takes the folder of Khronos files and the project's root. */
  public static void main(String[] args) throws IOException {
    for (Map.Entry<String, String> file : generate(Path.of(args[0])).entrySet()) {
      Path path = Path.of(args[1]).resolve(file.getKey());
      Files.createDirectories(requireNonNull(path.getParent()));
      Files.writeString(path, file.getValue());
    }
  }

  /** The text of each generated file, by its path below the project's root. */
  static Map<String, String> generate(Path khronos) throws IOException {
    VkXml xml = new VkXml(khronos.resolve("vk.xml"));
    Map<String, String> files = new TreeMap<>();
    Vocabulary.sources(xml).forEach((path, text) -> files.put(SOURCES + path, text));
    files.put(TABLES + "registry/origins.txt", Origins.table(xml));
    TargetTables.tables(khronos, xml.version())
        .forEach((name, text) -> files.put(TABLES + "profile/" + name, text));
    return files;
  }
}
