package dev.imagespec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.file.CaptureFile;
import dev.imagespec.internal.file.Recording;
import dev.imagespec.internal.guard.Job;
import java.io.IOException;
import java.util.function.IntConsumer;

/** Records a GPU inside the child JVM. Its result is the capture's text. */
public final class CaptureJob implements Job {
  @Override
  public String run(Driver gpu, IntConsumer progress) throws IOException {
    return new String(CaptureFile.write(gpu.facts(), Recording.of(gpu, progress)), UTF_8);
  }
}
