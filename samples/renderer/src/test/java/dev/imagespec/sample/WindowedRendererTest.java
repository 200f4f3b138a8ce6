package dev.imagespec.sample;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.RadvChip;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.VirtualDisplay;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays the user of the windowed mode, on a virtual desktop and under the validation layer. */
final class WindowedRendererTest {
  /** The sRGB encoding of the background, whose linear values are 0.02, 0.05 and 0.2. */
  private static final int[] BACKGROUND = {39, 63, 124};

  @TempDir Path folder;

  @Test
  void theWindowShowsTheCubeAndSurvivesResizingAndMinimising() throws Exception {
    Path log = folder.resolve("renderer.log");
    Command renderer =
        Command.jdk(
                "java",
                "-cp",
                System.getProperty("java.class.path"),
                WindowedRenderer.class.getName())
            .with(VirtualDisplay.environment())
            .with(RadvChip.NAVI21.environmentBeside(TestBed.LAVAPIPE))
            .with(
                Map.of(
                    "VK_INSTANCE_LAYERS",
                    "VK_LAYER_KHRONOS_validation",
                    "VK_LOADER_DEBUG",
                    "layer"));
    Process windowManager = startWindowManager();
    Process game = renderer.start(log);
    try {
      awaitLine(game, log, "images of 640 by 360");
      String window = xdotool("search", "--sync", "--name", Window.TITLE).strip();
      await("the cube", () -> showsTheCube(window, 640, 360));

      xdotool("windowsize", window, 300, 500);
      awaitLine(game, log, "images of 300 by 500");
      await("the cube after resizing", () -> showsTheCube(window, 300, 500));

      xdotool("windowminimize", window);
      awaitLine(game, log, "Paused while the window is minimised");
      xdotool("windowactivate", "--sync", window);
      awaitLine(game, log, "Resumed");
      await("the cube after minimising", () -> showsTheCube(window, 300, 500));

      xdotool("key", "Escape");
      assertThat(game.waitFor(1, TimeUnit.MINUTES)).isTrue();
      String output = Files.readString(log);
      assertWithMessage(output).that(game.exitValue()).isEqualTo(0);
      assertThat(output).containsMatch("Insert instance layer \"?VK_LAYER_KHRONOS_validation");
      assertThat(output).doesNotContainMatch("VUID-|Validation Error");
      // RADV comes first, but it cannot present to an X server without DRI3.
      assertThat(output).containsMatch("presenting to this surface is not supported by .*NAVI21");
      assertThat(output).contains("Screen: B8G8R8A8_SRGB, SRGB_NONLINEAR, COLOR_ATTACHMENT, FIFO");
    } finally {
      game.destroyForcibly();
      windowManager.destroyForcibly();
    }
  }

  /** A bare X server can neither minimise a window nor give it the keyboard. */
  private Process startWindowManager() throws Exception {
    Process openbox = onDisplay("openbox").start(folder.resolve("openbox.log"));
    await("the window manager", () -> onDisplay("xdotool", "get_desktop").run().exit() == 0);
    return openbox;
  }

  /** Whether a screenshot has a size, the background in its corners and orange in its middle. */
  private boolean showsTheCube(String window, int width, int height) throws IOException {
    Path file = folder.resolve("screenshot.png");
    if (onDisplay("import", "-window", window, "PNG24:" + file).run().exit() != 0) {
      return false; // The window is not on the screen yet.
    }
    BufferedImage picture = ImageIO.read(file.toFile());
    if (picture.getWidth() != width || picture.getHeight() != height) {
      return false;
    }
    int[] middle = pixel(picture, width / 2, height / 2);
    return isBackground(pixel(picture, 0, 0))
        && isBackground(pixel(picture, width - 1, height - 1))
        && middle[0] > middle[1]
        && middle[1] > middle[2];
  }

  private static int[] pixel(BufferedImage picture, int x, int y) {
    return picture.getRaster().getPixel(x, y, (int[]) null);
  }

  private static boolean isBackground(int[] pixel) {
    return IntStream.range(0, 3).allMatch(i -> Math.abs(pixel[i] - BACKGROUND[i]) <= 1);
  }

  private static Command onDisplay(String program, Object... arguments) {
    return Command.of(Prerequisites.program(program))
        .and(arguments)
        .with(VirtualDisplay.environment());
  }

  private static String xdotool(Object... arguments) throws IOException {
    return onDisplay("xdotool", arguments).run().requireSuccess().out();
  }

  private static void awaitLine(Process game, Path log, String text) throws Exception {
    await(text, () -> !game.isAlive() || Files.readString(log).contains(text));
    assertThat(Files.readString(log)).contains(text);
  }

  private static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plusSeconds(120);
    while (!condition.call()) {
      assertWithMessage("time left to wait for %s", what).that(Instant.now()).isLessThan(deadline);
      Thread.sleep(50);
    }
  }
}
