package dev.imagespec.internal.model;

/**
 * One counted entry of a target. Members that answer alike share their device.
 *
 * @param device one of the target's {@link Devices#devices}
 */
public record Member(Identity identity, Device device) {}
