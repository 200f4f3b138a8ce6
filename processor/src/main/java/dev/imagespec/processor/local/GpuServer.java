package dev.imagespec.processor.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.VulkanException;
import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.driver.Instance;
import dev.imagespec.internal.profile.DraftText;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The child JVM: it tells its GPUs' facts, then answers one query per line. */
final class GpuServer {
  /** A compiler that was cancelled inside a daemon never says goodbye. */
  private static final long IDLE_MINUTES = 10;

  private GpuServer() {}

  public static void main(String[] args) throws InterruptedException {
    BlockingQueue<String> questions = new LinkedBlockingQueue<>();
    // Its own thread, so that the child ends with its parent even while a driver hangs.
    new Thread(() -> listen(questions)).start();
    try {
      List<Driver> gpus = Instance.open().gpus();
      for (Driver gpu : gpus) {
        DraftText.write(gpu.facts().toDraft()).forEach(GpuServer::say);
      }
      say(Wire.READY);
      for (String line; (line = questions.poll(IDLE_MINUTES, TimeUnit.MINUTES)) != null; ) {
        String[] words = line.split(" ", -1);
        say(Wire.reply(gpus.get(Integer.parseInt(words[0])).answer(Wire.request(words))));
      }
    } catch (RuntimeException | LinkageError e) {
      say(
          Wire.FAILED
              + String.valueOf(e instanceof VulkanException ? e.getMessage() : e)
                  .replace('\n', ' '));
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void listen(BlockingQueue<String> questions) {
    try {
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(questions::add);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void say(String line) {
    System.out.writeBytes(("\n" + Wire.MARK + line + "\n").getBytes(UTF_8));
    System.out.flush();
  }
}
