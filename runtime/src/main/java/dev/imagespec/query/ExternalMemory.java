package dev.imagespec.query;

import dev.imagespec.ExternalHandle;
import java.util.Set;

/**
 * How an image's memory can be shared: {@code VkExternalMemoryProperties}.
 *
 * @param dedicatedOnly whether the memory must be a dedicated allocation
 * @param exportable whether a handle can be made from the memory
 * @param importable whether memory can be made from a handle
 * @param exportFromImported the handle types that imported memory can be exported as
 * @param compatibleHandles the handle types that one image may have together
 */
public record ExternalMemory(
    boolean dedicatedOnly,
    boolean exportable,
    boolean importable,
    Set<ExternalHandle> exportFromImported,
    Set<ExternalHandle> compatibleHandles) {
  /** Copies the sets. */
  public ExternalMemory {
    exportFromImported = Set.copyOf(exportFromImported);
    compatibleHandles = Set.copyOf(compatibleHandles);
  }
}
