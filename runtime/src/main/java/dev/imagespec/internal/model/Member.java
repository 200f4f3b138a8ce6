package dev.imagespec.internal.model;

import java.util.Set;

/**
 * One counted entry of a target. Members that answer alike share their device, so the name in its
 * facts may be another member's.
 *
 * @param device one of the target's {@link Devices#devices}
 * @param extensions all that it lists, also those that no rule uses
 */
public record Member(Identity identity, Device device, Set<String> extensions) {
  /** Among the extensions of a member that is known to list only some. */
  public static final String UNLISTED = "...";

  public Member(Identity identity, Device device) {
    this(identity, device, device.facts().listedExtensions());
  }

  /** The member that a device is where it stands for itself alone. */
  public static Member of(Device device) {
    Facts facts = device.facts();
    return new Member(Identity.of(facts.name(), facts.detail(), facts.hardware()), device);
  }

  public Member with(Identity other) {
    return new Member(other, device, extensions);
  }
}
