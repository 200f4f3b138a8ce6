package dev.imagespec.consumers;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.VirtualDisplay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A Windows JDK under Wine, with a drive C: of its own. Wine passes Vulkan calls on to this
 * machine's loader, so a test bed's environment variables choose the driver, as they do without
 * Wine.
 */
final class Wine implements AutoCloseable {
  private final Path prefix = Path.of("target", "wine").toAbsolutePath();
  private final Path jdk = Prerequisites.fromCondaForge("openjdk-17-win-64/Library/lib/jvm/bin");

  Wine() throws IOException {
    Files.createDirectories(prefix);
    // Without a server that stays, every program would wait seconds for Wine's services to start.
    command("wineserver").and("--persistent=120").run().requireSuccess();
    command("wine").and("wineboot", "--init").run().requireSuccess();
  }

  private Command command(String program) {
    return Command.of(Prerequisites.program(program))
        .with(VirtualDisplay.environment())
        .with(TestBed.LAVAPIPE.environment())
        .with(Map.of("WINEPREFIX", prefix.toString(), "WINEDEBUG", "-all"))
        // Otherwise Wine offers to download Mono and Gecko.
        .with(Map.of("WINEDLLOVERRIDES", "mscoree=;mshtml="));
  }

  /** Returns a command for a tool of the Windows JDK, such as "java" or "javac". */
  Command jdk(String tool, Object... words) {
    return command("wine")
        .and(program(tool))
        .and((tool.equals("java") ? "" : "-J") + "-XX:TieredStopAtLevel=1")
        .and(words);
  }

  /** Returns the Windows path of a tool of the JDK. */
  String program(String tool) {
    return windowsPath(jdk.resolve(tool + ".exe"));
  }

  /** Returns the folder that Windows programs see as drive C:. */
  Path driveC() {
    return prefix.resolve("drive_c");
  }

  /** Returns the path under which Windows programs see a file. Drive Z: is this machine's root. */
  String windowsPath(Path file) {
    String path = file.startsWith(driveC()) ? "C:/" + driveC().relativize(file) : "Z:" + file;
    return path.replace('/', '\\');
  }

  /** Ends the server of this drive C:, and every program that it runs. */
  @Override
  public void close() throws IOException {
    command("wineserver").and("--kill").run();
  }
}
