package dev.imagespec.agent.calls;

import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import dev.imagespec.internal.text.WordLists;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Creates the tables of live objects, and empties them all of a device that is destroyed. */
final class LiveObjects {
  private final ImageObserver observer;
  private final List<HandleTable<?>> tables = new CopyOnWriteArrayList<>();

  LiveObjects(ImageObserver observer) {
    this.observer = observer;
  }

  /** Takes the plural by which a message names the table's objects. */
  <V> HandleTable<V> newTable(String objects) {
    HandleTable<V> table = new HandleTable<>(() -> overflow(objects));
    tables.add(table);
    return table;
  }

  private void overflow(String objects) {
    observer.cannotSee(Trait.MAY_BE_FILTERED);
    observer.cannotSee(Trait.MAY_BE_BLENDED);
    observer.cannotSee(Trait.MAY_BE_BLITTED);
    observer.notice(
        "imagespec had to forget "
            + WordLists.count(HandleTable.MAX_LIVE)
            + " live "
            + objects
            + ", whose further uses are not checked");
  }

  void removeOwnedBy(long device) {
    tables.forEach(table -> table.removeOwnedBy(device));
  }
}
