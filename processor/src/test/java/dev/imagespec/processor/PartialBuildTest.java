package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.processor.Gpus.ONE_LACKS;
import static dev.imagespec.processor.Gpus.SAME_LACKS;
import static dev.imagespec.processor.Gpus.TWO_LACK;
import static dev.imagespec.processor.Sources.TEXTURE;

import com.google.gson.JsonParser;
import dev.imagespec.processor.KotlinModule.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds that compile only what has changed. */
final class PartialBuildTest {
  @TempDir Path folder;

  private String json() throws IOException {
    return Files.readString(folder.resolve("imagespec-report.json"));
  }

  private List<String> reported() throws IOException {
    return JsonParser.parseString(json())
        .getAsJsonObject()
        .getAsJsonArray("images")
        .asList()
        .stream()
        .map(image -> image.getAsJsonObject().get("name").getAsString().replace("game.", ""))
        .toList();
  }

  @Test
  void theReportKeepsTheSpecsThatWereNotCompiledAndLosesTheRemovedOnes() throws IOException {
    String report = "-Aimagespec.report=" + folder;
    JavaModule module = new JavaModule(folder).write("Main", "class Main {}");
    module.write("A", TEXTURE + "interface A {}").compileAll(report);

    module.write("B", TEXTURE + "interface B {}").compileOnly("B", report);
    assertThat(reported()).containsExactly("A", "B");
    // So it is when a build goes on to compile its tests.
    assertThat(module.compileOnly("Main", report).messages()).isEmpty();
    assertThat(reported()).containsExactly("A", "B");
    module.write("B", "interface B {}").compileOnly("B", report);
    assertThat(reported()).containsExactly("A");
    assertThat(module.delete("A").compileAll(report).messages()).isEmpty();
    assertThat(reported()).isEmpty();
    assertThat(Files.readString(folder.resolve("imagespec-report.html"))).doesNotContain("game.A");
  }

  @Test
  void aLocalSpecBesideOtherSpecsAndOtherAnnotationsIsOneError() throws IOException {
    String body = "%1$s @Deprecated class A { void f() { %1$s class Local {} } }";
    Run run = new JavaModule(folder).write("A", body.formatted(TEXTURE)).compileAll();

    assertThat(run.messages()).hasSize(1);
  }

  /** Hides javac's environment, as Gradle's wrapper does. */
  private record Wrapped(ProcessingEnvironment delegate) implements ProcessingEnvironment {
    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Filer getFiler() {
      return delegate.getFiler();
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }

  @SupportedAnnotationTypes("dev.imagespec.ImageSpec")
  private static final class Wrapping extends AbstractProcessor {
    private final ImageSpecProcessor inner = new ImageSpecProcessor();

    @Override
    public synchronized void init(ProcessingEnvironment environment) {
      super.init(environment);
      inner.init(new Wrapped(environment));
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latest();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      inner.process(annotations, round);
      return false;
    }
  }

  @Test
  void aSuppressedHintStaysSilentWhenItsClassIsProcessedAgainWithoutItsSource() throws IOException {
    String filtered = "@ImageSpec(format = R32_SFLOAT, usage = SAMPLED, targets = \"vulkan-1.0\") ";
    String[] options = {"-Aimagespec.report=" + folder, "-Aimagespec.hints=warn"};
    JavaModule module = new JavaModule(folder);
    module.write("A", "@SuppressWarnings(\"imagespec\") " + filtered + "interface A {}");
    module.compileAll(options);
    Files.delete(module.out.resolve("game/ACapabilities.class"));

    Run run =
        module
            .write("B", filtered + "interface B {}")
            .compileOnly("B", List.of("game.A"), new Wrapping(), options);
    assertThat(run.about("A")).isEmpty();
    assertThat(run.about("Hint")).hasSize(1);
    assertThat(reported()).containsExactly("A", "B");
    assertThat(json().split("\"filter\"", -1)).hasLength(2);
  }

  private static String spec(String name, String format) {
    return "@ImageSpec(format = [%s], usage = [SAMPLED]) object %s".formatted(format, name);
  }

  @Test
  @Tag("slow")
  void kspKeepsClassesSharesAndTheReportRightThroughEdits() throws IOException {
    KotlinModule module = new KotlinModule(folder);
    module.options.put("imagespec.targets", Gpus.target(folder, 80));
    module.options.put("imagespec.report", folder.toString());
    module.write("A.kt", spec("A", TWO_LACK)).write("Main.kt", "fun main() {}").run();

    Run added = module.write("B.kt", spec("B", ONE_LACKS)).run();
    assertThat(added.passed()).isFalse();
    assertThat(added.about("Share").toString()).containsMatch("A.kt:1.*2 images .*7 of 10");

    Run edited = module.write("B.kt", spec("B", SAME_LACKS)).run();
    assertThat(edited.about("Share").toString()).containsMatch("2 images .*8 of 10");
    assertThat(edited.classes().get("BCapabilities")).contains(SAME_LACKS);
    assertThat(reported()).containsExactly("A", "B");

    Run removed = module.delete("A.kt").run();
    assertThat(removed.about("Share").toString()).containsMatch("1 image .*9 of 10");
    assertThat(removed.classes().keySet()).containsExactly("BCapabilities");
    assertThat(reported()).containsExactly("B");

    assertThat(module.delete("B.kt").run().classes()).isEmpty();
    assertThat(reported()).isEmpty();
  }

  @Test
  @Tag("slow")
  void kspReadsOnlyTheSpecsThatAnEditReaches() throws IOException {
    // Each of these gets a hint, which shows that it was read.
    String hinted =
        "@ImageSpec(format = [R32_SFLOAT], usage = [SAMPLED], targets = [\"vulkan-1.0\"], width = %s) object %s";
    KotlinModule module = new KotlinModule(folder);
    module.write("Sizes.kt", "const val SIDE = 8");
    module.write("Old.java", "class Old { static final int SIDE = 2; }");
    module.write("A.kt", hinted.formatted("SIDE", "A")).write("B.kt", hinted.formatted("4", "B"));
    module.write("C.kt", hinted.formatted("Old.SIDE", "C"));
    module.write(
        "D.java", "@ImageSpec(format = R8_UNORM, usage = SAMPLED, width = Old.SIDE) class D {}");
    module.write("All.kt", "@ImageSet(A::class) object All");
    assertThat(module.run().about("Hint")).hasSize(3);

    Run run = module.write("Sizes.kt", "const val SIDE = 16").run();
    assertThat(run.messages().stream().map(KotlinModule.Message::at).toList())
        .containsExactly("A.kt:1");
    assertThat(run.classes().get("ACapabilities")).contains(".width(16)");
    assertThat(run.classes().get("AllCapabilities")).contains(".width(16)");
    assertThat(run.classes().get("BCapabilities")).contains(".width(4)");

    run = module.write("Old.java", "class Old { static final int SIDE = 32; }").run();
    assertThat(run.classes().get("CCapabilities")).contains(".width(32)");
    assertThat(run.classes().get("DCapabilities")).contains(".width(32)");
  }
}
