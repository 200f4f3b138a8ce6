package dev.imagespec.internal.io;

import java.nio.file.Path;

/**
 * Is told how many files of a folder target have been read. It is called after each file, on the
 * thread that loads the target.
 */
public interface FolderProgress {
  FolderProgress NONE = (folder, done, total) -> {};

  void read(Path folder, int done, int total);
}
