package dev.imagespec.internal.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.VulkanException;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.OwnedInstance;
import dev.imagespec.internal.guard.ChildMessage.Kind;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.text.WordLists;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.lwjgl.Version;
import org.lwjgl.system.Library;

/** The child JVM: it answers one question per line, until its parent goes. */
final class GpuServer {
  /** A compiler that was cancelled inside a daemon never says goodbye. */
  private static final long IDLE_MINUTES = 10;

  private static final OutputStream OUT = new FileOutputStream(FileDescriptor.out);

  private GpuServer() {}

  public static void main(String[] args) throws InterruptedException {
    ChildShutdown lifeline = new ChildShutdown(Path.of(args[0]));
    BlockingQueue<String> questions = new LinkedBlockingQueue<>();
    // Its own thread, so that the child ends with its parent even while a driver hangs.
    new Thread(() -> listen(questions, lifeline)).start();
    say(Kind.STARTED, "");
    try {
      List<DriverDevice> gpus = open();
      if (!gpus.isEmpty()) {
        for (String line; (line = questions.poll(IDLE_MINUTES, TimeUnit.MINUTES)) != null; ) {
          say(Kind.REPLY, reply(line.split(" ", -1), gpus));
        }
        say(
            Kind.FAILED,
            "the JVM that asks the driver ended after " + IDLE_MINUTES + " idle minutes");
      }
    } catch (VulkanException e) {
      say(Kind.FAILED, String.valueOf(e.getMessage()));
    } catch (RuntimeException | IOException | ReflectiveOperationException | Error e) {
      say(Kind.FAILED, "the JVM that asks the driver failed: " + WordLists.oneLine(e.toString()));
    } finally {
      lifeline.cut();
    }
  }

  /** None after saying why. */
  private static List<DriverDevice> open() {
    try {
      Library.initialize();
    } catch (LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String version = Version.getVersion().replaceAll("[^\\d.].*", "");
      say(Kind.NO_NATIVES, version + " " + WordLists.oneLine(String.valueOf(cause.getMessage())));
      return List.of();
    }
    try {
      return OwnedInstance.open().gpus();
    } catch (VulkanException e) {
      say(Kind.NO_DRIVER, String.valueOf(e.getMessage()).replace('\n', ' '));
      return List.of();
    }
  }

  private static String reply(String[] words, List<DriverDevice> gpus)
      throws IOException, ReflectiveOperationException {
    if (words[0].equals(QueryEncoding.GPUS)) {
      List<String> lines = new ArrayList<>();
      gpus.forEach(gpu -> lines.addAll(DeviceFactsText.write(gpu.facts().toDraft())));
      return String.join("\n", lines);
    } else if (words[0].equals(QueryEncoding.JOB)) {
      ChildJob job =
          Class.forName(words[2]).asSubclass(ChildJob.class).getConstructor().newInstance();
      return job.run(
          gpus.get(Integer.parseInt(words[1])), done -> say(Kind.PROGRESS, String.valueOf(done)));
    }
    return QueryEncoding.reply(
        gpus.get(Integer.parseInt(words[0])).answer(QueryEncoding.request(words)));
  }

  private static void listen(BlockingQueue<String> questions, ChildShutdown lifeline) {
    try {
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(questions::add);
    } finally {
      lifeline.cut();
    }
  }

  private static void say(Kind kind, String text) {
    try {
      new ChildMessage(kind, text).write(OUT);
    } catch (IOException parentIsGone) {
      // The listening thread ends the process.
    }
  }
}
