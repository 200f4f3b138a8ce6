/**
 * The valid-usage rules of images, their views and the image query, one file per topic. A method
 * without facts holds on every device; one with facts is about that device.
 */
@NullMarked
package dev.imagespec.internal.rules;

import org.jspecify.annotations.NullMarked;
