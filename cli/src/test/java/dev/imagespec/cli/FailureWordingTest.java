package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DdsFileBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A failure that Java reports as an exception is worded without the exception's class. */
final class FailureWordingTest {
  @TempDir Path folder;

  @BeforeEach
  void makeObstacles() throws IOException {
    DdsFileBuilder.save(folder.resolve("a.dds"), DdsFileBuilder.rgba(4));
    Files.createSymbolicLink(folder.resolve("self.json"), Path.of("self.json"));
    Path gpus = Files.createDirectory(folder.resolve("gpus"));
    Files.createSymbolicLink(gpus.resolve("loop"), gpus);
    Files.createDirectories(folder.resolve("report/imagespec-report.json/inner"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          textures ~/a.dds --report ~/a.dds       | a.dds exists, and is not a folder
          textures ~/a.dds --report ~/a.dds/inner | cannot write the report to
          textures ~/a.dds --report ~/self.json   | cannot write the report to
          textures ~/a.dds --report ~/report      | cannot write the report to
          textures ~/a.dds --targets ~/gpus       | loop leads into a loop
          textures ~/a.dds --targets ~/self.json  | self.json' is a link that leads to no file, or into a loop
          textures ~/self.json                    | a link that leads to no file
          textures ~/a.dds/inner                  | cannot be read
          textures ~/a<NUL>b                      | names no file on this system
          """)
  void theCauseIsGivenInWords(String arguments, String cause) {
    String[] words = arguments.replace("<NUL>", "\0").split(" ", -1);
    Object[] rest = new Object[words.length - 1];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = words[i + 1].replace("~", folder.toString());
    }

    Command.Result result = Cli.run(words[0], rest);

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
    assertThat(result.err()).doesNotContainMatch("[A-Za-z](Exception|Error)\\b|a bug");
  }
}
