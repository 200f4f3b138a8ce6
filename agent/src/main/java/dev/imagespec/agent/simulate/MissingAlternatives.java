package dev.imagespec.agent.simulate;

import dev.imagespec.Format;
import java.util.EnumMap;
import java.util.Map;

/**
 * Notices when the simulation takes a format away, and cannot offer the one that the device has in
 * its place.
 *
 * <p>Vulkan promises one of several depth formats, and one of several families of compressed
 * formats. The real GPU and the simulated device may keep that promise with different formats. A
 * desktop GPU with only BC that is run as a phone with only ETC2 has neither, which no real device
 * is like. If a program looks for both and then fails, the phone is not to blame.
 */
final class MissingAlternatives {
  private enum FormatGroup {
    DEPTH,
    COMPRESSED
  }

  private final Map<FormatGroup, Format> hiddenByTheSimulation = new EnumMap<>(FormatGroup.class);
  private final Map<FormatGroup, Format> lackedByTheRealGpu = new EnumMap<>(FormatGroup.class);
  private final SimulationLog log;

  MissingAlternatives(SimulationLog log) {
    this.log = log;
  }

  /** Notes that the program has asked about a format, and which of the two devices has it. */
  synchronized void noteQuestion(Format format, boolean realGpuHasIt, boolean deviceHasIt) {
    if (realGpuHasIt == deviceHasIt || !(format.hasDepth() || format.isCompressed())) {
      return;
    }
    FormatGroup group = format.hasDepth() ? FormatGroup.DEPTH : FormatGroup.COMPRESSED;
    (realGpuHasIt ? hiddenByTheSimulation : lackedByTheRealGpu).putIfAbsent(group, format);
    Format hidden = hiddenByTheSimulation.get(group);
    Format lacked = lackedByTheRealGpu.get(group);
    if (hidden != null && lacked != null) {
      log.cannotOfferAlternative(hidden, lacked);
    }
  }
}
