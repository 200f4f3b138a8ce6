/** The only code that touches LWJGL: it talks to drivers and fills structs. */
@NullMarked
package dev.imagespec.internal.driver;

import org.jspecify.annotations.NullMarked;
