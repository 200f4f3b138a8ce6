package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.support.RandomImages;
import dev.imagespec.support.Specs;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

final class FixPropertyTest {
  private static final DeviceFacts SOURCE = BuiltInTargets.referenceGpus().devices().get(0).facts();

  /** Specs that an annotation can express, some with fallbacks and run-time sizes. */
  @Provide
  Arbitrary<String> specs() {
    Arbitrary<String> extras =
        Arbitraries.of(
            "",
            "",
            "width = AT_RUN_TIME, maxWidth = 20000",
            "mipLevels = FULL_CHAIN",
            "samples = {16, 8}",
            "features = {SAMPLED_IMAGE_FILTER_LINEAR, BLIT_DST}",
            "optionalUsage = STORAGE",
            "format = {R8G8B8_UNORM, B8G8R8_UNORM}",
            "format = {R8G8B8_SRGB, R8_SRGB, R8_UNORM}, formatChoice = CALLER");
    return Combinators.combine(Arbitraries.longs(), extras)
        .as(
            (seed, extra) ->
                Specs.text(Spec.of(new RandomImages(seed, SOURCE).next())) + ", " + extra);
  }

  @Provide
  Arbitrary<List<String>> targets() {
    return Arbitraries.of(
            "vulkan-1.0",
            "vulkan-1.4",
            "VP_ANDROID_vulkan_profile_2022",
            "VP_KHR_roadmap_2024",
            BuiltInTargets.DEFAULT,
            "VP_LUNARG_desktop_baseline_2022",
            BuiltInTargets.REFERENCE_GPUS)
        .list()
        .uniqueElements()
        .ofMinSize(1)
        .ofMaxSize(2);
  }

  @Property(tries = 1500, seed = "20261221")
  @Tag("slow")
  void everyPrintedFixPassesWhenItIsPastedIntoItsSpec(
      @ForAll("specs") String spec, @ForAll("targets") List<String> names) {
    List<ResolvedTarget> targets = names.stream().map(BuiltInTargets::find).toList();
    List<Finding> findings = SpecFindings.check(Specs.parse(spec), targets);
    Set<String> fixes =
        findings.stream().flatMap(f -> f.fixes().stream()).collect(Collectors.toSet());

    for (String fix : fixes) {
      assertWithMessage(fix).that(SpecFindings.check(Specs.parse(spec, fix), targets)).isEmpty();
      Format wanted = Specs.parse(spec).formats().get(0);
      for (Format offered : Specs.parse(spec, fix).formats()) {
        if (!Specs.parse(spec).formats().contains(offered)
            && Specs.parse(spec).formats().size() == 1) {
          assertThat(
                  List.of(
                      offered.hasDepth(),
                      offered.hasStencil(),
                      offered.isSrgb(),
                      offered.isInteger()))
              .isEqualTo(
                  List.of(
                      wanted.hasDepth(), wanted.hasStencil(), wanted.isSrgb(), wanted.isInteger()));
        }
      }
    }
    Statistics.collect(findings.isEmpty() ? "supported" : fixes.isEmpty() ? "no fix" : "fixed");
    Statistics.coverage(share -> share.check("fixed").percentage(p -> p > 40));
  }
}
