package dev.imagespec.cli.run.fallback;

import dev.imagespec.Format;
import dev.imagespec.cli.run.demand.ObservedImageDemand;
import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.cli.run.fallback.ImageRole.Choice;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.observe.ImageDemand;
import dev.imagespec.internal.observe.NamedImage;
import dev.imagespec.internal.observe.ObservedImage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns the images of all runs into specs. The choices of one role become the fallback lists of one
 * spec if they differ only in what a spec can list: the format, the sample count, the present mode
 * and the composite alpha. A choice that differs in more becomes a spec of its own. A spec is
 * optional if the program has been seen to work without it, and works on a device that cannot have
 * it.
 */
public final class ImageDeclarations {
  /**
   * One spec of {@code ObservedImages.java}.
   *
   * @param spec null if the agent could not understand the image
   */
  public record Declaration(NamedImage named, @Nullable Spec spec, boolean optional) {}

  private ImageDeclarations() {}

  /** The last two arguments are the runs and the devices on which the program works. */
  public static List<Declaration> derive(
      ImageRoles roles, List<ProgramRun> coveredRuns, List<RunDevice> coveredDevices) {
    Set<String> taken = new HashSet<>();
    roles.all().forEach(role -> taken.add(lower(roles.name(role, role.earliest().image()).name())));
    List<Declaration> declarations = new ArrayList<>();
    for (ImageRole role : roles.all()) {
      List<List<Choice>> lists = splitIntoFallbackLists(role);
      for (List<Choice> choices : lists) {
        NamedImage named = roles.name(role, joinWithFirst(choices));
        if (!choices.equals(lists.get(0))) {
          named =
              new NamedImage(
                  freeName(named.name() + "Fallback", taken), named.image(), named.leadingFrame());
        }
        List<Integer> madeIn = choices.stream().map(choice -> choice.run().number()).toList();
        boolean optional =
            !coveredRuns.stream().allMatch(run -> madeIn.contains(run.number()))
                && !coveredDevices.stream().allMatch(device -> hasAny(device, choices));
        Spec spec = named.image().isDescribed() ? withFallbacks(named.image(), choices) : null;
        declarations.add(new Declaration(named, spec, optional));
      }
    }
    return declarations;
  }

  private static boolean hasAny(RunDevice device, List<Choice> choices) {
    return choices.stream()
        .anyMatch(choice -> ObservedImageDemand.forImage(choice.image()).isMetBy(device));
  }

  private static List<List<Choice>> splitIntoFallbackLists(ImageRole role) {
    if (!role.earliest().image().isDescribed()) {
      return List.of(role.choices());
    }
    List<List<Choice>> lists = new ArrayList<>();
    for (Choice choice : role.inOrderOfPreference()) {
      lists.stream()
          .filter(list -> canShareASpec(list.get(0).image(), choice))
          .findFirst()
          .ifPresentOrElse(
              list -> list.add(choice), () -> lists.add(new ArrayList<>(List.of(choice))));
    }
    return lists;
  }

  /**
   * A choice with fewer uses or a smaller size may only have been played less far. It gets a spec
   * of its own if its device shows that the difference was needed.
   */
  private static boolean canShareASpec(ObservedImage preferred, Choice choice) {
    Spec one = preferred.spec();
    Spec other = choice.image().spec();
    Format format = other.image().format();
    if (!one.candidate(format, 1).request().equals(other.request())
        || (one.isSwapchain()
            && one.presentation().colorSpace() != other.presentation().colorSpace())) {
      return false;
    }
    RunDevice device = choice.run().device();
    if (device == null || !ObservedImageDemand.forImage(choice.image()).isMetBy(device)) {
      return true;
    }
    Spec withFullUse = other.with(other.image().withFeatures(one.image().features()));
    return new ImageDemand(withFullUse, null).faults(device.answering(one.isSwapchain())).isEmpty();
  }

  /** Returns the preferred image with the sizes and callers of the others. */
  private static ObservedImage joinWithFirst(List<Choice> choices) {
    ObservedImage joined = choices.get(0).image();
    for (Choice choice : choices) {
      joined =
          AlikeImages.areAlike(joined, choice.image())
              ? AlikeImages.join(joined, choice.image())
              : AlikeImages.joinSizesAndCallers(joined, choice.image());
    }
    return AlikeImages.withoutGuesses(joined);
  }

  private static Spec withFallbacks(ObservedImage joined, List<Choice> choices) {
    Spec spec =
        joined
            .declared(/* bounded= */ false)
            .withFormats(gather(choices, Spec::formats))
            .withSamples(gather(choices, Spec::samples));
    if (!spec.isSwapchain()) {
      return spec;
    }
    SurfaceRequest presentation =
        spec.presentation()
            .withPresentModes(gather(choices, seen -> seen.presentation().presentModes()))
            .withCompositeAlphas(gather(choices, seen -> seen.presentation().compositeAlphas()));
    return spec.with(presentation);
  }

  private static <T> List<T> gather(List<Choice> choices, Function<Spec, List<T>> member) {
    return choices.stream()
        .flatMap(choice -> member.apply(choice.image().spec()).stream())
        .distinct()
        .toList();
  }

  private static String freeName(String stem, Set<String> taken) {
    String name = stem;
    for (int number = 2; !taken.add(lower(name)); number++) {
      name = stem + number;
    }
    return name;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
