package dev.imagespec.support;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.query.CodecProfile;
import dev.imagespec.query.Compression;
import dev.imagespec.query.VideoProfile;
import dev.imagespec.targets.Targets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Specs from text in the annotation's own words, so that a printed fix can be applied as it is. */
public final class Specs {
  private static final Pattern MEMBER = Pattern.compile("(\\w+) *= *(\\{[^}]*}|[^,]+)");

  private Specs() {}

  /** Later members replace earlier ones. */
  public static Spec parse(String... texts) {
    Map<String, List<String>> members = new LinkedHashMap<>();
    for (Matcher m = MEMBER.matcher(String.join(", ", texts)); m.find(); ) {
      members.put(
          m.group(1),
          Arrays.stream(m.group(2).split("[{},\\s]+")).filter(w -> !w.isEmpty()).toList());
    }
    Spec spec = Spec.of(ImageDescription.of(FormatQuery.of(Format.UNDEFINED), ImageSize.OPEN, 1));
    // The type goes first, as it decides which open dimensions are 1.
    ImageType type = ImageType.valueOf(members.getOrDefault("type", List.of("TYPE_2D")).get(0));
    spec = spec.with(ImageDescription.of(spec.request().withType(type), ImageSize.OPEN, 1));
    for (Map.Entry<String, List<String>> member : members.entrySet()) {
      spec = with(spec, member.getKey(), member.getValue());
    }
    return spec;
  }

  public static ImageDescription image(String... texts) {
    Spec spec = parse(texts);
    return spec.candidate(spec.formats().get(0), spec.samples().get(0));
  }

  public static String text(Spec spec) {
    return spec.members().entrySet().stream()
            .map(m -> m.getKey().member() + " = " + m.getValue())
            .collect(Collectors.joining(", "))
        + ", formatChoice = "
        + spec.choice();
  }

  public static List<Finding> check(Target target, String... texts) {
    return SpecFindings.check(parse(texts), List.of(ResolvedTarget.from(target)));
  }

  public static Verdict verdict(Target target, String... texts) {
    return Verdict.of(check(target, texts));
  }

  public static Verdict verdict(String target, String... texts) {
    return verdict(Targets.named(target), texts);
  }

  private static Spec with(Spec spec, String member, List<String> values) {
    for (ImageField field : ImageSize.FIELDS) {
      if (field.member().equals(member)) {
        return spec.with(
            spec.size()
                .with(
                    field,
                    Integer.parseInt(
                        values.get(0).replace("AT_RUN_TIME", "-1").replace("FULL_CHAIN", "-2"))));
      }
    }
    return switch (member) {
      case "format" -> spec.withFormats(values.stream().map(Format::valueOf).toList());
      case "formatChoice" -> spec.with(FormatChoice.valueOf(values.get(0)));
      case "samples" -> spec.withSamples(numbers(values));
      case "optionalUsage" -> spec.withOptionalUsage(mask(values, ImageUsage::valueOf));
      case "features" -> spec.with(spec.image().withFeatures(mask(values, FormatFeature::valueOf)));
      case "viewTypes" ->
          spec.with(
              spec.image().withViewTypes(values.stream().map(ImageViewType::valueOf).toList()));
      case "initialLayout" -> spec.with(spec.image().with(ImageLayout.valueOf(values.get(0))));
      default -> spec.with(with(spec.request(), member, values));
    };
  }

  private static FormatQuery with(FormatQuery request, String member, List<String> values) {
    return switch (member) {
      case "type" -> request;
      case "usage" -> request.withUsage(mask(values, ImageUsage::valueOf));
      case "flags" -> request.withFlags(mask(values, ImageFlag::valueOf));
      case "tiling" -> request.withTiling(ImageTiling.valueOf(values.get(0)));
      case "sharedBy" -> request.withQueueFamilies(numbers(values));
      default -> values.isEmpty() ? request : request.with(link(member, values));
    };
  }

  private static ChainLink link(String member, List<String> values) {
    return switch (member) {
      case "viewFormats" ->
          new ChainLink.ViewFormats(values.stream().map(Format::valueOf).toList());
      case "stencilUsage", "stencilUsage64" ->
          new ChainLink.StencilUsage(mask(values, ImageUsage::valueOf), member.endsWith("64"));
      case "externalHandle" -> new ChainLink.External(ExternalHandle.valueOf(values.get(0)));
      case "drmModifier" -> new ChainLink.Modifier(Long.parseLong(values.get(0)));
      case "compression" ->
          new ChainLink.CompressionControl(
              Compression.fixedRate(values.stream().mapToInt(Integer::parseInt).toArray()));
      case "videoProfiles" ->
          new ChainLink.Video(values.stream().map(Specs::videoProfile).toList());
      default -> throw new IllegalArgumentException("no member " + member);
    };
  }

  /** "decode:H264_MAIN", "encode:AV1_MAIN" or "rgb:H265_MAIN". */
  private static VideoProfile videoProfile(String text) {
    CodecProfile profile = CodecProfile.valueOf(text.substring(text.indexOf(':') + 1));
    return text.startsWith("decode")
        ? VideoProfile.decode(profile)
        : text.startsWith("rgb")
            ? VideoProfile.encode(profile).withRgbConversion()
            : VideoProfile.encode(profile);
  }

  private static List<Integer> numbers(List<String> values) {
    return values.stream().map(Integer::valueOf).toList();
  }

  private static long mask(List<String> names, Function<String, VulkanBit> bit) {
    return VulkanBit.toVk(names.stream().map(bit).toList());
  }
}
