package dev.imagespec.internal.observe;

import dev.imagespec.Format;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that has been observed of a program so far. It is plain data and depends on no target, so it
 * can be checked later, on another thread or in another JVM.
 *
 * @param enabled null if the program has not created a logical device, or if only an inspector
 *     watches it
 * @param images its images and swapchains, in the order of their first creation
 * @param askedFormats the formats that it asked the driver about, in the order of the first query
 * @param notices sentences that say what the observer had to leave out
 */
public record ObservedRun(
    @Nullable EnabledAtStart enabled,
    List<ObservedImage> images,
    List<Format> askedFormats,
    List<String> notices) {}
