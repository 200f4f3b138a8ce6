package dev.imagespec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.internal.device.Device;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code capture} subcommand, which records a GPU's answers in a file that can serve as a
 * target.
 */
@Command(
    name = "capture",
    description =
        "Records a GPU's answers to the image query, as a target for machines without it.",
    footer = {
      "  imagespec capture --output gpus/rx-7800.json",
      "  imagespec capture --gpu intel --output gpus/iris.json"
    })
final class CaptureCommand implements Callable<Integer> {
  @Option(
      names = {"--output", "-o"},
      required = true,
      paramLabel = "FILE",
      description = "Where to write. An older capture, or an empty file, is replaced in one step.")
  private String output = "";

  @Option(names = "--force", description = "Replace any other file too, and a read-only one.")
  private boolean forced;

  @Option(
      names = "--gpu",
      paramLabel = "NAME",
      description = "A part of the GPU's name (default: the best one).")
  private String gpuName = "";

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  @Override
  public Integer call() throws IOException {
    CaptureOutput file = new CaptureOutput(output, forced);
    file.check();
    try (LocalMachine machine = new LocalMachine()) {
      Device gpu = machine.gpu(gpuName, timeout);
      byte[] bytes;
      try (ProgressLine progress = new ProgressLine("Capturing", "formats")) {
        bytes = machine.run(CaptureJob.class, gpu, timeout, progress::showFormats).getBytes(UTF_8);
      }
      file.write(bytes);
      System.err.println(
          "Captured "
              + gpu.facts().name()
              + " in "
              + output
              + " ("
              + (bytes.length + 1023) / 1024
              + " KiB)");
      return Main.PASSED;
    }
  }
}
