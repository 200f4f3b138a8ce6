/** What the tests run against: real drivers, the validation layer and the Khronos files. */
@NullMarked
package dev.imagespec.testbed;

import org.jspecify.annotations.NullMarked;
