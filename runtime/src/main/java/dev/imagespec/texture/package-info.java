/**
 * Reads KTX2, KTX and DDS files, and checks whether targets support the images that they need.
 * {@link dev.imagespec.texture.Texture} helps a program to load one file. {@link
 * dev.imagespec.texture.Textures} checks all the files of a game, for example in a unit test.
 */
@NullMarked
package dev.imagespec.texture;

import org.jspecify.annotations.NullMarked;
