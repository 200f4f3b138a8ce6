package dev.imagespec.agent.calls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the agent knows of the live objects of one type, by handle. It is thread-safe, and {@link
 * #get} takes no lock.
 *
 * <p>An object must be removed before the driver destroys it, because afterwards another thread may
 * be given the same handle. A driver may also give equal objects, such as two samplers, one handle.
 * That handle stays valid until both are destroyed, so the table counts them.
 */
final class HandleTable<V> {
  /** Bounds the memory if a program destroys its objects where the agent cannot see it. */
  static final int MAX_LIVE = 1 << 18;

  private static final class Entry<V> {
    final V value;
    final long owner;
    int references = 1;

    Entry(V value, long owner) {
      this.value = value;
      this.owner = owner;
    }
  }

  private final Map<Long, Entry<V>> entries = new ConcurrentHashMap<>();
  private final Map<Long, Set<Long>> handlesByOwner = new HashMap<>();
  private final Runnable onOverflow;

  /** Takes what to do when the table is full, and has to forget all its objects. */
  HandleTable(Runnable onOverflow) {
    this.onOverflow = onOverflow;
  }

  @Nullable V get(long handle) {
    Entry<V> entry = entries.get(handle);
    return entry == null ? null : entry.value;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /**
   * Adds an object that the driver has created.
   *
   * @param owner the device, allocator, swapchain or pool whose end is also the object's
   */
  void put(long handle, long owner, V value) {
    if (handle != 0 && putAndTellOverflow(handle, owner, value)) {
      onOverflow.run();
    }
  }

  private synchronized boolean putAndTellOverflow(long handle, long owner, V value) {
    Entry<V> known = entries.get(handle);
    if (known != null && known.owner == owner && known.value.equals(value)) {
      known.references++;
      return false;
    } else if (known != null) {
      forget(handle, known);
    }
    boolean full = entries.size() >= MAX_LIVE;
    if (full) {
      entries.clear();
      handlesByOwner.clear();
    }
    entries.put(handle, new Entry<>(value, owner));
    handlesByOwner.computeIfAbsent(owner, unseen -> new HashSet<>()).add(handle);
    return full;
  }

  /** Removes an object that is about to be destroyed, and returns it if it was the last one. */
  synchronized @Nullable V remove(long handle) {
    Entry<V> entry = entries.get(handle);
    if (entry == null || --entry.references > 0) {
      return null;
    }
    forget(handle, entry);
    return entry.value;
  }

  private void forget(long handle, Entry<V> entry) {
    entries.remove(handle);
    Set<Long> siblings = handlesByOwner.get(entry.owner);
    if (siblings != null && siblings.remove(handle) && siblings.isEmpty()) {
      handlesByOwner.remove(entry.owner);
    }
  }

  /** Removes and returns all the objects of an owner. */
  synchronized List<V> removeOwnedBy(long owner) {
    Set<Long> handles = handlesByOwner.remove(owner);
    if (handles == null) {
      return List.of();
    }
    List<V> removed = new ArrayList<>(handles.size());
    for (Long handle : handles) {
      Entry<V> entry = entries.remove(handle);
      if (entry != null) {
        removed.add(entry.value);
      }
    }
    return removed;
  }
}
