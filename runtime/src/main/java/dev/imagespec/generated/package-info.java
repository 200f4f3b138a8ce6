/** What generated classes are built on. Programs have no need to name these types. */
@NullMarked
package dev.imagespec.generated;

import org.jspecify.annotations.NullMarked;
