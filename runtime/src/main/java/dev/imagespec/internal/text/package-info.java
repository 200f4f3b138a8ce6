/** Names and wording. Like every internal package, it may change in any release. */
@NullMarked
package dev.imagespec.internal.text;

import org.jspecify.annotations.NullMarked;
