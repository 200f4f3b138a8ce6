package dev.imagespec.cli.audit;

import dev.imagespec.internal.driver.Driver;
import dev.imagespec.internal.guard.Job;
import java.util.function.IntConsumer;

/** Audits a GPU inside the child JVM. Its result is the text of a {@link Result}. */
public final class AuditJob implements Job {
  @Override
  public String run(Driver gpu, IntConsumer progress) {
    return Result.of(Subject.of(gpu), progress).text();
  }
}
