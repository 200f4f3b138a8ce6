package dev.imagespec.internal.model;

/**
 * Who a device is. What is not known is "".
 *
 * @param detail the driver's version, or other words that tell like-named devices apart
 * @param system such as "Windows" or "Android"
 * @param vendor the GPU's maker, such as "Arm"
 * @param family its line of GPUs, such as "Mali"
 */
public record Identity(String name, String detail, String system, String vendor, String family) {}
