package dev.imagespec.agent;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged agent on a program that imports nothing of imagespec. */
final class AgentIT {
  private static final String DEPTH_PROBLEM = "[Unsupported] D24_UNORM_S8_UINT image of 640 x 480";
  private static final String ASKED = "the program asked the driver about D24_UNORM_S8_UINT";

  @TempDir Path report;

  @BeforeAll
  static void packGame() throws IOException {
    GameLaunch.packGame();
  }

  private List<String> options(String... more) {
    return Stream.concat(
            Stream.of(
                GameLaunch.FLAG,
                "-Dimagespec.targets=reference-gpus",
                "-Dimagespec.report=" + report),
            Stream.of(more))
        .toList();
  }

  private String source() throws IOException {
    return Files.readString(report.resolve("ObservedImages.java"));
  }

  private String json() throws IOException {
    return Files.readString(report.resolve("imagespec-report.json"));
  }

  /** Each spec's members on one line, without their types. */
  private List<String> specs() throws IOException {
    return Pattern.compile("@ImageSpec\\(([^)]*)\\)")
        .matcher(source())
        .results()
        .map(spec -> spec.group(1).replaceAll("\\w+\\.", "").replaceAll("\\s+", " ").strip())
        .toList();
  }

  private static List<String> linesWith(String text, String part) {
    return text.lines().filter(line -> line.contains(part)).toList();
  }

  @ParameterizedTest
  @MethodSource("dev.imagespec.agent.GameLaunch#all")
  void everyOverloadIsSeenOnEveryJdkLwjglAndLoader(GameLaunch launch) throws IOException {
    Command.Result run = launch.run(options(), "overloads", "resize").requireSuccess();

    assertThat(run.out().lines().toList()).containsExactly("overloads done", "resize done");
    assertThat(run.err()).doesNotContain("imagespec agent");
    assertThat(linesWith(run.err(), DEPTH_PROBLEM)).hasSize(1);
    assertThat(run.err())
        .containsMatch(
            "\n    at game.GameDevice.createImage\\(GameDevice.java:\\d+\\)\\s+at game.Game.createSceneDepth");
    assertThat(specs()).containsExactlyElementsIn(expectedSpecs(launch));
  }

  private static List<String> expectedSpecs(GameLaunch launch) {
    List<String> specs = new ArrayList<>();
    String sampled =
        "format = %s, usage = SAMPLED, width = %d, height = %<d, viewTypes = TYPE_2D_ARRAY";
    for (String format :
        List.of("R8_UNORM", "R8_SNORM", "R8_UINT", "R16_UINT", "R32_UINT", "R32_SINT")) {
      specs.add(sampled.formatted(format, 8));
    }
    specs.add(sampled.formatted("R16_SINT", 256));
    if (launch.lwjgl().equals("newest")) {
      specs.add(sampled.formatted("R8_SINT", 8));
    }
    String copied =
        "format = %s, usage = {TRANSFER_SRC, TRANSFER_DST}, features = %s, width = 8, height = 8";
    specs.add(copied.formatted("R32_SFLOAT", "{BLIT_SRC, SAMPLED_IMAGE_FILTER_LINEAR}"));
    specs.add(copied.formatted("R8G8_SNORM", "{BLIT_SRC, SAMPLED_IMAGE_FILTER_LINEAR}"));
    specs.add(copied.formatted("R32G32_SFLOAT", "BLIT_SRC"));
    for (String format : List.of("R16_SFLOAT", "R16G16_SFLOAT", "R8G8_UNORM")) {
      specs.add(copied.formatted(format, "BLIT_DST"));
    }
    for (String format :
        List.of("R8G8B8A8_UNORM", "R8G8B8A8_SRGB", "B8G8R8A8_UNORM", "B8G8R8A8_SRGB")) {
      specs.add(copied.formatted(format, "COLOR_ATTACHMENT"));
      specs.add(
          "format = "
              + format
              + ", usage = {TRANSFER_SRC, COLOR_ATTACHMENT}, width = 8, height = 8, samples = 4");
    }
    specs.add("format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT");
    return specs;
  }

