/**
 * What the inspector and the agent share. It needs no LWJGL.
 *
 * <p>An {@code ImageObserver} collects a program's images and their uses, without checking them.
 * {@code ProblemLog} checks each new call as it happens. {@code ObservedReport} turns a snapshot,
 * the {@code ObservedRun}, into the report and {@code ObservedImages.java}. Both get their findings
 * from {@code ObservedImageCheck}.
 */
@NullMarked
package dev.imagespec.internal.observe;

import org.jspecify.annotations.NullMarked;
