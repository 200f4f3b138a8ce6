/** Native code: it talks to drivers, and fills and reads their structs. */
@NullMarked
package dev.imagespec.internal.driver;

import org.jspecify.annotations.NullMarked;
