package dev.imagespec.internal.registry;

import java.util.List;

/**
 * A struct of device features, such as {@code VkPhysicalDeviceVulkan13Features}.
 *
 * @param structureType its {@code sType}, or 0 for {@code VkPhysicalDeviceFeatures}, which has none
 * @param origin the Vulkan version and the extensions that provide the struct
 * @param members the names of its {@code VkBool32} members, in the order in which they lie in
 *     memory
 */
public record FeatureStruct(
    String name, int structureType, NameOrigin origin, List<String> members) {}
