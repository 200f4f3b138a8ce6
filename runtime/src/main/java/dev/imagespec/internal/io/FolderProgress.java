package dev.imagespec.internal.io;

import java.nio.file.Path;

/** Hears how far a folder of targets is read, after each file and on the caller's thread. */
public interface FolderProgress {
  FolderProgress NONE = (folder, done, total) -> {};

  void read(Path folder, int done, int total);
}
