package dev.imagespec.internal.observe;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.observe.ObservedImage.Copies;
import dev.imagespec.internal.observe.ObservedImage.SeenUse;
import dev.imagespec.internal.observe.ObservedImage.SeenView;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import dev.imagespec.internal.rules.ViewRules;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what becomes one {@link ObservedImage}, in bounded memory. It is thread-safe. A method
 * that adds something and returns a boolean tells whether that was new.
 */
final class ObservedImageGroup {
  private static final int MAX_VIEWS = 256;
  private static final int MAX_UNREAD_FAULTS = 64;

  /**
   * All that a device's verdict on a view depends on. A program may create a view for each of a
   * thousand layers, and one of them speaks for all.
   *
   * @param brokenRule the first rule that the view breaks on any device, or null
   */
  private record ViewSort(
      ImageViewType type,
      Format format,
      int aspects,
      OptionalLong usage,
      List<ComponentSwizzle> swizzle,
      boolean converted,
      boolean severalLevels,
      boolean severalLayers,
      @Nullable String brokenRule) {}

  private final @Nullable SizeExtremes sizes;
  private final Set<RuleFault> unreadFaults = new LinkedHashSet<>();
  private final Set<List<StackTraceElement>> callers = new LinkedHashSet<>();
  private final Map<ViewSort, SeenView> views = new LinkedHashMap<>();
  private final Map<Format, Long> features = new EnumMap<>(Format.class);
  private final Set<Format> attachmentFormats = EnumSet.noneOf(Format.class);
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private boolean sampledSeparately;
  private long created;
  private int alive;
  private int mostAlive;
  private long bytesAlive;
  private long mostBytes;

  ObservedImageGroup(ParsedImageInfo first, Set<Trait> traits) {
    sizes = first.image() == null ? null : new SizeExtremes(first.image());
    unreadFaults.addAll(first.faults());
    this.traits.addAll(traits);
  }

  synchronized boolean addSize(ImageDescription image) {
    return sizes != null && sizes.add(image);
  }

  synchronized void addCaller(List<StackTraceElement> stack) {
    callers.add(stack);
  }

  synchronized boolean addUnread(List<RuleFault> faults) {
    return unreadFaults.size() < MAX_UNREAD_FAULTS && unreadFaults.addAll(faults);
  }

  synchronized boolean addView(ImageDescription image, ViewDescription view) {
    FaultCollector faults = new FaultCollector();
    ViewRules.universal(image, view, faults);
    ViewSort sort =
        new ViewSort(
            view.type(),
            view.format(),
            view.aspects(),
            view.usage(),
            view.swizzle(),
            view.converted(),
            view.levelsIn(image) > 1,
            view.layersIn(image) > 1,
            faults.isEmpty() ? null : faults.list().get(0).vuid());
    SeenView known = views.get(sort);
    boolean isNew =
        known == null
            ? views.size() < MAX_VIEWS
            : view.layersIn(image) > known.view().layersIn(known.image());
    if (isNew) {
      views.put(sort, new SeenView(image, view, faults.isEmpty()));
    }
    return isNew;
  }

  /** Adds the features that a use needs of a format, and returns those of them that are new. */
  synchronized long addFeatures(Format format, long needed) {
    long known = features.getOrDefault(format, 0L);
    features.put(format, known | needed);
    return needed & ~known;
  }

  /** Notes a format in which these images can be rendered to. */
  synchronized void addAttachmentFormat(Format format) {
    attachmentFormats.add(format);
  }

  synchronized boolean hasAttachmentFormat(Format format) {
    return attachmentFormats.contains(format);
  }

  synchronized void addTrait(Trait trait) {
    traits.add(trait);
  }

  synchronized Set<Trait> traits() {
    return Set.copyOf(traits);
  }

  synchronized boolean markSampledSeparately() {
    boolean isNew = !sampledSeparately;
    sampledSeparately = true;
    return isNew;
  }

  /** Counts images that the driver has created, and returns whether there were never so many. */
  synchronized boolean countCreated(int count, long bytes) {
    created += count;
    alive += count;
    bytesAlive += bytes;
    boolean peak = alive > mostAlive || bytesAlive > mostBytes;
    mostAlive = Math.max(mostAlive, alive);
    mostBytes = Math.max(mostBytes, bytesAlive);
    return peak;
  }

  synchronized void countDestroyed(int count, long bytes) {
    alive -= count;
    bytesAlive -= bytes;
  }

  synchronized @Nullable ImageDescription largest() {
    return sizes == null ? null : sizes.mostBytes();
  }

  synchronized @Nullable ImageDescription latest() {
    return sizes == null ? null : sizes.latest();
  }

  synchronized List<List<StackTraceElement>> callers() {
    return List.copyOf(callers);
  }

  /**
   * Returns all that is known so far.
   *
   * @param unknownUses the uses that the observer cannot see for any image
   * @param separateSamplersMayFilter whether a sampler that has a descriptor of its own may be
   *     linear
   */
  synchronized ObservedImage snapshot(Set<Trait> unknownUses, boolean separateSamplersMayFilter) {
    Set<Trait> all = EnumSet.copyOf(traits);
    all.addAll(unknownUses);
    if (sampledSeparately && separateSamplersMayFilter) {
      all.add(Trait.MAY_BE_FILTERED);
    }
    List<SeenUse> uses = new ArrayList<>();
    features.forEach((format, needed) -> uses.add(new SeenUse(format, needed)));
    return new ObservedImage(
        sizes == null ? List.of() : sizes.list(),
        List.copyOf(unreadFaults),
        sizes == null ? null : sizes.range(),
        List.copyOf(views.values()),
        List.copyOf(uses),
        List.copyOf(callers),
        new Copies(created, mostAlive, mostBytes),
        Set.copyOf(all));
  }
}
