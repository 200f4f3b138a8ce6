package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.processor.Gpus.ONE_LACKS;
import static dev.imagespec.processor.Gpus.SAME_LACKS;
import static dev.imagespec.processor.Gpus.TWO_LACK;

import dev.imagespec.processor.KotlinModule.Message;
import dev.imagespec.processor.KotlinModule.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class SharesTest {
  @TempDir Path folder;
  private JavaModule module;
  private String target;
  private String option;

  @BeforeEach
  void create() throws IOException {
    module = new JavaModule(folder);
    target = Gpus.target(folder, 80);
    option = "-Aimagespec.targets=" + target;
  }

  private JavaModule add(String name, String format, String more) throws IOException {
    return module.write(
        name,
        "@ImageSpec(usage = SAMPLED%s,\n format = %s) interface %s {}"
            .formatted(more, format, name));
  }

  private static Message only(Run run) {
    assertThat(run.messages()).hasSize(1);
    return run.messages().get(0);
  }

  @Test
  void aReachedShareIsOneNoteAndTheJavadocCountsItsDevices() throws IOException {
    add("A", TWO_LACK, "");
    add("B", SAME_LACKS, "");
    Run run = add("Extra", ONE_LACKS, ", optional = true").compileAll(option, "-Werror");

    assertThat(only(run).level()).isEqualTo("NOTE");
    assertThat(only(run).text())
        .containsMatch("(?s)2 images .*8 of 10.*not players.*lost: .*game.A costs most: 2 devices");
    assertThat(run.classes().get("BCapabilities"))
        .contains("proved on 9 of the 10 device models of");
    assertThat(run.classes().get("BCapabilities")).doesNotContain("every");
  }

  @Test
  void imagesThatEachReachAShareButNotTogetherAreOneErrorOnTheDearest() throws IOException {
    add("A", TWO_LACK, "");
    Run run = add("B", ONE_LACKS, "").compileAll(option);

    assertThat(only(run).level()).isEqualTo("ERROR");
    assertThat(only(run).at()).isEqualTo("A.java:2");
    assertThat(only(run).text()).containsMatch("7 of 10 devices\\), short of");
    assertThat(only(module.compileAll(option, "-Aimagespec.unproven=warn")).level())
        .isEqualTo("WARNING");
  }

  @Test
  void refusalsOfRealGpusMissAShareEvenIfUnprovenIsAWarning() throws IOException {
    module.write(
        "A",
        Sources.D24
            + "interface A {} @ImageSpec(format = ETC2_R8G8B8_UNORM_BLOCK, usage = SAMPLED) interface B {}");
    Run run =
        module.compileAll(
            "-Aimagespec.targets=reference-gpus:share=35", "-Aimagespec.unproven=warn");

    assertThat(only(run).level()).isEqualTo("ERROR");
    assertThat(only(run).text()).startsWith("[Share]");
  }

  @Test
  void anImageThatMissesAShareByItselfIsOneError() throws IOException {
    Run run = add("A", TWO_LACK, "").compileAll("-Aimagespec.targets=" + Gpus.target(folder, 90));

    assertThat(run.messages().stream().map(Message::level).toList())
        .containsExactly("ERROR", "NOTE");
  }

  @Test
  void aCompilationOfOneFileCountsTheSpecsThatWereCompiledBefore() throws IOException {
    assertThat(add("A", TWO_LACK, "").compileAll(option).passed()).isTrue();

    assertThat(only(add("B", ONE_LACKS, "").compileOnly("B", option)).text())
        .containsMatch("2 images .*7 of 10");
    assertThat(add("B", SAME_LACKS, "").compileOnly("B", option).passed()).isTrue();
    assertThat(add("A", ONE_LACKS, "").compileOnly("A", option).passed()).isTrue();
    module.delete("B");
    assertThat(only(add("C", "R8_UNORM", "").compileOnly("C", option)).text())
        .containsMatch("2 images .*9 of 10");
  }

  @Test
  void aShareInASpecsOwnTargetsIsCountedAcrossCompilationsToo() throws IOException {
    String own = ", targets = \"" + target.replace("\\", "\\\\") + "\"";
    assertThat(add("A", TWO_LACK, own).compileAll().passed()).isTrue();

    assertThat(add("B", ONE_LACKS, own).compileOnly("B").passed()).isFalse();
  }

  @Test
  void anEarlierSpecThatTheCompilerCannotSeeIsNamed() throws IOException {
    module.write("A", "class A { " + Sources.TEXTURE + "interface Old {} }").compileAll(option);
    module.delete("A");
    Run run = add("B", ONE_LACKS, "").compileAll(option);

    assertThat(run.messages().get(0).level()).isEqualTo("WARNING");
    assertThat(run.messages().get(0).text()).contains("the share leaves out game.A.Old");
  }

  @Test
  void aSetBringsTheSpecsOfAnotherModuleIntoTheShareWhileItListsThem() throws IOException {
    add("Library", TWO_LACK, "").compileAll("-proc:none");
    module.write(
        "Game",
        "@ImageSet(Library.class) interface Game { @ImageSpec(format = %s, usage = SAMPLED) interface Own {} }"
            .formatted(ONE_LACKS));

    assertThat(only(module.compileOnly("Game", option)).text()).containsMatch("2 images .*7 of 10");

    module.write("Game", "@ImageSet(Library.class) interface Game {}").compileOnly("Game", option);
    Files.deleteIfExists(module.out.resolve("game/Game$Own.class"));
    assertThat(add("B", ONE_LACKS, "").compileOnly("B", option).passed()).isFalse();
    module.write("Game", "interface Game {}").compileOnly("Game", option);
    assertThat(only(module.compileOnly("B", option)).text()).containsMatch("1 image .*9 of 10");
  }

  @Test
  void gradleIsToldThatAShareNeedsEverySpec() throws IOException {
    ImageSpecProcessor processor = new ImageSpecProcessor();
    add("A", TWO_LACK, "").compileOnly("A", List.of(), processor, option);

    assertThat(processor.getSupportedOptions())
        .contains("org.gradle.annotation.processing.aggregating");
  }
}
