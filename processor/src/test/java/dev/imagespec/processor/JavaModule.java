package dev.imagespec.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.ImageSetCapabilities;
import dev.imagespec.Target;
import dev.imagespec.processor.KotlinModule.Message;
import dev.imagespec.processor.KotlinModule.Run;
import dev.imagespec.targets.Targets;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** A module's sources and output on disk, for what one compilation leaves to the next. */
final class JavaModule {
  final Path out;
  private final Path sources;
  private final Path generated;

  JavaModule(Path root) throws IOException {
    sources = Files.createDirectories(root.resolve("src"));
    out = Files.createDirectories(root.resolve("out"));
    generated = Files.createDirectories(root.resolve("generated/game"));
  }

  JavaModule write(String name, String body) throws IOException {
    Files.writeString(sources.resolve(name + ".java"), "package game; " + Sources.IMPORTS + body);
    return this;
  }

  /** Removes a source with its class, as a build tool does. */
  JavaModule delete(String name) throws IOException {
    Files.delete(sources.resolve(name + ".java"));
    Files.deleteIfExists(out.resolve("game/" + name + ".class"));
    return this;
  }

  /** Compiles every source, with nothing of an earlier compilation on the class path. */
  Run compileAll(String... options) throws IOException {
    try (Stream<Path> files = Files.list(sources)) {
      return compile(files.toList(), List.of(), new ImageSpecProcessor(), List.of(options));
    }
  }

  /** Compiles one source against the classes of the rest. */
  Run compileOnly(String name, String... options) throws IOException {
    return compileOnly(name, List.of(), new ImageSpecProcessor(), options);
  }

  /** Also has some classes processed again, as Gradle does for an aggregating processor. */
  Run compileOnly(String name, List<String> classes, Processor processor, String... options)
      throws IOException {
    List<String> all =
        new ArrayList<>(List.of("-cp", out + File.pathSeparator + Sources.libraries()));
    all.addAll(List.of(options));
    return compile(List.of(sources.resolve(name + ".java")), classes, processor, all);
  }

  /** Loads the compiled class of the public set game.Images, and checks it on a target. */
  ImageSetCapabilities imagesOn(String target) throws Exception {
    try (URLClassLoader game = new URLClassLoader(new URL[] {out.toUri().toURL()})) {
      return (ImageSetCapabilities)
          game.loadClass("game.ImagesCapabilities")
              .getMethod("on", Target.class)
              .invoke(null, Targets.named(target));
    }
  }

  private Run compile(
      List<Path> files, List<String> classes, Processor processor, List<String> options)
      throws IOException {
    List<String> all = new ArrayList<>(List.of("-cp", Sources.libraries(), "-d", out.toString()));
    all.addAll(List.of("-s", generated.getParent().toString()));
    all.addAll(List.of("-Xmaxerrs", "100000", "-Xmaxwarns", "100000"));
    all.addAll(options);
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> log = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager = javac.getStandardFileManager(log, Locale.ROOT, UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null, manager, log, all, classes, manager.getJavaFileObjectsFromPaths(files));
      task.setProcessors(List.of(processor, new LocalSpecGuard()));
      return new Run(task.call(), messages(log), KotlinModule.javaFiles(generated));
    }
  }

  private static List<Message> messages(DiagnosticCollector<JavaFileObject> log) {
    return log.getDiagnostics().stream()
        .map(
            d ->
                new Message(
                    d.getKind().name(),
                    d.getSource() == null
                        ? ""
                        : new File(d.getSource().getName()).getName() + ":" + d.getLineNumber(),
                    d.getMessage(Locale.ROOT)))
        .toList();
  }
}
