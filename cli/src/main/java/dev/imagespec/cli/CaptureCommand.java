package dev.imagespec.cli;

import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.file.CaptureFile;
import dev.imagespec.internal.file.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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
      description = "Where to write. An older file is replaced in one step.")
  private Path output = Path.of("");

  @Option(
      names = "--gpu",
      paramLabel = "NAME",
      description = "A part of the GPU's name (default: the best one).")
  private String gpuName = "";

  @Override
  public Integer call() throws IOException {
    AtomicFile file = AtomicFile.at(output);
    try (Machine machine = new Machine()) {
      Driver gpu = machine.gpu(gpuName);
      byte[] bytes = CaptureFile.write(gpu.facts(), Recording.of(gpu, new Progress("Capturing")));
      file.replace(bytes);
      System.err.println(
          "Captured "
              + gpu.facts().name()
              + " in "
              + output
              + " ("
              + (bytes.length + 1023) / 1024
              + " KiB)");
      return Main.HOLDS;
    }
  }
}
