package dev.imagespec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.internal.capture.CaptureFile;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.guard.ChildJob;
import java.io.IOException;
import java.util.function.IntConsumer;

/** Records a GPU's answers inside the child JVM, and returns the text of the capture file. */
public final class CaptureJob implements ChildJob {
  @Override
  public String run(DriverDevice gpu, IntConsumer progress) throws IOException {
    return new String(
        CaptureFile.write(
            gpu.facts(), gpu.readAllFeatures(), RecordedAnswers.record(gpu, progress)),
        UTF_8);
  }
}
