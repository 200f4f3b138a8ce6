package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.Command;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that testers send by mistake, and machines that make reading hard. */
final class WrongFilesTest {
  @TempDir Path folder;

  /** Prints each argument's target or refusal, in a JVM of its own. */
  public static final class Name {
    private Name() {}

    public static void main(String[] args) {
      for (String entry : args) {
        try {
          System.out.println(Targets.named(entry.replace("E_ACUTE", "\u00E9")).name());
        } catch (IllegalArgumentException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private static Command java() {
    return Command.jdk(
        "java", "-Xmx128m", "-cp", System.getProperty("java.class.path"), Name.class.getName());
  }

  private static String refusal(Path file) {
    return assertThrows(IllegalArgumentException.class, () -> Targets.load(file)).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          UTF-8  | ""                                                             | vulkaninfo --json prints nothing to redirect
          UTF-16 | ~                                                              | vulkaninfo --json prints nothing to redirect
          UTF-8  | ==========~VULKANINFO~==========~Layers:~ {a}                  | this is vulkaninfo's text
          UTF-16 | WARNING: x~==========~VULKANINFO~==========                    | this is vulkaninfo's text
          UTF-8  | <!doctype html>~<html><title>vulkaninfo</title><style>~html {~ | this is vulkaninfo's HTML page
          UTF-8  | WARNING: [Loader Message] Code 0 : no driver                   | the Vulkan loader's messages and no JSON
          """)
  void whatVulkaninfoLeavesByMistakeIsNamedWithAdviceThatWorks(
      String charset, String text, String cause) throws IOException {
    byte[] saved = text.replace('~', '\n').getBytes(Charset.forName(charset));

    String message = refusal(Files.write(folder.resolve("gpu.json"), saved));

    assertThat(message).contains(cause);
    assertThat(message).contains("vulkaninfo --json -o gpu.json");
  }

  @Test
  void aCompressedFileIsCalledOne() throws IOException {
    Path file = folder.resolve("gpu.json");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(Reports.PHONE.getBytes(UTF_8));
    }

    assertThat(refusal(file)).contains("this is a gzip file, not JSON; unpack it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'profiles': {%s}}                                 | 'P%d': {'capabilities': ['a', 'b']} | 300000  | more than 60,000 profiles and capabilities
          {'capabilities': {%s}}                             | 'c%d': {}                           | 300000  | more than 60,000 profiles and capabilities
          {'capabilities': {'a': {'extensions': [%s]}}}      | 'VK_%d'                             | 2000000 | more than 500,000 values
          {'profiles': {'P': {'capabilities': [%s]}}}        | 'c%d'                               | 2000000 | more than 500,000 values
          """)
  @Tag("slow")
  void aFileOfTooManySmallThingsIsRefusedWithinASmallHeap(
      String whole, String item, int count, String cause) throws IOException {
    String items =
        IntStream.range(0, count)
            .mapToObj(i -> item.replace("%d", Integer.toString(i)))
            .collect(Collectors.joining(","));
    Path file =
        Files.writeString(folder.resolve("many.json"), whole.formatted(items).replace('\'', '"'));

    assertThat(java().and(file).run().requireSuccess().out()).contains(cause);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameOutsideAsciiIsFoundInTheCLocale() throws IOException {
    // By their bytes, as this JVM's own locale may be C too.
    Path gpus = Files.createDirectory(Path.of(URI.create(folder.toUri() + "m%C3%A1s")));
    Files.writeString(Path.of(URI.create(gpus.toUri() + "jos%C3%A9.json")), Reports.PHONE);
    Files.writeString(Path.of(URI.create(folder.toUri() + "%C3%A9.json")), Reports.NEWER_PHONE);
    String script =
        "exec \"$@\" \"$(printf 'm\\303\\241s/jos\\303\\251.json')\" E_ACUTE.json goneE_ACUTE.json";

    String out =
        Command.of("sh", "-c", script, "sh")
            .and(java().words().toArray())
            .in(folder)
            .with(Map.of("LC_ALL", "C"))
            .run()
            .requireSuccess()
            .out();

    assertThat(out)
        .startsWith("Mali-G76 in Acme One (Android)\nAdreno 740 in Acme Two (Android)\n");
    assertThat(out).contains("LC_ALL=C.UTF-8");
  }
}
