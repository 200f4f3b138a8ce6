package dev.imagespec.processor;

import com.google.devtools.ksp.impl.KotlinSymbolProcessing;
import com.google.devtools.ksp.processing.KSPJvmConfig;
import com.google.devtools.ksp.processing.KSPLogger;
import com.google.devtools.ksp.processing.SymbolProcessorProvider;
import com.google.devtools.ksp.symbol.FileLocation;
import com.google.devtools.ksp.symbol.KSNode;
import dev.imagespec.processor.ksp.KspProvider;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A module's sources, and incremental KSP runs on them in this process, as Gradle makes them. */
final class KotlinModule {
  /** One line, so that a file's line numbers are those of its body. */
  static final String IMPORTS =
      "import dev.imagespec.*; import dev.imagespec.Format.*; import dev.imagespec.ImageUsage.*; ";

  /** What KSP logged, and where: "Images.kt:3", or "" for nowhere. */
  record Message(String level, String at, String text) {}

  /** The outcome of one run, with the generated Java by the name of its class. */
  record Run(boolean passed, List<Message> messages, Map<String, String> classes) {
    List<Message> about(String name) {
      return messages.stream().filter(m -> m.text().matches("(?s).*\\b" + name + "\\b.*")).toList();
    }
  }

  final Map<String, String> options = new HashMap<>();
  final List<SymbolProcessorProvider> processors = new ArrayList<>(List.of(new KspProvider()));
  private final Path root;
  private final List<File> modified = new ArrayList<>();
  private final List<File> removed = new ArrayList<>();

  KotlinModule(Path root) throws IOException {
    this.root = root.toRealPath();
  }

  /** Writes a file of the package game, in the language of its name. */
  KotlinModule write(String name, String body) throws IOException {
    return writeWhole(
        name, "package game; " + (name.endsWith(".kt") ? IMPORTS : Sources.IMPORTS) + body);
  }

  KotlinModule writeWhole(String name, String text) throws IOException {
    Path folder = Files.createDirectories(root.resolve("src/game"));
    modified.add(Files.writeString(folder.resolve(name), text).toFile());
    return this;
  }

  KotlinModule delete(String name) throws IOException {
    Path file = root.resolve("src/game").resolve(name);
    Files.delete(file);
    removed.add(file.toFile());
    return this;
  }

  Run run() throws IOException {
    Path out = root.resolve("out");
    for (Path file : files(out)) {
      Files.delete(file);
    }
    List<Message> messages = new ArrayList<>();
    boolean passed =
        new KotlinSymbolProcessing(config(out), processors, new Log(messages)).execute()
            == KotlinSymbolProcessing.ExitCode.OK;
    if (passed) {
      modified.clear();
      removed.clear();
    }
    return new Run(passed, messages, javaFiles(out.resolve("java")));
  }

  /** The text of each file below a folder, by its name without the extension. */
  static Map<String, String> javaFiles(Path folder) throws IOException {
    Map<String, String> classes = new TreeMap<>();
    for (Path file : files(folder)) {
      if (Files.isRegularFile(file)) {
        classes.put(file.getFileName().toString().replace(".java", ""), Files.readString(file));
      }
    }
    return classes;
  }

  private KSPJvmConfig config(Path out) {
    KSPJvmConfig.Builder config = new KSPJvmConfig.Builder();
    config.setModuleName("game");
    config.setSourceRoots(List.of(root.resolve("src").toFile()));
    config.setJavaSourceRoots(config.getSourceRoots());
    config.setLibraries(
        Stream.of(
                (Sources.libraries() + File.pathSeparator + Sources.location(kotlin.Unit.class))
                    .split(File.pathSeparator, -1))
            .map(File::new)
            .toList());
    config.setJdkHome(new File(System.getProperty("java.home")));
    config.setJvmTarget("17");
    config.setLanguageVersion("2.3");
    config.setApiVersion("2.3");
    config.setProjectBaseDir(root.toFile());
    config.setCachesDir(root.resolve("caches").toFile());
    config.setOutputBaseDir(out.toFile());
    config.setJavaOutputDir(out.resolve("java").toFile());
    config.setKotlinOutputDir(out.resolve("kotlin").toFile());
    config.setClassOutputDir(out.resolve("classes").toFile());
    config.setResourceOutputDir(out.resolve("resources").toFile());
    config.setProcessorOptions(options);
    config.setIncremental(true);
    config.setModifiedSources(List.copyOf(modified));
    config.setRemovedSources(List.copyOf(removed));
    return config.build();
  }

  /** Each folder comes after its contents. */
  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(Files.createDirectories(folder))) {
      return all.sorted(Comparator.reverseOrder()).toList();
    }
  }

  private record Log(List<Message> messages) implements KSPLogger {
    private void add(String level, String text, KSNode node) {
      String at =
          node != null && node.getLocation() instanceof FileLocation line
              ? Path.of(line.getFilePath()).getFileName() + ":" + line.getLineNumber()
              : "";
      messages.add(new Message(level, at, text));
    }

    @Override
    public void logging(String text, KSNode node) {}

    @Override
    public void info(String text, KSNode node) {
      // KSP has notes of its own on the tests' processors.
      if (text.startsWith("[")) {
        add("NOTE", text, node);
      }
    }

    @Override
    public void warn(String text, KSNode node) {
      add("WARNING", text, node);
    }

    @Override
    public void error(String text, KSNode node) {
      add("ERROR", text, node);
    }

    @Override
    public void exception(Throwable thrown) {
      throw new AssertionError(thrown);
    }
  }
}
