package dev.imagespec.internal.createinfo;

/**
 * Reads native memory for the readers of structs. They link to nothing of LWJGL, so the agent can
 * run them on the memory of a program whose LWJGL it cannot see.
 */
public interface NativeMemory {
  int intAt(long address);

  long longAt(long address);

  /** 4 or 8 bytes. */
  int pointerSize();
}
