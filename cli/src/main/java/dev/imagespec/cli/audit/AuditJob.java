package dev.imagespec.cli.audit;

import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.guard.ChildJob;
import java.util.function.IntConsumer;

/** Audits a GPU inside the child JVM. Its result is the text of a {@link AuditResult}. */
public final class AuditJob implements ChildJob {
  @Override
  public String run(DriverDevice gpu, IntConsumer progress) {
    return AuditResult.audit(AuditedDevice.fromDriver(gpu), progress).text();
  }
}
