/** Works out the share of a target on which all the images of a game pass together. */
@NullMarked
package dev.imagespec.internal.share;

import org.jspecify.annotations.NullMarked;
