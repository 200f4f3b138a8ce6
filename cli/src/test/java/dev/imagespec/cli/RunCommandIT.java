package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.cli.RunLaunch.counts;
import static dev.imagespec.cli.RunLaunch.game;
import static dev.imagespec.cli.RunLaunch.objects;
import static dev.imagespec.cli.RunLaunch.outcomes;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.cli.run.process.ShellWords;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import game.GoodFallback;
import game.HighestSampleCount;
import game.PrintsArguments;
import game.ScriptedGame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How {@code imagespec run} treats the program's processes. {@link ScriptedGame} takes its fallback
 * on the 505 of 1,280 PCs that lack D24_UNORM_S8_UINT.
 */
final class RunCommandIT {
  /** Ample for a test program to make its image, which takes under a second on an idle machine. */
  private static final int SECONDS = Integer.getInteger("imagespec.run.seconds", 5);

  @TempDir Path folder;

  private Command run(String options, Command program) {
    return RunLaunch.run(folder, options, program);
  }

  private static Command scripted(String withD24, String otherwise) {
    return game(ScriptedGame.class).and(withD24, otherwise);
  }

  /** Returns a command that runs a shell script with the environment of a test program. */
  private static Command shell(String script) {
    return Command.of("/bin/sh", "-c", script).with(game(GoodFallback.class).environment());
  }

  private static String line(Command command) {
    return command.words().stream().map(ShellWords::quote).collect(Collectors.joining(" "));
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private JsonObject report() throws IOException {
    return JsonParser.parseString(read("report/imagespec-report.json")).getAsJsonObject();
  }

  /** An orphan that has ended may wait to be reaped, but it has no command any more. */
  private void assertEnded(String pidFile) throws IOException {
    assertThat(ProcessHandle.of(Long.parseLong(read(pidFile))).flatMap(p -> p.info().command()))
        .isEmpty();
  }

  private void awaitFile(String name) throws InterruptedException {
    for (int tries = 0; tries < 2400 && !Files.exists(folder.resolve(name)); tries++) {
      TimeUnit.MILLISECONDS.sleep(50);
    }
  }

  @Test
  void aFallbackThatThrowsFailsWithTheEndOfItsOutput() throws IOException {
    Command.Result result = run("", scripted("exit", "throw")).run();

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.out())
        .startsWith("[Failed] gpuinfo-pc: the program works on 60.5% (775 of 1,280");
    assertThat(result.out()).contains("fails on 505 devices");
    assertThat(result.out()).contains("the <b>stencil</b> pass needs D24");
    assertThat(result.out()).containsMatch("repeat: -Dimagespec.simulate=gpuinfo-pc:report=\\d+\n");
    assertThat(read("report/runs/run-2.log")).contains("ScriptedGame.java");
    assertThat(read("report/imagespec-report.html")).doesNotContain("<b>stencil");
    assertThat(counts(report().getAsJsonObject("run"))).containsExactly(775, 0, 505, 0).inOrder();
  }

  @Test
  void aCrashThatRunsNoExitHookIsAFailureAndNoDecline() throws IOException {
    Command.Result result =
        run("--json --targets gpuinfo-pc:share=60", scripted("exit", "halt")).run();

    assertThat(counts(Cli.json(result))).containsExactly(775, 0, 505, 0).inOrder();
    assertThat(read("report/ObservedImages.java")).contains("D32_SFLOAT_S8_UINT");
    assertThat(objects(Cli.json(result), "targets").get(0).get("holds").getAsBoolean()).isTrue();
    assertThat(result.exit()).isEqualTo(0);
  }

  @Test
  void aHangIsAFailureAndLeavesNoProcess() throws IOException {
    Command.Result result = run("--json --timeout " + 2 * SECONDS, scripted("exit", "hang")).run();

    assertThat(outcomes(Cli.json(result))).containsExactly("covered", "failing").inOrder();
    assertThat(result.out()).contains("was still running after ");
    assertEnded("fallback.pid");
  }

  @Test
  void aProgramThatNeverEndsWorksIfItsRunsHaveALength() throws IOException {
    Command.Result result = run("--json --seconds " + SECONDS, scripted("hang", "hang")).run();

    assertThat(counts(Cli.json(result))).containsExactly(1280, 0, 0, 0).inOrder();
    assertEnded("first.pid");
    assertEnded("fallback.pid");
  }

  @Test
  void aRunThatIsEndedBeforeItsImagesCoversNoDevice() throws IOException {
    Command.Result result = run("--json --seconds " + SECONDS, scripted("hang", "stall")).run();

    assertThat(counts(Cli.json(result))).containsExactly(775, 0, 0, 505).inOrder();
  }

