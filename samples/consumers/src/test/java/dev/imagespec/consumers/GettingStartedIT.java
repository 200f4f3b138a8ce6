package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows docs/getting-started.md from an empty folder, block by block.
 *
 * <p>A block after a line that ends in "`NAME`:" is the whole file of that name. An "sh" block has
 * a command for each build tool. A "text" block is a part of what the last command printed.
 */
final class GettingStartedIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?:`([\\w/.]+)`:\n\n)?^```(\\w+)\n((?s:.*?))^```", Pattern.MULTILINE);

  @ParameterizedTest
  @ValueSource(strings = {"mvn", "gradle"})
  void thePageLeadsFromARefusalToAProgramThatCreatesTheImage(String tool, @TempDir Path folder)
      throws IOException {
    Path game = GameFolder.in(folder).root();
    String page = Files.readString(ProjectFiles.file("docs/getting-started.md"));
    List<Command.Result> runs = new ArrayList<>();

    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      String fileName = block.group(1);
      String text = block.group(3);
      if (fileName != null) {
        Files.createDirectories(game.resolve(fileName).getParent());
        Files.writeString(game.resolve(fileName), text);
      } else if (block.group(2).equals("text")) {
        ManualPages.assertShows(text, runs.get(runs.size() - 1).all());
      } else if (!text.startsWith("mvn install")) { // InstallIT runs that one.
        runs.add(command(tool, text, game).with(TestBed.LAVAPIPE.environment()).run());
      }
    }

    assertWithMessage("whether each command succeeded, after %s", runs)
        .that(runs.stream().map(run -> run.exit() == 0).toList())
        .containsExactly(false, true, true)
        .inOrder();
    assertThat(runs.get(2).out()).contains("Created");
  }

  private static Command command(String tool, String block, Path game) throws IOException {
    String line = block.lines().filter(l -> l.startsWith(tool + " ")).findFirst().orElseThrow();
    Object[] words = line.substring(tool.length()).replaceAll("#.*", "").strip().split(" ");
    return tool.equals("mvn") ? MavenCommand.in(game, words) : GradleCommand.current(game, words);
  }
}