  @Test
  void resultsExceptionsAndStdoutAreThoseOfARunWithoutTheAgent() throws IOException {
    String without = GameLaunch.PLAIN.run(List.of(), "misuse", "resize").requireSuccess().out();
    assertThat(without).startsWith("-8");
    assertThat(without).contains("Number of remaining elements is 0");
    assertThat(GameLaunch.PLAIN.run(options(), "misuse", "resize").requireSuccess().out())
        .isEqualTo(without);
  }

  @Test
  void theObservedSpecsBuildWithTheProcessorAndFailWhereTheRunFoundAProblem() throws IOException {
    GameLaunch.PLAIN.run(options(), "overloads", "resize").requireSuccess();
    assertThat(source()).contains("interface GameSceneDepth {}");
    Command javac =
        Command.jdk(
                "javac",
                "-Werror",
                "-d",
                report.resolve("classes"),
                report.resolve("ObservedImages.java"))
            .and("-cp", ProjectFiles.classPath("(imagespec-runtime|lwjgl|jspecify).*"))
            .and("-processorpath", ProjectFiles.jar("processor"));

    Command.Result strict = javac.and("-Aimagespec.targets=reference-gpus").run();
    assertThat(linesWith(strict.err(), "error: ")).hasSize(1);
    assertThat(strict.err()).containsMatch("\\[Unsupported] \\S*GameSceneDepth");

    GameLaunch.PLAIN.run(options("-Dimagespec.ignore=D24_UNORM_S8_UINT"), "overloads", "resize");
    javac.and("-Aimagespec.targets=reference-gpus").run().requireSuccess();
  }

