/** Reads the reports of the Vulkan Hardware Capability Viewer. */
@NullMarked
package dev.imagespec.internal.viewerreport;

import org.jspecify.annotations.NullMarked;
