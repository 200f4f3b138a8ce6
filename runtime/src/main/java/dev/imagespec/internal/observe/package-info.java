/**
 * What the inspector and the agent share: the findings of a program's own create infos, the log of
 * distinct problems, and the specs and the report of all that was seen. It needs no LWJGL.
 */
@NullMarked
package dev.imagespec.internal.observe;

import org.jspecify.annotations.NullMarked;