  @Test
  void aBlitThatATargetDoesNotPromiseIsLoggedWithTheBlitsCaller() throws IOException {
    String err =
        GameLaunch.PLAIN.run(options("-Dimagespec.targets=VP_KHR_roadmap_2022"), "overloads").err();
    assertThat(err)
        .containsMatch(
            "(?s)\\[Unproven] R32_SFLOAT image[^\n]*SAMPLED_IMAGE_FILTER_LINEAR.*?\n    at game.Overloads.blits");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ask", "ask2", "askImage2"})
  void aFormatThatTheProgramAskedAboutIsWordedAsAFallback(String how) throws IOException {
    String err = GameLaunch.PLAIN.run(options(), how, "resize").err();
    assertThat(err).contains(ASKED);
    assertThat(err).contains("-Dimagespec.ignore=D24_UNORM_S8_UINT:usage=DEPTH_STENCIL_ATTACHMENT");
    assertThat(json()).contains("\"askedFirst\":true");
    assertThat(source()).contains("asked the driver first");
  }

  @Test
  void anIgnoredFormatIsNotLogged() throws IOException {
    String err =
        GameLaunch.PLAIN
            .run(options("-Dimagespec.ignore=samples, d24_unorm_s8_uint"), "resize")
            .err();
    assertThat(err).doesNotContain("D24");
    assertThat(source()).contains("optional = true");
  }

  @Test
  void theEntryThatAMessageOffersSilencesNoOtherFindingOfTheFormat() throws IOException {
    String target = "-Dimagespec.targets=VP_KHR_roadmap_2022";
    String entry = "-Dimagespec.ignore=R32_SFLOAT:features=SAMPLED_IMAGE_FILTER_LINEAR";
    String otherUses =
        "-Dimagespec.ignore=R32_SFLOAT:usage=TRANSFER_SRC+TRANSFER_DST,R32_SFLOAT:features=BLIT_SRC";
    assertThat(GameLaunch.PLAIN.run(options(target, otherUses), "overloads").err()).contains(entry);
    assertThat(GameLaunch.PLAIN.run(options(target, entry), "overloads").err())
        .doesNotContain("R32_SFLOAT image");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Dimagespec.targets=refrence-gpus", "-Dimagespec.ignor=samples"})
  void aBadOptionReplacesAnEarlierReportWithItsProblem(String option) throws IOException {
    Files.writeString(report.resolve("imagespec-report.json"), "{\"holds\":true}");
    GameLaunch.PLAIN.run(options(option), "resize").requireSuccess();
    assertThat(json()).contains("no image is checked: ");
    assertThat(json()).doesNotContain("holds");
  }

  @Test
  void aRunWithoutImagesSaysSo() throws IOException {
    assertThat(GameLaunch.PLAIN.run(options()).err()).contains("the program created no image");
    assertThat(json()).contains("the program created no image");
  }

  @Test
  void aCrashLeavesTheReport() throws IOException {
    Command.Result run =
        GameLaunch.PLAIN.run(
            options(), "resize", report.resolve("imagespec-report.json").toString());
    assertThat(run.exit()).isEqualTo(134);
    assertThat(run.err()).doesNotContain(ASKED);
    assertThat(source()).contains("D24_UNORM_S8_UINT");
    assertThat(Files.readString(report.resolve("imagespec-report.json")))
        .contains("GameSceneDepth");
  }

  @Test
  void aJvmWithoutVulkanLeavesAnEarlierReportAlone() throws IOException {
    GameLaunch.PLAIN.run(options(), "resize").requireSuccess();
    Command.jdk("java", options().toArray()).and("-version").run().requireSuccess();
    assertThat(source()).contains("GameSceneDepth");
  }

  @Test
  void theFlagGivenTwiceLogsOnce() throws IOException {
    String err = GameLaunch.PLAIN.run(options(GameLaunch.FLAG), "resize").requireSuccess().err();
    assertThat(linesWith(err, DEPTH_PROBLEM)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "-Dimagespec.target=reference-gpus, imagespec.targets",
    "-Dimagespec.targets=refrence-gpus, reference-gpus",
    "-Dimagespec.targets=local, imagespec capture",
    "-Dimagespec.report=, -Dimagespec.report is empty",
    "-Dimagespec.report=pom.xml/report, cannot make the folder",
    "-Dimagespec.ignore=D24_UNORM_S8, D24_UNORM_S8_UINT"
  })
  void aBadOptionIsOneLineAndTheGameGoesOn(String option, String advice) throws IOException {
    Command.Result run = GameLaunch.PLAIN.run(options(option), "resize").requireSuccess();
    assertThat(run.out().strip()).isEqualTo("resize done");
    assertThat(run.err().lines().toList()).hasSize(1);
    assertThat(run.err()).startsWith("imagespec agent: ");
    assertThat(run.err()).contains(advice);
  }

  @Test
  void aReportThatCannotBeWrittenIsSaidOnceAndTheGameGoesOn() throws IOException {
    Files.createDirectories(report.resolve("imagespec-report.json/in-the-way"));
    Command.Result run = GameLaunch.PLAIN.run(options(), "overloads", "resize").requireSuccess();
    assertThat(linesWith(run.err(), "imagespec agent: cannot write the report")).hasSize(1);
    assertThat(run.err()).contains(DEPTH_PROBLEM);
  }

  @Test
  void aProgramMayUseImagespecItself() throws IOException {
    Path program =
        Files.writeString(
            report.resolve("Own.java"),
            """
            public class Own {
              public static void main(String[] args) throws Exception {
                game.Game.main(new String[] {"resize"});
                var inspector = dev.imagespec.inspect.ImageInspector.of(
                    dev.imagespec.targets.Targets.named("reference-gpus"));
                var empty = org.lwjgl.vulkan.VkImageCreateInfo.create().sType$Default();
                System.out.println(dev.imagespec.Verdict.of(inspector.check(empty)));
              }
            }
            """);
    String path =
        GameLaunch.PLAIN.path()
            + File.pathSeparator
            + ProjectFiles.classPath("(imagespec-runtime|jackson|jspecify).*");
    Command.Result run =
        Command.jdk("java", options().toArray())
            .and("-cp", path, program)
            .with(TestBed.LAVAPIPE.environment())
            .run()
            .requireSuccess();
    assertThat(run.out().lines().toList()).containsExactly("resize done", "INVALID");
    assertThat(linesWith(run.err(), DEPTH_PROBLEM)).hasSize(1);
  }

  @Test
  void theJarAddsNoClassThatAProgramCouldHaveToo() throws IOException {
    try (ZipFile jar = new ZipFile(GameLaunch.AGENT.toFile())) {
      for (ZipEntry entry : jar.stream().filter(e -> !e.isDirectory()).toList()) {
        assertWithMessage(entry.getName())
            .that(entry.getName())
            .matches("dev/imagespec/agent/.*|META-INF/[^/]*");
      }
    }
  }
}
