/**
 * The files through which {@code imagespec run} and the agents in the JVMs of a run talk to each
 * other. The command carries the agent, so both sides are always the same build, and the files need
 * no version.
 */
@NullMarked
package dev.imagespec.internal.runrecord;

import org.jspecify.annotations.NullMarked;
