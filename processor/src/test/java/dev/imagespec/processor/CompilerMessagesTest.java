package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;
import static dev.imagespec.processor.Sources.D24;
import static dev.imagespec.processor.Sources.TEXTURE;
import static dev.imagespec.processor.Sources.compile;
import static dev.imagespec.processor.Sources.errors;
import static dev.imagespec.processor.Sources.generated;
import static dev.imagespec.processor.Sources.javac;
import static dev.imagespec.processor.Sources.onlyError;
import static dev.imagespec.processor.Sources.source;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class CompilerMessagesTest {
  @TempDir Path folder;

  @Test
  void aLoneD24FailsOnItsFormatWithTheCensusAndAFix() {
    JavaFileObject file =
        source(
            "Images",
            """
        @ImageSpec(
            usage = DEPTH_STENCIL_ATTACHMENT,
            format = D24_UNORM_S8_UINT)
        interface SceneDepth {}
        """);
    Compilation compilation = javac().compile(file);

    assertThat(compilation).hadErrorContaining("[Unproven]").inFile(file).onLine(3);
    assertThat(onlyError(compilation).lines().map(String::strip).toList())
        .containsExactly(
            "[Unproven] SceneDepth: D24_UNORM_S8_UINT is not guaranteed as a DEPTH_STENCIL_ATTACHMENT by VP_LUNARG_desktop_baseline_2024",
            "21 of 58 reference GPUs lack it: all Apple M-series Macs (7), all Radeon GPUs on Windows (6), all Radeon GPUs on Linux (6) and all Intel HD/UHD/Iris Macs (2)",
            "fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}",
            "rule: VUID-VkImageCreateInfo-imageCreateMaxMipLevels-02251")
        .inOrder();
  }

  @Test
  void theDepthPairPassesWithNoWarning() {
    assertThat(
            compile(
                "@ImageSpec(format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT) interface Depth {}",
                "-Aimagespec.targets=vulkan-1.0,reference-gpus"))
        .succeededWithoutWarnings();
  }

  @Test
  void everyFindingOfEverySpecStandsOnItsMemberAndGoodSpecsCauseNoOtherError() {
    Compilation compilation =
        compile(
            """
        @ImageSpec(format = R8_UNORM, usage = SAMPLED,
            width = 0,
            arrayLayers = 100000) interface A {}
        @ImageSpec(format = R8_UNORM, usage = COLOR_ATTACHMENT,
            samples = 3) interface B {}
        @ImageSpec(format = R8_UNORM, usage = SAMPLED) interface Good {}
        class User { GoodCapabilities image; }
        """);

    assertThat(compilation.errors().stream().map(Diagnostic::getLineNumber).toList())
        .containsExactly(2L, 3L, 5L);
  }

  @Test
  void unprovenCanBeAWarningButUnsupportedCannot() throws IOException {
    Compilation warned = compile(D24 + "interface Depth {}", "-Aimagespec.unproven=warn");

    assertThat(warned).hadWarningContaining("[Unproven]");
    assertThat(generated(warned, "DepthCapabilities"))
        .contains("<b>not proved</b> on VP_LUNARG_desktop_baseline_2024");
    assertThat(
            onlyError(
                compile(
                    D24 + "interface Depth {}",
                    "-Aimagespec.unproven=warn",
                    "-Aimagespec.targets=reference-gpus")))
        .startsWith("[Unsupported]");
  }

  @Test
  void aCubeArrayWhoseDefaultViewIsNotPromisedIsAnErrorWithAFix() {
    String cubes =
        "@ImageSpec(format = R8_UNORM, usage = SAMPLED, flags = CUBE_COMPATIBLE, arrayLayers = 12) interface Probes {}";

    assertThat(onlyError(compile(cubes, "-Aimagespec.targets=vulkan-1.0")))
        .containsMatch(
            "(?s)default view.*needs the imageCubeArray feature.*fix: viewTypes = TYPE_CUBE");
    assertThat(compile(cubes)).succeededWithoutWarnings();
  }

  @Test
  void anOptionalSpecFailsOnlyIfItIsInvalid() {
    String astc =
        "@ImageSpec(optional = true, format = ASTC_4x4_UNORM_BLOCK, usage = SAMPLED%s) interface Mobile {}";

    assertThat(compile(astc.formatted(""))).succeededWithoutWarnings();
    assertThat(errors(compile(astc.formatted(", depth = 2"))).toString()).contains("[Invalid]");
  }

  @Test
  void aSpecsOwnTargetsReplaceTheBuilds() {
    String etc =
        "@ImageSpec(format = ETC2_R8G8B8_UNORM_BLOCK, usage = SAMPLED%s) interface Mobile {}";

    assertThat(compile(etc.formatted(", targets = \"vp_android_baseline_2022\"")))
        .succeededWithoutWarnings();
    assertThat(compile(etc.formatted(""))).failed();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "targets=VP_KHR_roadmap_2023; did you mean VP_KHR_roadmap_2022",
        "targets=gone.json; 'gone.json' does not exist",
        "targets=broken.json; broken.json",
        "targets=two.json; two.json#NAME, where NAME is A or B",
        "targets=two.json#C; has no profile 'C'",
        "targets=,; the list of targets is empty",
        "targets; is empty",
        "target=local; did you mean imagespec.targets",
        "unproven=maybe; use error or warn",
        "hints=loud; use note, warn, error or off",
        "timeout=0; a number of seconds",
        "report=two.json/below; cannot write the report"
      })
  void aBadOptionIsOneErrorHoweverManySpecsThereAre(String option, String message)
      throws IOException {
    Files.writeString(folder.resolve("broken.json"), "{\"profiles\": {");
    Files.writeString(
        folder.resolve("two.json"),
        """
        {"capabilities": {}, "profiles": {"A": {"api-version": "1.1.0", "capabilities": []}, "B": {"api-version": "1.1.0", "capabilities": []}}}
        """);
    String body =
        TEXTURE + "interface A {}" + TEXTURE + "interface B {} class User { ACapabilities image; }";

    assertThat(onlyError(compile(body, "-Aimagespec." + option, "-Aimagespec.baseDir=" + folder)))
        .contains(message);
  }

  @Test
  void aRefusedSpecThatIsInUseIsStillOneError() {
    String body =
        D24
            + "interface Depth {} class User { DepthCapabilities image; Object f(Target t) { return DepthCapabilities.query(t); } }";

    assertThat(onlyError(compile(body))).startsWith("[Unproven]");
    assertThat(
            onlyError(
                compile(
                    body.replace(
                        D24, "@ImageSpec(format = R8_UNORM, usage = SAMPLED, width = -7)"))))
        .startsWith("[Invalid]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s @interface A {}",
        "class A { %s int field; }",
        "class A { %s void method() {} }",
        "class A { void f() { %s class Local {} } }",
        "class A { Object o = new Object() { %s class Inner {} }; }"
      })
  void aWronglyPlacedAnnotationIsOneError(String body) {
    assertThat(onlyError(compile(body.formatted(TEXTURE))))
        .containsMatch("goes on an interface|local type|not applicable");
  }

  @Test
  void aConstantThatNeverResolvesIsNoSilentPass() {
    assertThat(
            errors(
                    compile(
                        "@ImageSpec(format = R8_UNORM, usage = SAMPLED, width = Gone.WIDTH) interface A {}"))
                .toString())
        .contains("its width is missing or does not resolve");
  }

  @Test
  void aNameClashNamesTheClassAndTheRemedy() {
    assertThat(onlyError(compile(TEXTURE + "interface A {} class ACapabilities {}")))
        .contains("cannot generate ACapabilities for game.A");
    assertThat(
            onlyError(
                compile(TEXTURE + "interface A_B {} class A { " + TEXTURE + "interface B {} }")))
        .contains("rename one of them");
  }
}
