package dev.imagespec.generator;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

final class GeneratorTest {
  @Test
  @Tag("slow")
  void regeneratingChangesNoCommittedFile() throws IOException {
    Map<String, String> files = Generator.generate(ProjectFiles.khronos("."));

    assertThat(files.keySet()).contains("runtime/src/generated/java/dev/imagespec/Format.java");
    assertCommitted(files);
  }

  @Test
  void whatIsDerivedFromTheCommittedTablesIsCommittedToo() throws IOException {
    assertCommitted(Generator.derivedFromTables());
  }

  private static void assertCommitted(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertWithMessage("%s; run mvn -Pregenerate process-classes", file.getKey())
          .that(Files.readString(ProjectFiles.file(file.getKey())))
          .isEqualTo(file.getValue());
    }
  }
}
