/** The subcommands. Each reads its options, asks the runtime and prints; none has rules. */
@NullMarked
package dev.imagespec.cli;

import org.jspecify.annotations.NullMarked;
