package dev.imagespec.internal.createinfo;

import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Pointer;

/** Native memory through the LWJGL that imagespec is linked to. */
public enum LwjglMemory implements NativeMemory {
  INSTANCE;

  @Override
  public int intAt(long address) {
    return MemoryUtil.memGetInt(address);
  }

  @Override
  public long longAt(long address) {
    return MemoryUtil.memGetLong(address);
  }

  @Override
  public int pointerSize() {
    return Pointer.POINTER_SIZE;
  }
}
