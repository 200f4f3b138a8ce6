package dev.imagespec.cli.run.process;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsCommandLineTest {
  @TempDir Path folder;

  private List<String> prepare(String... command) {
    return WindowsCommandLine.prepare(List.of(command), List.of(folder.toFile()));
  }

  @Test
  void argumentsAreQuotedAsTheCRuntimeSplitsThem() {
    assertThat(prepare("java", "C:\\a\\", "a b", "", "say \"hi\"", "a\\\"b", "*.png", "C:\\a b\\"))
        .containsExactly(
            "java",
            "C:\\a\\",
            "\"a b\"",
            "\"\"",
            "\"say \\\"hi\\\"\"",
            "\"a\\\\\\\"b\"",
            "\"*.png\"",
            "\"C:\\a b\"\\\\\"\"")
        .inOrder();
  }

  @Test
  void aScriptIsFoundWithoutItsExtension() throws IOException {
    Files.createFile(folder.resolve("gradlew"));
    Path script = Files.createFile(folder.resolve("gradlew.bat"));
    assertThat(prepare("gradlew", "a&b")).containsExactly(script.toString(), "\"a&b\"").inOrder();
  }

  @Test
  void anArgumentThatAScriptCannotReceiveIsRefused() {
    for (String argument : List.of("%PATH%", "a\"&b")) {
      assertThat(assertThrows(IllegalArgumentException.class, () -> prepare("mvn.cmd", argument)))
          .hasMessageThat()
          .contains("cmd.exe would change the argument '" + argument + "'");
    }
  }
}
