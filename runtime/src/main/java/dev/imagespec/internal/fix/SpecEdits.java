package dev.imagespec.internal.fix;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;

import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageSpec;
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
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The changes that might mend one fault. Each list holds one kind of change, best first; the caller
 * checks them.
 */
final class SpecEdits {
  private final Spec spec;
  private final FormatQuery request;
  private final RuleFault fault;
  private final FixVerifier verifier;
  private final Predicate<Spec> mends;
  private final boolean lessPrecise;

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
      default -> edits.add(ImageSize.FIELDS.contains(field) ? size(field) : List.of());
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
      // Where other faults remain, no list holds yet and one fallback is a step.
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

  /** A depth format as a colour attachment, or the reverse, is a slip of the pen. */
  private List<Spec> swappedAttachment() {
    long both = VulkanBit.toVk(ImageUsage.COLOR_ATTACHMENT, ImageUsage.DEPTH_STENCIL_ATTACHMENT);
    boolean wrong = (request.usage() & both & ~ownAttachment().vkValue()) != 0;
    return wrong
        ? List.of(withUsage((request.usage() & ~both) | ownAttachment().vkValue()))
        : List.of();
  }

  /** The spec with fewer usages, or with some of them optional. */
  List<Spec> usage() {
    List<Spec> edits = new ArrayList<>(swappedAttachment());
    if (fault.vuid().endsWith("00966")) {
      edits.add(withUsage(request.usage() | ownAttachment().vkValue()));
    }
    // Rendering to an image is its purpose; failing that, some use beyond copies must remain.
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
    if (fault.vuid().endsWith("00950") || fault.vuid().endsWith("07755")) {
      return flags();
    }
    // A row is a 2D image of height 1, but a volume is no 2D image at all.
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
    // Four samples are promised where two are not, and they keep the image multisampled.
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

  private List<Spec> size(ImageField field) {
    ImageSize size = spec.size();
    int value = size.get(field);
    String rule = fault.vuid().substring(Math.max(0, fault.vuid().length() - 5));
    int better =
        switch (rule) {
          case "04712", "04713" -> value + 1;
          case "09583", "09584" -> Integer.highestOneBit(value) << 1;
          case "08865" -> Math.min(size.largestWidth(), size.largestHeight());
          case "08866" -> 6;
          case "02052", "02053" -> 2;
          case "02394", "08952" -> ImageSpec.FULL_CHAIN;
          default -> value == AT_RUN_TIME || value <= 1 ? 1 : highest(field, value);
        };
    Spec resized = resized(field, better);
    boolean side = field == size.widthField() || field == size.heightField();
    return side && fault.verdict() != Verdict.INVALID && !verifier.passes(resized)
        ? Stream.concat(scaledDown().stream(), Stream.of(resized)).toList()
        : List.of(resized);
  }

  /** The largest image of the same shape that holds, where both sides are too long. */
  private Optional<Spec> scaledDown() {
    ImageSize size = spec.size();
    int longer = Math.max(size.largestWidth(), size.largestHeight());
    IntFunction<Spec> scaled =
        side ->
            spec.with(
                size.with(
                        size.widthField(),
                        (int) Math.max(1, (long) size.largestWidth() * side / longer))
                    .with(
                        size.heightField(),
                        (int) Math.max(1, (long) size.largestHeight() * side / longer)));
    // Limits are powers of 2, and so is the side that comes out.
    return IntStream.iterate(
            Integer.highestOneBit(longer - 1),
            side -> side > 0 && size.isBounded(),
            side -> side >> 1)
        .mapToObj(scaled)
        .filter(verifier::passes)
        .findFirst();
  }

  /** The sides of a square cube change together. */
  private Spec resized(ImageField field, int value) {
    ImageSize size = spec.size();
    boolean side = field == size.widthField() || field == size.heightField();
    boolean cube =
        request.has(ImageFlag.CUBE_COMPATIBLE)
            && size.isBounded()
            && size.largestWidth() == size.largestHeight();
    return spec.with(
        side && cube
            ? size.with(size.widthField(), value).with(size.heightField(), value)
            : size.with(field, value));
  }

  /** The highest value below a faulty one that is free of its fault. */
  private int highest(ImageField field, int faulty) {
    int good = 1;
    int bad = faulty;
    while (bad - good > 1) {
      int middle = good + (bad - good) / 2;
      if (mends.test(resized(field, middle))) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }
}
