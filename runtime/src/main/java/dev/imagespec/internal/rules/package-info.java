/**
 * The valid usage rules of images, their views and the image query, in one class for each topic. A
 * method that takes no facts checks rules that are the same on every device. A method that takes
 * facts or a device checks rules for that device.
 */
@NullMarked
package dev.imagespec.internal.rules;

import org.jspecify.annotations.NullMarked;
