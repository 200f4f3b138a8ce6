package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's install command in a copy of the sources, as a new user does. */
final class InstallIT {
  private static final Pattern INSTALL = Pattern.compile("mvn( -\\S+)* install( -[\\w.=]+)*");
  private static final String KSP_ENGINE =
      "com/google/devtools/ksp/symbol-processing-aa-embeddable";

  private static List<String> installCommands(String page) throws IOException {
    return INSTALL
        .matcher(Files.readString(ProjectFiles.file(page)))
        .results()
        .map(command -> command.group())
        .distinct()
        .toList();
  }

  @Test
  void itInstallsEveryJarWithoutRunningATestOrDownloadingKspsEngine(@TempDir Path folder)
      throws IOException {
    List<String> commands = installCommands("README.md");
    assertThat(commands).hasSize(1);
    assertThat(installCommands("docs/getting-started.md")).isEqualTo(commands);
    GameFolder checkout = GameFolder.in(folder).copy(ProjectFiles.file(""), "");
    Path repository = LinkedRepository.without("dev/imagespec", KSP_ENGINE);

    MavenCommand.withRepository(repository, checkout.root())
        .and((Object[]) commands.get(0).substring("mvn ".length()).split(" "))
        .run()
        .requireSuccess();

    for (String module : InstalledArtifacts.MODULES) {
      assertWithMessage("the installed jar of %s", module)
          .that(Files.exists(InstalledArtifacts.fileIn(repository, module, "jar")))
          .isTrue();
      assertThat(checkout.root().resolve(module + "/target").toFile().list())
          .asList()
          .containsNoneOf("surefire-reports", "failsafe-reports");
    }
    assertWithMessage("KSP's engine was downloaded")
        .that(Files.exists(repository.resolve(KSP_ENGINE)))
        .isFalse();
  }
}
