/** Reading and writing files safely, whatever their names and encodings. */
@NullMarked
package dev.imagespec.internal.io;

import org.jspecify.annotations.NullMarked;
