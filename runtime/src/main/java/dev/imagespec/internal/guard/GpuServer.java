package dev.imagespec.internal.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.VulkanException;
import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.driver.Instance;
import dev.imagespec.internal.guard.Message.Kind;
import dev.imagespec.internal.profile.DraftText;
import dev.imagespec.internal.text.Words;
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
    Lifeline lifeline = new Lifeline(Path.of(args[0]));
    BlockingQueue<String> questions = new LinkedBlockingQueue<>();
    // Its own thread, so that the child ends with its parent even while a driver hangs.
    new Thread(() -> listen(questions, lifeline)).start();
    say(Kind.STARTED, "");
    try {
      List<Driver> gpus = open();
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
      say(Kind.FAILED, "the JVM that asks the driver failed: " + Words.oneLine(e.toString()));
    } finally {
      lifeline.cut();
    }
  }

  /** None after saying why. */
  private static List<Driver> open() {
    try {
      Library.initialize();
    } catch (LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String version = Version.getVersion().replaceAll("[^\\d.].*", "");
      say(Kind.NO_NATIVES, version + " " + Words.oneLine(String.valueOf(cause.getMessage())));
      return List.of();
    }
    try {
      return Instance.open().gpus();
    } catch (VulkanException e) {
      say(Kind.NO_DRIVER, String.valueOf(e.getMessage()).replace('\n', ' '));
      return List.of();
    }
  }

  private static String reply(String[] words, List<Driver> gpus)
      throws IOException, ReflectiveOperationException {
    if (words[0].equals(Wire.GPUS)) {
      List<String> lines = new ArrayList<>();
      gpus.forEach(gpu -> lines.addAll(DraftText.write(gpu.facts().toDraft())));
      return String.join("\n", lines);
    } else if (words[0].equals(Wire.JOB)) {
      Job job = Class.forName(words[2]).asSubclass(Job.class).getConstructor().newInstance();
      return job.run(
          gpus.get(Integer.parseInt(words[1])), done -> say(Kind.PROGRESS, String.valueOf(done)));
    }
    return Wire.reply(gpus.get(Integer.parseInt(words[0])).answer(Wire.request(words)));
  }

  private static void listen(BlockingQueue<String> questions, Lifeline lifeline) {
    try {
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(questions::add);
    } finally {
      lifeline.cut();
    }
  }

  private static void say(Kind kind, String text) {
    try {
      new Message(kind, text).write(OUT);
    } catch (IOException parentIsGone) {
      // The listening thread ends the process.
    }
  }
}
