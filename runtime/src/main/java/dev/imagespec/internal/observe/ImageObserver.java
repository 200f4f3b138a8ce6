package dev.imagespec.internal.observe;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.createinfo.EnabledAtStart;
import dev.imagespec.internal.createinfo.ParsedImageInfo;
import dev.imagespec.internal.createinfo.ParsedViewInfo;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a running program does with its images. It checks nothing and knows no target: it
 * tells a listener about each call that is new, and gives a {@link #snapshot} for the report.
 *
 * <p>It is thread-safe, and calls the listener on the program's thread without holding a lock.
 */
public final class ImageObserver {
  private static final long BLEND = FormatFeature.COLOR_ATTACHMENT_BLEND.vkValue();
  private static final long LINEAR = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();

  /** Is told of each call that may have a new problem, before the driver gets that call. */
  public interface Listener {
    void onCallToCheck(CallToCheck call);

    /** Receives, once, a sentence that says what the observer has to leave out. */
    void onNotice(String notice);

    /** Is told that the program has got a logical device. */
    default void onDevice() {}
  }

  private final CallerFrames callers;
  private final Listener listener;
  private final ImageGroupIndex index = new ImageGroupIndex();
  private final AtomicLong changes = new AtomicLong();
  private final AtomicReference<@Nullable EnabledAtStart> enabled = new AtomicReference<>();
  private final CopyOnWriteArrayList<Format> askedFormats = new CopyOnWriteArrayList<>();
  private final CopyOnWriteArrayList<String> notices = new CopyOnWriteArrayList<>();
  private final Set<Format> blendedFormats = ConcurrentHashMap.newKeySet();
  private final Set<Integer> highestSampleCounts = ConcurrentHashMap.newKeySet();
  private final Set<Trait> unknownUses = ConcurrentHashMap.newKeySet();
  private volatile boolean askedSurfaceFormats;
  private volatile boolean askedPresentModes;
  private volatile boolean sawSeparateSampler;
  private volatile boolean sawLinearSeparateSampler;

  /**
   * Starts with nothing observed.
   *
   * @param frontEnd the name of the class in which the program's calls arrive. The frames beyond it
   *     are the program's.
   */
  public ImageObserver(String frontEnd, Listener listener) {
    callers = new CallerFrames(frontEnd);
    this.listener = listener;
  }

  /** Sees an image or a swapchain that the program is about to create. */
  public TrackedImage image(ParsedImageInfo info) {
    List<StackTraceElement> stack = callers.now();
    ImageDescription image = info.image();
    ImageGroupIndex.Placement placement = index.place(info, stack, firstTraits(image));
    if (placement == null) {
      notice(
          "imagespec has seen "
              + ImageGroupIndex.MAX_DESCRIPTIONS
              + " images that differ in more than size, and checks no further kinds");
      return new TrackedImage(info, null);
    }
    ObservedImageGroup group = placement.group();
    boolean isNew = placement.isFirst() || (image != null && group.addSize(image));
    changedIf(placement.hasNewStack());
    if (isNew) {
      announce(group, info, new CallToCheck.CreatesImage(), stack);
    }
    // The views of a mutable image tell in which formats it is rendered to.
    if (image != null
        && image.has(ImageUsage.COLOR_ATTACHMENT)
        && !image.has(ImageFlag.MUTABLE_FORMAT)) {
      addAttachmentFormat(group, image.format());
    }
    return new TrackedImage(info, group);
  }

  private Set<Trait> firstTraits(@Nullable ImageDescription image) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    if (image == null) {
      return traits;
    }
    if (image.presentation() != null
        ? askedSurfaceFormats
        : askedFormats.contains(image.format())) {
      traits.add(Trait.ASKED_FIRST);
    }
    if (image.presentation() != null && askedPresentModes) {
      traits.add(Trait.ASKED_PRESENT_MODES);
    }
    if (highestSampleCounts.contains(image.samples())) {
      traits.add(Trait.HIGHEST_SAMPLE_COUNT);
    }
    return traits;
  }

  /** Sets how many images exist for one create info: 1, a swapchain's count, or 0 at its end. */
  public void exists(TrackedImage image, int count) {
    changedIf(image.count(count));
  }

  /** Sees a view that the program is about to create. */
  public void view(TrackedImage tracked, ParsedViewInfo info) {
    ObservedImageGroup group = tracked.group;
    if (group == null) {
      return;
    }
    ImageDescription image = tracked.description();
    ViewDescription view = info.view();
    boolean isNew = !info.faults().isEmpty() && group.addUnread(info.faults());
    if (image != null && view != null && group.addView(image, view)) {
      isNew = true;
      if ((view.usageIn(image) & ImageUsage.COLOR_ATTACHMENT.vkValue()) != 0) {
        addAttachmentFormat(group, view.format());
      }
    }
    if (isNew) {
      announce(group, tracked.info, new CallToCheck.CreatesView(info), callers.now());
    }
  }

  /** Sees a command or a sampler that needs features of the image's format, or of a view's. */
  public void use(TrackedImage image, Format format, long features) {
    if (image.group != null) {
      use(image.group, format, features);
    }
  }

  private void use(ObservedImageGroup group, Format format, long features) {
    ImageDescription image = group.largest();
    long added = image == null ? 0 : group.addFeatures(format, features);
    if (added != 0) {
      announce(
          group,
          new ParsedImageInfo(image, List.of()),
          new CallToCheck.NeedsFeatures(format, added),
          callers.now());
    }
  }

  /**
   * Sees a pipeline or a draw that blends into a format. A pipeline names no image and may be used
   * with any attachment of that format, so all of them need the feature, including later ones.
   */
  public void blend(Format format) {
    if (!blendedFormats.contains(format) && blendedFormats.add(format)) {
      for (ObservedImageGroup group : index.all()) {
        if (group.hasAttachmentFormat(format)) {
          use(group, format, BLEND);
        }
      }
    }
  }

  private void addAttachmentFormat(ObservedImageGroup group, Format format) {
    group.addAttachmentFormat(format);
    if (blendedFormats.contains(format)) {
      use(group, format, BLEND);
    }
  }

  /** Sees an image in a descriptor that has no sampler. Only a shader knows which one reads it. */
  public void sampledSeparately(TrackedImage image) {
    changedIf(image.group != null && image.group.markSampledSeparately());
  }

  /** Sees a sampler in a descriptor that has no image, given the features that it needs. */
  public void separateSampler(long features) {
    if ((features & LINEAR) != 0 && !sawLinearSeparateSampler) {
      sawLinearSeparateSampler = true;
      changedIf(true);
    }
    if (!sawSeparateSampler) {
      sawSeparateSampler = true;
      changedIf(true);
    }
  }

  /** Notes that the front end cannot see a use, so that any image may have it. */
  public void cannotSee(Trait use) {
    changedIf(unknownUses.add(use));
  }

  /** Notes that the program asked its driver about a format. */
  public void askedAbout(Format format) {
    changedIf(askedFormats.addIfAbsent(format));
  }

  /** Notes that the program asked which formats a surface has. */
  public void askedAboutSurfaceFormats() {
    askedSurfaceFormats = true;
  }

  /** Notes that the program asked which present modes a surface has. */
  public void askedAboutPresentModes() {
    askedPresentModes = true;
  }

  /** Notes a mask of sample counts that the program read among a GPU's limits. */
  public void readSampleCounts(int mask) {
    if (mask > 1) {
      highestSampleCounts.add(Integer.highestOneBit(mask));
    }
  }

  /** Notes that the program has got a logical device. */
  public void createdDevice(EnabledAtStart device) {
    enabled.updateAndGet(earlier -> earlier == null ? device : earlier.and(device));
    changedIf(true);
    listener.onDevice();
  }

  /** Puts a sentence about something that is left out into the log and the report, once. */
  public void notice(String sentence) {
    if (notices.addIfAbsent(sentence)) {
      changedIf(true);
      listener.onNotice(sentence);
    }
  }

  private void announce(
      ObservedImageGroup group,
      ParsedImageInfo image,
      CallToCheck.Action action,
      List<StackTraceElement> stack) {
    changedIf(true);
    listener.onCallToCheck(new CallToCheck(image, action, group.traits(), enabled.get(), stack));
  }

  private void changedIf(boolean changed) {
    if (changed) {
      changes.incrementAndGet();
    }
  }

  /**
   * Returns a number that grows whenever the snapshot changes. It ignores images that only add to
   * the total count or lie within the known sizes, since a game may create those in every frame.
   */
  public long changes() {
    return changes.get();
  }

  /** Returns all that was observed so far. Observing goes on meanwhile. */
  public ObservedRun snapshot() {
    // If no separate sampler was seen at all, it came by a way that the front end cannot see.
    boolean separateSamplersMayFilter = sawLinearSeparateSampler || !sawSeparateSampler;
    return new ObservedRun(
        enabled.get(),
        index.all().stream()
            .map(group -> group.snapshot(unknownUses, separateSamplersMayFilter))
            .toList(),
        List.copyOf(askedFormats),
        List.copyOf(notices));
  }
}