  @Test
  void stoppingTheCommandEndsTheProgramAndKeepsWhatWasDecided() throws Exception {
    // The shell stays between the command and the JVM, as a launcher script would.
    Process command =
        run("", shell(line(scripted("exit", "hang")) + "; exit $?")).start(folder.resolve("out"));
    try {
      awaitFile("fallback.pid");
      command.destroy();
      assertThat(command.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      command.destroyForcibly();
    }

    assertEnded("fallback.pid");
    assertThat(read("out")).contains("undecided on 505 devices");
    assertThat(counts(report().getAsJsonObject("run"))).containsExactly(775, 0, 0, 505).inOrder();
    assertThat(command.exitValue()).isNotEqualTo(0);
  }

  @Test
  void aProgramEndsByItselfIfTheCommandIsKilled() throws Exception {
    Process command = run("", scripted("hang", "hang")).start(folder.resolve("out"));
    try {
      awaitFile("first.pid");
    } finally {
      command.destroyForcibly();
    }
    ProcessHandle program =
        ProcessHandle.of(Long.parseLong(read("first.pid"))).orElse(command.toHandle());
    for (int tries = 0; tries < 600 && program.info().command().isPresent(); tries++) {
      TimeUnit.MILLISECONDS.sleep(50);
    }

    assertEnded("first.pid");
    assertThat(report().get("problems").toString()).contains("did not finish");
  }

  @Test
  void theJvmsOfOneCommandAreMergedAndThoseWithoutVulkanStaySilent() throws IOException {
    String script =
        line(game(PrintsArguments.class).and("no Vulkan here"))
            + " >quiet.txt 2>&1; cd /; "
            + line(game(HighestSampleCount.class))
            + " && "
            + line(game(GoodFallback.class));

    Command.Result result =
        run("--json --targets gpuinfo-windows:name=radeon:report=38850", shell(script)).run();

    assertThat(result.exit()).isEqualTo(0);
    assertThat(objects(report(), "images")).hasSize(3);
    assertThat(read("quiet.txt").lines().filter(l -> !l.startsWith("Picked up")).toList())
        .containsExactly("[no Vulkan here]");
  }

  @Test
  void aProgramWithoutVulkanIsBadInputAndItsArgumentsArriveUnchanged() throws IOException {
    List<String> arguments =
        List.of("two words", "", "\"quoted\" 'twice'", "--json", "--", "@file", "$HOME *", "end\\");
    Path awkward = Files.createDirectory(folder.resolve("Jo's temp"));
    Command command =
        Command.jdk(
                "java",
                "-Djava.io.tmpdir=" + awkward,
                "-jar",
                RunLaunch.JAR,
                "run",
                "--report",
                "report")
            .and(game(PrintsArguments.class).words().toArray())
            .and(arguments.toArray())
            .with(Map.of("JAVA_TOOL_OPTIONS", "-Dusers.own=1"))
            .in(folder);

    Command.Result result = command.run();

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("never used Vulkan");
    assertThat(report().get("problems").toString()).contains("never used Vulkan");
    List<String> log = read("report/runs/run-1.log").lines().toList();
    assertThat(log.get(0)).endsWith("-Dusers.own=1");
    assertThat(log.subList(1, log.size()))
        .isEqualTo(arguments.stream().map(a -> "[" + a + "]").toList());
    assertThat(awkward.toFile().list()).isEmpty();
  }

  @Test
  void aFirstRunThatFailsIsBadInput() throws IOException {
    Command.Result result = run("--json", scripted("throw", "exit")).run();

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("ended with exit code 1");
    assertThat(result.err()).contains("pass needs D24");
  }

  @Test
  void aLaterRunThatSkipsTheProgramDecidesNothing() throws IOException {
    String upToDate = "test -e done || { touch done; " + line(game(GoodFallback.class)) + "; }";

    Command.Result result = run("--json", shell(upToDate)).run();

    assertThat(counts(Cli.json(result))).containsExactly(775, 0, 0, 505).inOrder();
    assertThat(result.out()).contains("never used Vulkan");
    assertThat(result.exit()).isEqualTo(1);
  }

  @Test
  void aProgramIsNotBlamedForAFallbackThatTheRealGpuCannotOffer() throws IOException {
    // SwiftShader has only D32_SFLOAT_S8_UINT, and Vulkan allows a device with only the other
    // format.
    Command program = game(GoodFallback.class).with(TestBed.SWIFTSHADER.environment());

    Command.Result result = run("--json --targets vulkan-1.0", program).run();

    assertThat(counts(Cli.json(result))).containsExactly(0, 0, 0, 1).inOrder();
    assertThat(result.out()).contains("which this machine's GPU lacks");
  }

  @Test
  void aProfileIsCoveredOnlyIfTheProgramWorksWithEitherDepthFormat() throws IOException {
    Command.Result good = run("--json --targets vulkan-1.0", game(GoodFallback.class)).run();
    Command.Result bad = run("--json --targets vulkan-1.0", scripted("exit", "throw")).run();

    assertThat(counts(Cli.json(good))).containsExactly(1, 0, 0, 0).inOrder();
    assertThat(counts(Cli.json(bad))).containsExactly(0, 0, 1, 0).inOrder();
  }
}
