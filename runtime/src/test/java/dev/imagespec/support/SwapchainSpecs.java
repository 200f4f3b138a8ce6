package dev.imagespec.support;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.image.SwapchainImages;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.targets.Targets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Swapchains from text in the annotation's own words, so that a printed fix can be applied. */
public final class SwapchainSpecs {
  private static final Pattern MEMBER = Pattern.compile("(\\w+) *= *(\\{[^}]*}|[^,]+)");

  private SwapchainSpecs() {}

  /** Later members replace earlier ones. A member that a swapchain does not have is an error. */
  public static Spec parse(String... texts) {
    Spec spec = SwapchainImages.spec(List.of());
    for (Matcher member = MEMBER.matcher(String.join(", ", texts)); member.find(); ) {
      List<String> values =
          Arrays.stream(member.group(2).split("[{},\\s]+")).filter(v -> !v.isEmpty()).toList();
      spec = with(spec, member.group(1), values);
    }
    return spec;
  }

  private static Spec with(Spec spec, String member, List<String> values) {
    SurfaceRequest presentation = spec.presentation();
    return switch (member) {
      case "format" -> spec.withFormats(map(values, Format::valueOf));
      case "viewFormats" -> SwapchainImages.withViewFormats(spec, map(values, Format::valueOf));
      case "usage" -> spec.with(spec.request().withUsage(mask(values, ImageUsage::valueOf)));
      case "optionalUsage" -> spec.withOptionalUsage(mask(values, ImageUsage::valueOf));
      case "features" -> spec.with(spec.image().withFeatures(mask(values, FormatFeature::valueOf)));
      case "colorSpace" ->
          spec.with(presentation.withColorSpace(ColorSpace.valueOf(values.get(0))));
      case "presentMode" ->
          spec.with(presentation.withPresentModes(map(values, PresentMode::valueOf)));
      case "compositeAlpha" ->
          spec.with(presentation.withCompositeAlphas(map(values, CompositeAlpha::valueOf)));
      case "images" ->
          spec.with(
              presentation.withImageCount(
                  Integer.parseInt(values.get(0).replace("ONE_MORE_THAN_MINIMUM", "-1"))));
      default -> throw new IllegalArgumentException("a swapchain has no member " + member);
    };
  }

  private static <T> List<T> map(List<String> names, Function<String, T> constant) {
    return names.stream().map(constant).toList();
  }

  private static long mask(List<String> names, Function<String, VulkanBit> bit) {
    return VulkanBit.toVk(map(names, bit));
  }

  public static ResolvedTarget target(String name) {
    return ResolvedTarget.from(Targets.named(name));
  }

  public static List<Finding> check(String target, String... texts) {
    return SpecFindings.check(parse(texts), List.of(target(target)));
  }
}
