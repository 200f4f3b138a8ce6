/**
 * The devices that a program can be run as, what one run demanded of its device, and which other
 * devices miss those demands.
 */
@NullMarked
package dev.imagespec.cli.run.demand;

import org.jspecify.annotations.NullMarked;
