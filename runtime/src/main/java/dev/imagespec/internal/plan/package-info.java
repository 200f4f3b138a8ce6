/** What an image becomes on a target: its choices, views, copies and what to enable. */
@NullMarked
package dev.imagespec.internal.plan;

import org.jspecify.annotations.NullMarked;
