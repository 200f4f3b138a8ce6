package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;
import static dev.imagespec.processor.Sources.TEXTURE;
import static dev.imagespec.processor.Sources.compile;
import static dev.imagespec.processor.Sources.generated;
import static dev.imagespec.processor.Sources.javac;
import static dev.imagespec.processor.Sources.onlyError;
import static dev.imagespec.processor.Sources.source;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import dev.imagespec.testbed.GoldenFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.IntFunction;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class GeneratedCodeTest {
  private static final String FULL =
      """
      /** All members at once. */
      @ImageSpec(format = {G8_B8R8_2PLANE_420_UNORM, G8_B8_R8_3PLANE_420_UNORM}, formatChoice = FormatChoice.CALLER,
          usage = {SAMPLED, HOST_TRANSFER}, optionalUsage = TRANSFER_SRC, tiling = ImageTiling.LINEAR, flags = MUTABLE_FORMAT,
          features = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR, width = 64, maxHeight = 128, viewFormats = R8_UNORM,
          externalHandle = ExternalHandle.ANDROID_HARDWARE_BUFFER, optional = true)
      public interface Images {}
      """;

  @Test
  void theWholeFileIsAsCheckedInAndPassesEveryLint() throws IOException {
    Compilation depth =
        compile(
            "@ImageSpec(format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, samples = {4, 1}) interface SceneDepth {}",
            "-Werror");
    Compilation full = compile(FULL, "-Werror", "-Xdoclint:all,-missing");

    GoldenFile.check(
        Path.of("src/test/resources/SceneDepthCapabilities.txt"),
        generated(depth, "SceneDepthCapabilities"));
    GoldenFile.check(
        Path.of("src/test/resources/ImagesCapabilities.txt"),
        generated(full, "ImagesCapabilities"));
    assertThat(generated(full, "ImagesCapabilities").lines().count()).isAtMost(120);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "StorageImage s = TextureCapabilities.query(t); cannot be converted to dev.imagespec.StorageImage",
        "TextureCapabilities.query(t).externalMemory(); cannot find symbol",
        "TextureCapabilities.query(t).createInfo(null, 1, 1, 1); cannot be applied",
        "MaybeCapabilities.query(t); cannot find symbol",
        "StorageImage s = MaybeCapabilities.find(t).get(); cannot be converted"
      })
  void misuseDoesNotCompile(String statement, String error) {
    String program =
        TEXTURE
            + """
        interface Texture {}
        @ImageSpec(format = R8_UNORM, usage = SAMPLED, optionalUsage = STORAGE, optional = true) interface Maybe {}
        class User { void use(Target t) { %s; } }
        """;

    assertThat(compile(program.formatted("SampledImage s = TextureCapabilities.query(t)")))
        .succeededWithoutWarnings();
    assertThat(onlyError(compile(program.formatted(statement)))).contains(error);
  }

  @Test
  void aClassIsAsVisibleAsItsSourceOfAnyKind() throws IOException {
    Compilation compilation =
        compile(
            "public class Images { %1$s public record Open(int x) {} %1$s private enum Hidden {} static class Inner { %1$s public static class Deep<T> {} } }"
                .formatted(TEXTURE),
            "-Werror");

    assertThat(generated(compilation, "Images_OpenCapabilities")).contains("\npublic final class");
    assertThat(generated(compilation, "Images_HiddenCapabilities")).contains("\nfinal class");
    assertThat(generated(compilation, "Images_Inner_DeepCapabilities")).contains("\nfinal class");
  }

  @Test
  void aGamesOwnNamesShadowNothingInGeneratedCode() {
    JavaFileObject shadows =
        JavaFileObjects.forSourceString(
            "Shadows",
            """
        class Format {} class Target {} class Optional {} class State {} class Declaration {} class SuppressWarnings {}
        @dev.imagespec.ImageSpec(format = dev.imagespec.Format.R8_UNORM, usage = dev.imagespec.ImageUsage.SAMPLED) interface Image {}
        @dev.imagespec.ImageSpec(format = dev.imagespec.Format.R8_UNORM, usage = dev.imagespec.ImageUsage.SAMPLED) interface Größe$1 {}
        @dev.imagespec.ImageSpec(format = dev.imagespec.Format.R8_UNORM, usage = dev.imagespec.ImageUsage.SAMPLED) public interface Shadows {}
        """);

    assertThat(javac("-Werror").compile(shadows)).succeededWithoutWarnings();
  }

  @Test
  void namesThatLookLikeJavaPoetsPlaceholdersStayText() throws IOException {
    Compilation compilation =
        compile("@ImageSet interface $L { " + TEXTURE + "interface $T$$S$ {} }", "-Werror");

    assertThat(generated(compilation, "$L_$T$$S$Capabilities")).contains("{@code $L.$T$$S$}");
    assertThat(generated(compilation, "$L_$T$$S$Capabilities")).contains("(\"$L.$T$$S$\",");
    assertThat(generated(compilation, "$LCapabilities")).contains("{@code $L}");
    assertThat(generated(compilation, "$LCapabilities")).contains("(\"$L.$T$$S$\",");
  }

  @Test
  void aNameFromAFileStaysTextAndNoPathIsWritten(@TempDir Path folder) throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("a (1, 2).json"),
            """
        {"capabilities": {}, "profiles": {"*/ <b> $L \\\\u002a/ @x": {"api-version": "1.1.0", "capabilities": []}}}
        """);
    String text =
        generated(
            compile(
                TEXTURE + "interface A {}",
                "-Aimagespec.targets=" + profile + ",vulkan-1.0",
                "-Werror",
                "-Xdoclint:all,-missing"),
            "ACapabilities");

    assertThat(text)
        .contains("&#42;&#47; &#60;b&#62; &#36;L &#92;u002a&#47; &#64;x and vulkan-1.0");
    assertThat(text).doesNotContain(folder.toString());
  }

  /** Generates the class Sizes in the first round. */
  @SupportedAnnotationTypes("*")
  private static final class SizesProcessor extends AbstractProcessor {
    private final int width;
    private boolean done;

    SizesProcessor(int width) {
      this.width = width;
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latest();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!done) {
        done = true;
        try (Writer out = processingEnv.getFiler().createSourceFile("game.Sizes").openWriter()) {
          out.write(
              "package game; class Sizes { static final int WIDTH = "
                  + width
                  + "; static final String ON = \"vulkan-1.0\"; }");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }

  @Test
  void constantsOfALaterRoundAreWaitedFor() throws IOException {
    JavaFileObject file =
        source(
            "Images",
            "@ImageSpec(format = R8_UNORM, usage = SAMPLED, targets = Sizes.ON,\n width = Sizes.WIDTH * 2) interface A {}");
    IntFunction<Compilation> build =
        width ->
            javac()
                .withProcessors(new SizesProcessor(width), new ImageSpecProcessor())
                .compile(file);

    assertThat(generated(build.apply(2048), "ACapabilities")).contains(".width(4096)");
    assertThat(build.apply(2049))
        .hadErrorContaining("width = 4098 is above the 4096")
        .inFile(file)
        .onLine(2);
  }

  @Test
  void gradleIsToldThatEachClassHasOneOriginUnlessTheReportNeedsThemAll(@TempDir Path folder) {
    ImageSpecProcessor plain = new ImageSpecProcessor();
    ImageSpecProcessor reporting = new ImageSpecProcessor();
    JavaFileObject file = source("Images", TEXTURE + "interface A {}");
    assertThat(javac().withProcessors(plain).compile(file)).succeeded();
    assertThat(javac("-Aimagespec.report=" + folder).withProcessors(reporting).compile(file))
        .succeeded();

    assertThat(plain.getSupportedOptions()).contains("org.gradle.annotation.processing.isolating");
    assertThat(reporting.getSupportedOptions())
        .contains("org.gradle.annotation.processing.aggregating");
  }
}
