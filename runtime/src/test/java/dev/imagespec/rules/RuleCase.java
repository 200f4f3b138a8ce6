package dev.imagespec.rules;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageAspect;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.ViewPlan;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.plan.PlannedView;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.profile.DeviceFactsText;
import dev.imagespec.internal.registry.TableResources;
import dev.imagespec.internal.rules.ImageRules;
import dev.imagespec.support.FakeGpu;
import dev.imagespec.support.Specs;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of cases.txt or view-cases.txt: what breaks a rule, and what mends it.
 *
 * @param vuid the rule's name after that of the table's struct
 * @param broken the faults of the failing image or view on a GPU
 * @param mended those of the mended one, or null if it takes a better GPU
 * @param lacks what the GPU does not have
 */
record RuleCase(
    String vuid,
    Function<Device, FaultCollector> broken,
    Function<Device, FaultCollector> mended,
    String lacks) {
  private static final String DEFAULTS =
      "format = R8G8B8A8_UNORM, usage = SAMPLED, width = 64, height = 64";

  static List<String[]> table(String name) {
    return TableResources.lines(RuleCase.class, name).stream()
        .map(line -> line.split(" *\\| *", -1))
        .toList();
  }

  static List<RuleCase> ofImages() {
    return table("cases.txt").stream()
        .map(
            c ->
                new RuleCase(
                    c[0], image(c[1], ""), c[2].isEmpty() ? null : image(c[1], c[2]), c[3]))
        .toList();
  }

  static List<RuleCase> ofViews() {
    return table("view-cases.txt").stream()
        .map(
            c ->
                new RuleCase(
                    c[0],
                    view(c[1], c[2]),
                    (c[3] + c[4]).isEmpty() ? null : view(c[1] + ", " + c[3], c[2] + ", " + c[4]),
                    c[5]))
        .toList();
  }

  private static Function<Device, FaultCollector> image(String members, String change) {
    return gpu -> ImageCheck.creationFaults(Specs.image(DEFAULTS, members, change), gpu);
  }

  private static Function<Device, FaultCollector> view(String members, String settings) {
    ImageDescription image = Specs.image(DEFAULTS, members);
    FaultCollector anywhere = new FaultCollector();
    ImageRules.universal(image, anywhere);
    assertWithMessage("faults of the image %s", members).that(anywhere.list()).isEmpty();
    return gpu -> {
      ViewPlan view = PlannedView.whole("image", image, ResolvedTarget.single(gpu));
      for (Matcher m = Pattern.compile("(\\w+) = ([^,]+)").matcher(settings); m.find(); ) {
        view = with(view, m.group(1), List.of(m.group(2).split(":")));
      }
      return ImageCheck.viewFaults(image, ((PlannedView) view).view(), gpu);
    };
  }

  private static ViewPlan with(ViewPlan view, String setter, List<String> values) {
    return switch (setter) {
      case "type" -> view.type(ImageViewType.valueOf(values.get(0)));
      case "format" -> view.format(Format.valueOf(values.get(0)));
      case "levels" ->
          view.levels(Integer.parseInt(values.get(0)), Integer.parseInt(values.get(1)));
      case "layers" ->
          view.layers(Integer.parseInt(values.get(0)), Integer.parseInt(values.get(1)));
      case "aspects" -> view.aspects(values.stream().map(ImageAspect::valueOf).toList());
      case "usage" -> view.usage(values.stream().map(ImageUsage::valueOf).toList());
      case "conversion" -> view.conversion(Long.parseLong(values.get(0)));
      case "swizzle" -> {
        List<ComponentSwizzle> from = values.stream().map(ComponentSwizzle::valueOf).toList();
        yield view.swizzle(from.get(0), from.get(1), from.get(2), from.get(3));
      }
      default -> throw new IllegalArgumentException("no setter " + setter);
    };
  }

  /** The fault of this rule, which must be among those of the failing case. */
  RuleFault fault(String struct) {
    List<RuleFault> faults = broken.apply(gpu(lacks)).list();
    String whole = "VUID-" + (vuid.startsWith("Vk") ? "" : struct + "-") + vuid;
    return faults.stream()
        .filter(f -> f.vuid().equals(whole))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + whole + " in " + faults));
  }

  List<RuleFault> faultsOnceMended() {
    return (mended == null ? broken.apply(gpu("")) : mended.apply(gpu(lacks))).list();
  }

  private static Device gpu(String lacks) {
    return new FakeGpu(
        draft -> {
          List.of(DeviceLimit.BLOCK_TEXEL_VIEW_LAYERS, DeviceLimit.LAYERED_SHADING_RATE)
              .forEach(limit -> draft.limit(limit, 1));
          Arrays.stream(lacks.split(" "))
              .filter(name -> !name.isEmpty())
              .forEach(name -> remove(draft, name));
        },
        request -> request.format() == Format.R64_SFLOAT);
  }

  private static void remove(DeviceFactsBuilder draft, String name) {
    if (name.equals("1.3")) {
      draft.apiVersion = 2;
    } else if (name.matches("R\\d.*")) {
      draft.optimal.remove(Format.valueOf(name));
    } else if (Character.isUpperCase(name.charAt(0))) {
      draft.optimal.replaceAll((format, bits) -> bits & ~FormatFeature.valueOf(name).vkValue());
    } else if (DeviceFactsText.limit(name) != null) {
      draft.limits.remove(DeviceFactsText.limit(name));
    } else {
      FakeGpu.turnOff(draft, DeviceFactsText.feature(name));
    }
  }
}
