/**
 * Searches for changes that make a spec pass, and tells what each costs. A change is data, which a
 * front end spells in its own syntax.
 */
@NullMarked
package dev.imagespec.internal.fix;

import org.jspecify.annotations.NullMarked;
