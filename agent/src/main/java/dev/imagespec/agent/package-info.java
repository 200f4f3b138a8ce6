/**
 * The Java agent. It wraps the LWJGL methods that make and use images, and hands their structs to
 * its own relocated copy of the runtime. It links to no LWJGL, and LWJGL's classes link to nothing
 * of it, so neither needs to see the other's class loader or module.
 */
@NullMarked
package dev.imagespec.agent;

import org.jspecify.annotations.NullMarked;
