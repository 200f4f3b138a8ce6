package game;

import dev.imagespec.Format;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainSpec;

/** This game opens no window, so only the build checks this. */
@SwapchainSpec(
    format = {Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB},
    presentMode = {PresentMode.MAILBOX, PresentMode.FIFO},
    images = 3)
public interface Screen {}
