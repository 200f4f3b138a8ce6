package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Checks that the manual's code compiles, that its output is real, and that its links lead
 * somewhere.
 */
final class ManualIT {
  private static final Path README = ProjectFiles.file("README.md");
  private static final Pattern LINK = Pattern.compile("]\\((?!https:)([^)#]*)(?:#([^)]+))?\\)");
  private static final String IMPORTS =
      Stream.of(
              "dev.imagespec",
              "dev.imagespec.device",
              "dev.imagespec.dsl",
              "dev.imagespec.inspect",
              "dev.imagespec.query",
              "dev.imagespec.targets",
              "dev.imagespec.texture",
              "java.nio",
              "java.nio.file",
              "java.util",
              "org.lwjgl.system",
              "org.lwjgl.vulkan")
          .map(name -> "import " + name + ".*;")
          .collect(Collectors.joining());

  /** The variables that statements in the manual may use without declaring them. */
  private static final String GIVEN =
      "VkPhysicalDevice physicalDevice, Gpu gpu, MemoryStack stack, int width, int height, long image, long surface, Format swapchainFormat, VkDeviceCreateInfo deviceInfo";

  @TempDir Path folder;

  /**
   * Joins blocks into one source file. A block that starts with an annotation declares types, and
   * any other contains statements.
   */
  private static String program(List<String> blocks) {
    StringBuilder program = new StringBuilder(IMPORTS);
    for (int i = 0; i < blocks.size(); i++) {
      String block = blocks.get(i);
      program.append(
          block.startsWith("@")
              ? block
              : "class Block"
                  + i
                  + " { void run("
                  + GIVEN
                  + ") throws Exception {\n"
                  + block
                  + "} }\n");
    }
    return program.toString();
  }

  private Command.Result javac(String source, Object... options) throws IOException {
    Files.writeString(folder.resolve("Images.java"), source);
    return Command.jdk("javac", "-cp", InstalledArtifacts.libraries())
        .and("-processorpath", ProjectFiles.jar("processor"), "Images.java")
        .and(options)
        .in(folder)
        .run();
  }

  @Test
  void theReadmesFirstSpecFailsWithTheErrorItShowsOnTheTargetOfItsBuildLines() throws IOException {
    Matcher target =
        Pattern.compile("-Aimagespec.targets=[^<]+")
            .matcher(ManualPages.blocks(README, "xml").get(0));
    assertWithMessage("whether the build lines name a target").that(target.find()).isTrue();

    Command.Result result =
        javac(program(ManualPages.blocks(README, "java").subList(0, 1)), target.group());

    assertThat(result.exit()).isEqualTo(1);
    ManualPages.assertShows(ManualPages.blocks(README, "text").get(0), result.err());
  }

  @Test
  void allOtherJavaCompiles() throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : ManualPages.pages()) {
      blocks.addAll(ManualPages.blocks(page, "java"));
    }

    // GettingStartedIT builds the blocks that are whole files.
    blocks.removeIf(block -> block.startsWith("package "));

    assertThat(blocks.size()).isGreaterThan(5);
    assertThat(javac(program(blocks.subList(1, blocks.size()))).requireSuccess().all()).isEmpty();
  }

  @Test
  void theReadmesMavenLinesRefuseItsFirstSpecAndAcceptTheFix() throws IOException {
    GameFolder game = GameFolder.in(folder);
    Path source =
        Files.createDirectories(game.root().resolve("src/main/java")).resolve("Images.java");
    String refused = program(ManualPages.blocks(README, "java").subList(0, 1));
    Files.writeString(
        game.root().resolve("pom.xml"),
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>game</groupId><artifactId>game</artifactId><version>1</version>
        """
            + ManualPages.blocks(README, "xml").get(0)
            + "</project>");
    Command compile = MavenCommand.in(game.root(), "compile");

    Files.writeString(source, refused);
    Command.Result failed = compile.run();
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.out()).contains("fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}");

    Files.writeString(
        source,
        refused.replace(
            "Format.D24_UNORM_S8_UINT", "{Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT}"));
    compile.run().requireSuccess();
  }

  @Test
  void eachConsoleSessionIsWhatTheCommandPrints() throws IOException {
    List<String> sessions = ManualPages.blocks(ProjectFiles.file("docs/command.md"), "console");

    assertThat(sessions).isNotEmpty();
    for (String session : sessions) {
      List<String> lines = session.lines().toList();
      Command command =
          InstalledArtifacts.imagespec()
              .and((Object[]) lines.get(0).replace("$ imagespec ", "").split(" "));
      assertThat(command.run().out().lines().toList()).isEqualTo(lines.subList(1, lines.size()));
    }
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<Path> pages = new ArrayList<>(ManualPages.pages());
    pages.add(ProjectFiles.file("CONTRIBUTING.md"));
    List<String> broken = new ArrayList<>();

    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path file = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        String anchor = link.group(2);
        if (!Files.exists(file)
            || (anchor != null && !ManualPages.anchors(file).contains(anchor))) {
          broken.add(page.getFileName() + ": " + link.group());
        }
      }
    }

    assertThat(broken).isEmpty();
  }
}
