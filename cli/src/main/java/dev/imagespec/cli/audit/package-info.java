/** What the chapter "Additional Image Capabilities" promises of a driver's answers. */
@NullMarked
package dev.imagespec.cli.audit;

import org.jspecify.annotations.NullMarked;
