package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Proposes the changes that might mend one fault. Nothing here is known to work: {@link
 * RepairSearch} checks each proposal.
 */
final class SpecEdits {
  private final Spec spec;
  private final FormatQuery request;
  private final RuleFault fault;
  private final FixVerifier verifier;
  private final Predicate<Spec> mends;
  private final boolean lessPrecise;

  /**
   * Prepares the proposals for a fault.
   *
   * @param mends tells whether a changed spec is free of this fault, though it may have others
   * @param lessPrecise whether substitute formats should be the less precise ones
   */
  SpecEdits(
      Spec spec,
      RuleFault fault,
      FixVerifier verifier,
      Predicate<Spec> mends,
      boolean lessPrecise) {
    this.verifier = verifier;
    this.spec = spec;
    this.request = spec.request();
    this.fault = fault;
    this.mends = mends;
    this.lessPrecise = lessPrecise;
  }

  /**
   * Returns one list for each kind of change. Both the kinds and the changes are in order of
   * preference.
   */
  List<List<Spec>> all() {
    if (spec.formats().isEmpty() || spec.formats().contains(Format.UNDEFINED)) {
      return List.of();
    }
    if (spec.isSwapchain()) {
      return new SwapchainEdits(spec, verifier, lessPrecise).forFault(fault, usage());
    }
    List<List<Spec>> edits = new ArrayList<>();
    ImageField field = fault.field();
    switch (field) {
      case USAGE -> edits.add(usage());
      case TYPE -> edits.add(type());
      case TILING -> edits.addAll(List.of(undefinedLayout(), tiling()));
      case FLAGS -> edits.add(flags());
      case SAMPLES ->
          edits.addAll(
              List.of(samples(), fault.verdict() == Verdict.INVALID ? List.of() : usage()));
      case VIEW_FORMATS -> edits.addAll(ViewEdits.forViewFormats(spec, lessPrecise));
      case VIEW_TYPES -> edits.addAll(ViewEdits.forViewTypes(spec));
      case INITIAL_LAYOUT -> edits.add(undefinedLayout());
      case STENCIL_USAGE -> edits.add(stencilUsage());
      case FEATURES -> edits.add(fewerFeatures());
      default ->
          edits.add(
              ImageSize.FIELDS.contains(field)
                  ? new SizeEdits(spec, fault, verifier, mends).list()
                  : List.of());
    }
    if (fault.formatLacks()) {
      // A fallback format keeps every usage, so it is tried before a usage is dropped.
      edits.add(
          field == ImageField.USAGE || field == ImageField.FEATURES ? 0 : edits.size(), formats());
      if (field == ImageField.FORMAT) {
        edits.addAll(List.of(swappedAttachment(), fewerFeatures()));
      }
      edits.add(0, SrgbStorageEdits.withUnormView(spec).stream().toList());
    } else if (fault.vuid().endsWith("02257") && field != ImageField.SAMPLES) {
      // This rule restricts multisampled images, so it is also mended by one sample.
      edits.add(samples());
    }
    if (request.tiling() == ImageTiling.LINEAR
        && field != ImageField.TILING
        && fault.verdict() != Verdict.INVALID) {
      edits.add(0, tiling());
    }
    return edits;
  }

  private List<Spec> formats() {
    List<Spec> edits = new ArrayList<>();
    if (spec.choice() == FormatChoice.FIRST_SUPPORTED) {
      List<Format> similar = SimilarFormats.to(spec.formats(), lessPrecise);
      FallbackSearch.shortest(spec, similar, verifier).ifPresent(edits::add);
      // While other faults remain, no list can pass. A single fallback is then a step on the way.
      similar.forEach(fallback -> edits.add(FallbackSearch.plus(spec, List.of(fallback))));
      return edits;
    }
    // The caller may pass any format of the list, so one that fails has to be replaced.
    Format failing =
        spec.formats().stream()
            .filter(f -> !mends.test(spec.withFormats(List.of(f))))
            .findFirst()
            .orElse(spec.formats().get(0));
    for (Format other : SimilarFormats.to(List.of(failing), lessPrecise)) {
      edits.add(
          spec.withFormats(
              spec.formats().stream().map(f -> f == failing ? other : f).distinct().toList()));
    }
    return edits;
  }

  private ImageUsage ownAttachment() {
    return spec.formats().get(0).isDepthOrStencil()
        ? ImageUsage.DEPTH_STENCIL_ATTACHMENT
        : ImageUsage.COLOR_ATTACHMENT;
  }

  /** A depth format as a colour attachment, or the reverse, is most likely a typo. */
  private List<Spec> swappedAttachment() {
    long both = VulkanBit.toVk(ImageUsage.COLOR_ATTACHMENT, ImageUsage.DEPTH_STENCIL_ATTACHMENT);
    boolean wrong = (request.usage() & both & ~ownAttachment().vkValue()) != 0;
    return wrong
        ? List.of(withUsage((request.usage() & ~both) | ownAttachment().vkValue()))
        : List.of();
  }

