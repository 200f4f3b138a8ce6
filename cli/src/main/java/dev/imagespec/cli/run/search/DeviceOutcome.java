package dev.imagespec.cli.run.search;

import java.util.Locale;

/** What happens when the program runs on a device. */
public enum DeviceOutcome {
  /** The program works. */
  COVERED,
  /** The program never gets a logical device. */
  DECLINED,
  /** The program makes an image that the device refuses, or it starts and then fails. */
  FAILING,
  /** No run tells. */
  UNDECIDED;

  /** The word in messages and JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
