package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.imagespec.ImageSpec;
import dev.imagespec.testbed.ProjectFiles;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;

/** Small programs to compile with the processor. */
final class Sources {
  static final String IMPORTS =
      "import dev.imagespec.*; import static dev.imagespec.Format.*; import static dev.imagespec.ImageUsage.*; import static dev.imagespec.ImageFlag.*;";
  static final String TEXTURE = "@ImageSpec(format = R8G8B8A8_UNORM, usage = SAMPLED) ";
  static final String D24 =
      "@ImageSpec(format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT) ";

  private Sources() {}

  /** A file of the package game, whose line numbers are those of its body. */
  static JavaFileObject source(String name, String body) {
    return JavaFileObjects.forSourceString("game." + name, "package game; " + IMPORTS + body);
  }

  /** With every lint on. */
  static Compiler javac(Object... options) {
    return Compiler.javac()
        .withProcessors(new LocalSpecGuard(), new ImageSpecProcessor())
        .withOptions(
            Stream.concat(Stream.of("-Xlint:all,-auxiliaryclass"), Arrays.stream(options))
                .toList());
  }

  static Compilation compile(String body, Object... options) {
    return javac(options).compile(source("Images", body));
  }

  static Compilation compileAlone(String name, String source) {
    return Compiler.javac().compile(JavaFileObjects.forSourceString("game." + name, source));
  }

  /** The class path of a game. */
  static String libraries() {
    return location(ImageSpec.class)
        + File.pathSeparator
        + ProjectFiles.classPath("(lwjgl|jspecify).*");
  }

  static String location(Class<?> type) {
    return new File(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()))
        .getPath();
  }

  static List<String> errors(Compilation compilation) {
    return compilation.errors().stream().map(d -> d.getMessage(Locale.ROOT)).toList();
  }

  static String onlyError(Compilation compilation) {
    assertThat(errors(compilation)).hasSize(1);
    return errors(compilation).get(0);
  }

  static String generated(Compilation compilation, String name) throws IOException {
    assertThat(errors(compilation)).isEmpty();
    return compilation
        .generatedSourceFile("game." + name)
        .orElseThrow()
        .getCharContent(true)
        .toString();
  }
}