  /**
   * Returns the spec with fewer usages, or with some of them optional. The smallest changes come
   * first.
   */
  List<Spec> usage() {
    List<Spec> edits = new ArrayList<>(swappedAttachment());
    // TRANSIENT_ATTACHMENT needs an attachment usage beside it.
    if (fault.vuid().endsWith("00966")) {
      edits.add(withUsage(request.usage() | ownAttachment().vkValue()));
    }
    // An attachment usage is the purpose of an image, so it is never dropped. Any other image must
    // keep some usage besides transfers.
    long purpose =
        spec.formats().get(0).isCompressed() ? 0 : request.usage() & ownAttachment().vkValue();
    List<Long> subsets = new ArrayList<>();
    long droppable = request.usage() & ~purpose;
    for (long subset = droppable;
        subset != 0 && subsets.size() < 1 << 10;
        subset = (subset - 1) & droppable) {
      subsets.add(subset);
    }
    subsets.sort(Comparator.comparingInt(Long::bitCount));
    for (long dropped : subsets) {
      long rest = request.usage() & ~dropped;
      if (Long.bitCount(dropped) <= 3 && (rest & ~BitMasks.TRANSFER) != 0) {
        Spec without = withUsage(rest);
        if (fault.verdict() != Verdict.INVALID) {
          edits.add(without.withOptionalUsage(spec.optionalUsage() | dropped));
        }
        edits.add(without);
      }
    }
    return edits;
  }

  private Spec withUsage(long usage) {
    return spec.with(request.withUsage(usage));
  }

  private List<Spec> type() {
    // These two rules say that a flag needs a 3D image, and the flag is the likelier mistake.
    if (fault.vuid().endsWith("00950") || fault.vuid().endsWith("07755")) {
      return flags();
    }
    // A 2D image of height 1 can replace a 1D image, but no 2D image can replace a volume.
    if (request.type() == ImageType.TYPE_3D && fault.verdict() != Verdict.INVALID) {
      return List.of();
    }
    return List.of(spec.with(request.withType(ImageType.TYPE_2D)));
  }

  private List<Spec> tiling() {
    ImageTiling other =
        request.tiling() == ImageTiling.OPTIMAL ? ImageTiling.LINEAR : ImageTiling.OPTIMAL;
    if (request.link(ChainLink.Modifier.class) != null
        || (LinearImages.isOnlyForTransfers(spec) && fault.verdict() != Verdict.INVALID)) {
      return List.of();
    }
    // What the CPU used to read in place must now be copied to a buffer.
    long copy =
        LinearImages.isRenderedForReading(spec) && !request.has(ImageUsage.TRANSIENT_ATTACHMENT)
            ? ImageUsage.TRANSFER_SRC.vkValue()
            : 0;
    return List.of(spec.with(request.withTiling(other).withUsage(request.usage() | copy)));
  }

  private List<Spec> flags() {
    List<Spec> edits = new ArrayList<>();
    for (ImageFlag missing :
        List.of(ImageFlag.MUTABLE_FORMAT, ImageFlag.SPARSE_BINDING, ImageFlag.EXTENDED_USAGE)) {
      edits.add(spec.with(request.withFlags(request.flags() | missing.vkValue())));
    }
    for (ImageFlag flag : ImageFlag.fromVk(request.flags())) {
      edits.add(spec.with(request.withFlags(request.flags() & ~flag.vkValue())));
    }
    edits.add(spec.with(request.withFlags(request.flags() & ~BitMasks.SPARSE)));
    return edits;
  }

  private List<Spec> samples() {
    int highest = spec.samples().stream().max(Comparator.naturalOrder()).orElse(1);
    List<Spec> edits = new ArrayList<>();
    for (int count = Integer.highestOneBit(Math.max(1, Math.min(highest, 64)));
        count > 1;
        count >>= 1) {
      edits.add(spec.withSamples(List.of(count)));
    }
    // Vulkan guarantees 4 samples but not 2, and 4 keeps the image multisampled.
    if (highest == 2) {
      edits.add(spec.withSamples(List.of(4)));
    }
    edits.add(spec.withSamples(List.of(1)));
    return edits;
  }

  /** Returns the spec without each of its features in turn, and then without any. */
  private List<Spec> fewerFeatures() {
    long features = spec.image().features();
    return Stream.concat(
            FormatFeature.fromVk(features).stream().map(feature -> features & ~feature.vkValue()),
            Stream.of(0L))
        .filter(rest -> rest != features)
        .distinct()
        .map(rest -> spec.with(spec.image().withFeatures(rest)))
        .toList();
  }

  private List<Spec> undefinedLayout() {
    return spec.image().initialLayout() == ImageLayout.UNDEFINED
        ? List.of()
        : List.of(spec.with(spec.image().with(ImageLayout.UNDEFINED)));
  }

  /**
   * The stencil must share two attachment usages with the depth. This makes them match, or else
   * drops {@code stencilUsage}.
   */
  private List<Spec> stencilUsage() {
    long shared =
        VulkanBit.toVk(ImageUsage.DEPTH_STENCIL_ATTACHMENT, ImageUsage.TRANSIENT_ATTACHMENT);
    long matched = (request.stencilUsage() & ~shared) | (request.usage() & shared);
    FormatQuery bare = request.without(ImageField.STENCIL_USAGE);
    return matched == 0
        ? List.of(spec.with(bare))
        : List.of(
            spec.with(bare.with(new ChainLink.StencilUsage(matched, false))), spec.with(bare));
  }
}
