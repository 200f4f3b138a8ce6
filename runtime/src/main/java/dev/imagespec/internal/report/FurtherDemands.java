package dev.imagespec.internal.report;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import java.util.List;

/**
 * What an entry of the report needs of a device beyond its spec, such as a view. An implementation
 * should be a value, because entries with equal specs and equal demands are checked only once.
 */
public interface FurtherDemands {
  FurtherDemands NONE = (device, ofSpec) -> List.of();

  /** Returns the faults on a device, without those that only repeat a fault of the spec. */
  List<RuleFault> faults(Device device, List<RuleFault> ofSpec);
}
