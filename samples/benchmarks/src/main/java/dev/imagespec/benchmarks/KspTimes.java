package dev.imagespec.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures how much longer KSP takes with the processor, and how long kapt takes for the same
 * specs. Each run starts a fresh JVM.
 */
final class KspTimes {
  private static final int SPECS = 100;
  private static final String STDLIB = "kotlin-stdlib-\\d.*";

  private final CompilerWorkload java;
  private final Path sources;
  private final Path out;
  private final String libraries;

  private KspTimes(CompilerWorkload java) {
    this.java = java;
    sources = java.folder().resolve("kotlin");
    out = java.folder().resolve("out");
    libraries = java.libraries() + File.pathSeparator + CompilerWorkload.jars(STDLIB);
  }

  static void run(int rounds) throws IOException, InterruptedException {
    KspTimes build = new KspTimes(CompilerWorkload.specs(SPECS));
    build.writeKotlin();
    String idle = build.idleProcessor();
    MeasuredRounds times = new MeasuredRounds("ms");
    for (int round = 0; round < rounds; round++) {
      times.add("imagespec", build.timeKsp(build.java.processor()));
      build.requireClasses();
      times.add("a processor that does nothing", build.timeKsp(idle));
      times.add("one that only reads the specs", build.timeKsp(idle, "-processor-options=read=1"));
      times.add("kapt with imagespec", build.timeKapt());
      build.requireClasses();
    }
    System.out.println("KSP, " + SPECS + " specs");
    times.print("imagespec", "a processor that does nothing");
    times.print("one that only reads the specs", "a processor that does nothing");
    times.print("kapt with imagespec", "imagespec");
  }

  /** Writes the Java workload's specs again in Kotlin's syntax. */
  private void writeKotlin() throws IOException {
    CompilerWorkload.emptied(sources);
    for (int i = 0; i < SPECS; i++) {
      Files.writeString(
          sources.resolve("Type" + i + ".kt"),
          Files.readString(java.folder().resolve("src/Type" + i + ".java"))
              .replaceAll("\\b(format|usage|optionalUsage|flags) = ([\\w.]+)", "$1 = [$2]")
              .replaceAll("= \\{(.*?)}", "= [$1]"));
    }
  }

  private String idleProcessor() throws IOException {
    Path services = Files.createDirectories(java.folder().resolve("idle/META-INF/services"));
    Files.writeString(
        services.resolve("com.google.devtools.ksp.processing.SymbolProcessorProvider"),
        IdleKspProcessor.class.getName());
    return java.folder().resolve("idle") + File.pathSeparator + CompilerWorkload.jars("classes");
  }

  private double timeKsp(String processor, String... options)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "com.google.devtools.ksp.cmdline.KSPJvmMain",
                "-module-name=game",
                "-source-roots=" + sources,
                "-libraries=" + libraries,
                "-jdk-home=" + System.getProperty("java.home"),
                "-jvm-target=17",
                "-language-version=2.3",
                "-api-version=2.3",
                "-project-base-dir=" + java.folder(),
                "-output-base-dir=" + out,
                "-caches-dir=" + out.resolve("caches")));
    for (String kind : List.of("java", "kotlin", "class", "resource")) {
      words.add("-" + kind + "-output-dir=" + out.resolve(kind));
    }
    words.addAll(List.of(options));
    words.add(processor);
    return time("symbol-processing-.*|" + STDLIB, words);
  }

  /**
   * Returns the milliseconds for kapt's stubs and processing. As for KSP, the compilation that
   * follows is left out.
   */
  private double timeKapt() throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
                "-no-stdlib",
                "-no-reflect",
                "-cp",
                libraries,
                "-d",
                out.resolve("class").toString(),
                "-Xplugin=" + CompilerWorkload.jars("kotlin-annotation-processing-.*"),
                sources.toString()));
    for (String option :
        List.of(
            "aptMode=stubsAndApt",
            "apclasspath=" + java.processor(),
            "sources=" + out.resolve("java"),
            "classes=" + out.resolve("class"),
            "stubs=" + out.resolve("stubs"))) {
      words.addAll(List.of("-P", "plugin:org.jetbrains.kotlin.kapt3:" + option));
    }
    return time("kotlin(?!-annotation).*|annotations-.*", words);
  }

  private double time(String jars, List<String> words) throws IOException, InterruptedException {
    CompilerWorkload.emptied(out);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                CompilerWorkload.jars(jars)));
    command.addAll(words);
    long start = System.nanoTime();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException(words.get(0) + " failed in " + java.folder());
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private void requireClasses() throws IOException {
    try (Stream<Path> classes = Files.list(out.resolve("java/game"))) {
      if (classes.count() != SPECS) {
        throw new IOException("not every spec got its class in " + out);
      }
    }
  }
}
