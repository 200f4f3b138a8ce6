package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DriverQuirk;
import dev.imagespec.testbed.GuardProcesses;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command on drivers that misbehave. */
final class GuardIT {
  private static final String IMAGE = " --usage sampled --targets local";
  private static final String CHECK = "check --format R8_UNORM" + IMAGE;

  @TempDir Path folder;

  private Command imagespec(Map<String, String> driver, String line, Object... jvmOptions)
      throws IOException {
    return Command.jdk("java", "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")))
        .and(jvmOptions)
        .and("-jar", ProjectFiles.file("cli/target/imagespec.jar"))
        .and((Object[]) line.split(" "))
        .in(folder)
        .with(driver);
  }

  private void assertNothingLeft() {
    GuardProcesses.awaitNoChild(folder.resolve("tmp"));
    assertThat(folder.resolve("tmp").toFile().list()).isEmpty();
    assertThat(folder.toFile().list()).asList().containsExactly("tmp");
  }

  @ParameterizedTest
  @CsvSource({
    "CRASH_AT_START, targets, crashed",
    "CRASH_IN_QUERY, " + CHECK + ", crashed",
    "CRASH_IN_QUERY, formats --json" + IMAGE + ", crashed",
    "CRASH_IN_QUERY, capture --output gpu.json, crashed",
    "CRASH_IN_QUERY, audit, crashed",
    "HANG_AT_START, targets --timeout 2, hung: it timed out with no answer in 2 s; raise --timeout",
    "HANG_IN_QUERY, " + CHECK + " --timeout 3, hung",
    "HANG_IN_QUERY, capture --output gpu.json --timeout 3, hung"
  })
  void aDriverThatCrashesOrHangsIsOneLine(DriverQuirk quirk, String line, String cause)
      throws IOException {
    Cli.assertBadInput(
        imagespec(quirk.environment(TestBed.LAVAPIPE), line).run(), "the Vulkan driver " + cause);
    assertNothingLeft();
  }

  @Test
  void theTextureCheckIsGuardedToo(@TempDir Path assets) throws IOException {
    // A DDS file of one 4 x 4 block: size, flags, height, width, and a pixel format with a FourCC.
    ByteBuffer dds = ByteBuffer.allocate(136).order(ByteOrder.LITTLE_ENDIAN);
    dds.put("DDS ".getBytes(US_ASCII)).putInt(124).putInt(0x1007).putInt(4).putInt(4);
    dds.position(76).putInt(32).putInt(4).put("DXT1".getBytes(US_ASCII));
    Files.write(assets.resolve("wall.dds"), dds.array());
    Map<String, String> crashing = DriverQuirk.CRASH_IN_QUERY.environment(TestBed.LAVAPIPE);

    Cli.assertBadInput(
        imagespec(crashing, "textures --targets local").and(assets).run(), "driver crashed");
    assertNothingLeft();
  }

  @Test
  void aDriverThatPrintsChangesNoResult() throws IOException {
    String line = "formats --json" + IMAGE;

    assertThat(imagespec(DriverQuirk.CHATTER.environment(TestBed.LAVAPIPE), line).run())
        .isEqualTo(imagespec(TestBed.LAVAPIPE.environment(), line).run().requireSuccess());
  }

  @ParameterizedTest
  @CsvSource({"TERM, 143", "KILL, 137"})
  void aSignalEndsBothProcessesWhileTheDriverHangs(String signal, int exit) throws Exception {
    Process command =
        GuardProcesses.start(
            imagespec(
                DriverQuirk.HANG_AT_START.environment(TestBed.LAVAPIPE), "audit --timeout 600"));
    try {
      GuardProcesses.awaitLibrary(folder.resolve("tmp"), DriverQuirk.HANG_AT_START.name());
      Command.of("sh", "-c", "kill -" + signal + " " + command.pid()).run().requireSuccess();

      assertThat(command.waitFor()).isEqualTo(exit);
      assertNothingLeft();
    } finally {
      command.destroyForcibly();
    }
  }

  @Test
  void aChildThatHangsInsideTheDynamicLinkerEndsWithItsParent(@TempDir Path driver)
      throws Exception {
    Files.writeString(
        driver.resolve("stuck.c"),
        "#include <unistd.h>\n__attribute__((constructor)) void f(void) { for (;;) pause(); }");
    Command.of(Prerequisites.program("gcc"), "-shared", "-fPIC", "-o", "stuck.so", "stuck.c")
        .in(driver)
        .run()
        .requireSuccess();
    String loader = "-Dorg.lwjgl.vulkan.libname=" + driver.resolve("stuck.so");
    Process command = GuardProcesses.start(imagespec(Map.of(), "audit --timeout 600", loader));
    try {
      GuardProcesses.awaitLibrary(folder.resolve("tmp"), "stuck.so");
    } finally {
      command.destroyForcibly();
    }

    assertNothingLeft();
  }

  @Test
  void ctrlCAtATerminalEndsACommandWhoseDriverHangs() throws Exception {
    Command audit =
        imagespec(DriverQuirk.HANG_AT_START.environment(TestBed.LAVAPIPE), "audit --timeout 600");
    // A shell that runs CI in the background hands it an ignored SIGINT.
    String line = "exec env --default-signal=INT '" + String.join("' '", audit.words()) + "'";
    Process terminal =
        GuardProcesses.start(
            Command.of(Prerequisites.program("script"), "-qec", line, "/dev/null")
                .in(folder)
                .with(audit.environment()));
    try {
      GuardProcesses.awaitLibrary(folder.resolve("tmp"), DriverQuirk.HANG_AT_START.name());
      terminal.getOutputStream().write(3);
      terminal.getOutputStream().flush();

      assertThat(terminal.inputReader().lines().toList().toString()).doesNotContain("driver");
      assertThat(terminal.waitFor()).isEqualTo(130);
      assertNothingLeft();
    } finally {
      terminal.destroyForcibly();
    }
  }

  @Test
  void theChildFitsWhereverItsParentDoes() throws IOException {
    Command targets =
        imagespec(
            TestBed.SWIFTSHADER.environment(),
            "targets",
            "-Xmx64m",
            "-XX:CompressedClassSpaceSize=32m",
            "-XX:ReservedCodeCacheSize=32m",
            "-XX:ActiveProcessorCount=2");
    // Less address space than a JVM reserves by default for classes and code alone.
    Command limited =
        Command.of("sh", "-c", "ulimit -v 1200000 && exec \"$@\"", "sh")
            .and(targets.words().toArray())
            .with(targets.environment())
            .with(Map.of("MALLOC_ARENA_MAX", "1"));

    assertThat(limited.run().requireSuccess().out()).contains("local=SwiftShader");
  }
}
