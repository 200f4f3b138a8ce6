package dev.imagespec.internal.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.VulkanException;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.driver.OwnedInstance;
import dev.imagespec.internal.guard.ChildMessage.Kind;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.text.FailureText;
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

/**
 * The main class of the child JVM. It answers one question per line of stdin, until stdin closes.
 */
final class GpuServer {
  /**
   * A compilation that is cancelled inside a daemon never closes stdin, so an idle child ends
   * itself.
   */
  private static final long IDLE_MINUTES = 10;

  private static final OutputStream OUT = new FileOutputStream(FileDescriptor.out);

  private GpuServer() {}

  public static void main(String[] args) throws InterruptedException {
    ChildShutdown shutdown = new ChildShutdown(Path.of(args[0]));
    BlockingQueue<String> questions = new LinkedBlockingQueue<>();
    // Stdin has its own thread, so that the child ends with its parent even while a driver hangs.
    new Thread(() -> readQuestions(questions, shutdown)).start();
    send(Kind.STARTED, "");
    try {
      List<DriverDevice> gpus = openGpus();
      if (!gpus.isEmpty()) {
        for (String line; (line = questions.poll(IDLE_MINUTES, TimeUnit.MINUTES)) != null; ) {
          send(Kind.REPLY, reply(line.split(" ", -1), gpus));
        }
        send(
            Kind.FAILED,
            "the JVM that asks the driver ended after " + IDLE_MINUTES + " idle minutes");
      }
    } catch (VulkanException e) {
      send(Kind.FAILED, String.valueOf(e.getMessage()));
    } catch (RuntimeException | IOException | ReflectiveOperationException | Error e) {
      send(
          Kind.FAILED,
          "the JVM that asks the driver failed: "
              + WordLists.oneLine(FailureText.describeUnexpected(e)));
    } finally {
      shutdown.endProcess();
    }
  }

  /** Returns this machine's GPUs. If there are none, it first tells the parent why. */
  private static List<DriverDevice> openGpus() {
    try {
      Library.initialize();
    } catch (LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String version = Version.getVersion().replaceAll("[^\\d.].*", "");
      send(Kind.NO_NATIVES, version + " " + WordLists.oneLine(String.valueOf(cause.getMessage())));
      return List.of();
    }
    try {
      return OwnedInstance.open().gpus();
    } catch (VulkanException e) {
      send(Kind.NO_DRIVER, String.valueOf(e.getMessage()).replace('\n', ' '));
      return List.of();
    }
  }

  private static String reply(String[] words, List<DriverDevice> gpus)
      throws IOException, ReflectiveOperationException {
    if (words[0].equals(QueryEncoding.GPUS)) {
      List<String> lines = new ArrayList<>();
      gpus.forEach(gpu -> lines.addAll(DeviceFactsText.write(gpu.facts().toBuilder())));
      return String.join("\n", lines);
    } else if (words[0].equals(QueryEncoding.JOB)) {
      ChildJob job =
          Class.forName(words[2]).asSubclass(ChildJob.class).getConstructor().newInstance();
      return job.run(
          gpus.get(Integer.parseInt(words[1])), done -> send(Kind.PROGRESS, String.valueOf(done)));
    }
    return QueryEncoding.encodeAnswer(
        gpus.get(Integer.parseInt(words[0])).answer(QueryEncoding.decodeQuestion(words)));
  }

  private static void readQuestions(BlockingQueue<String> questions, ChildShutdown shutdown) {
    try {
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(questions::add);
    } finally {
      shutdown.endProcess();
    }
  }

  private static void send(Kind kind, String text) {
    try {
      new ChildMessage(kind, text).write(OUT);
    } catch (IOException parentIsGone) {
      // The thread that reads stdin ends the process.
    }
  }
}
