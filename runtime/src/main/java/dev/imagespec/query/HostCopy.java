package dev.imagespec.query;

/**
 * What host transfer usage costs the device: {@code VkHostImageCopyDevicePerformanceQuery}.
 *
 * @param optimalDeviceAccess whether device access is as fast as without that usage
 * @param identicalMemoryLayout whether the layout in memory is the same too
 */
public record HostCopy(boolean optimalDeviceAccess, boolean identicalMemoryLayout) {}
