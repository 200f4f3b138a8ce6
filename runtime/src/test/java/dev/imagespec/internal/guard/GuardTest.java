package dev.imagespec.internal.guard;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class GuardTest {
  private record WithOption(String option) implements GuardHost {
    @Override
    public List<String> classPath(Path folder) {
      return List.of(System.getProperty("java.class.path"));
    }

    @Override
    public String timeoutOption() {
      return "--timeout";
    }

    @Override
    public List<String> jvmOptions() {
      return List.of(option);
    }
  }

  @ParameterizedTest
  @CsvSource({"-Xmx1k, Too small maximum heap", "-XX:+NoSuchFlag, NoSuchFlag"})
  void aJvmThatCannotStartIsNotBlamedOnTheDriver(String option, String itsWords) {
    try (GuardedGpus gpus = new GuardedGpus(new WithOption(option), Duration.ofSeconds(20))) {
      GuardException failure = assertThrows(GuardException.class, gpus::list);

      assertThat(failure).hasMessageThat().startsWith("the JVM that asks the driver did not start");
      assertThat(failure).hasMessageThat().contains(itsWords);
      assertThat(failure).hasMessageThat().doesNotContain("update the driver");
    }
  }

  @Test
  void aMessageSurvivesChatterBetweenAnyTwoOfItsWrites() throws IOException {
    ByteArrayOutputStream pipe =
        new ByteArrayOutputStream() {
          @Override
          public void write(byte[] bytes) throws IOException {
            assertThat(bytes.length).isAtMost(512);
            super.write(("a line\n" + "half of a long one ".repeat(300)).getBytes(UTF_8));
            super.write(bytes);
          }
        };
    List<ChildMessage> sent =
        List.of(
            new ChildMessage(ChildMessage.Kind.STARTED, ""),
            new ChildMessage(ChildMessage.Kind.REPLY, "José\n\r\n@imagespec = ".repeat(2000)));
    for (ChildMessage message : sent) {
      message.write(pipe);
    }
    List<ChildMessage> received = new ArrayList<>();

    ChildMessage.read(new ByteArrayInputStream(pipe.toByteArray()), received::add, line -> {});

    assertThat(received).isEqualTo(sent);
  }
}
