/** Values that go into and come out of the pNext chains of an image query. */
@NullMarked
package dev.imagespec.query;

import org.jspecify.annotations.NullMarked;
