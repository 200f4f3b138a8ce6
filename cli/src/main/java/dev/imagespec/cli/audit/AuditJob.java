package dev.imagespec.cli.audit;

import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.guard.ChildJob;
import java.util.function.IntConsumer;

/** Audits a GPU inside the child JVM, and returns an {@link AuditResult} as text. */
public final class AuditJob implements ChildJob {
  @Override
  public String run(DriverDevice gpu, IntConsumer progress) {
    return AuditResult.audit(AuditedDevice.fromDriver(gpu), progress).text();
  }
}
