package dev.imagespec.cli.run.fallback;

import static java.util.Objects.requireNonNull;

import dev.imagespec.cli.run.demand.ObservedImageDemand;
import dev.imagespec.cli.run.demand.ProgramRun;
import dev.imagespec.cli.run.demand.RunDevice;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.observe.NamedImage;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedImageNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * Works out which image of a later run took the place of which image of an earlier one. Only the
 * wording of the result and the fallback lists depend on this; the outcome of a device does not.
 *
 * <p>The images of a run are matched to the known roles in three passes:
 *
 * <ol>
 *   <li>An image that the same code made in the same way keeps its role.
 *   <li>Each role that is left takes the most similar image that is left. The stacks need not be
 *       equal, because a fallback in an {@code else} branch has other line numbers.
 *   <li>A role whose image the device refuses may share an image of the same code with another
 *       role. A texture loader that falls back from BC7 to RGBA8 may have loaded RGBA8 before.
 * </ol>
 *
 * An image that finds no role starts a new one.
 */
public final class ImageRoles {
  private final List<ImageRole> roles = new ArrayList<>();
  private final Map<ImageRole, NamedImage> names = new LinkedHashMap<>();

  public ImageRoles(List<ProgramRun> runs) {
    runs.forEach(this::match);
    List<NamedImage> named =
        ObservedImageNames.choose(roles.stream().map(role -> role.earliest().image()).toList());
    for (int i = 0; i < roles.size(); i++) {
      names.put(roles.get(i), named.get(i));
    }
  }

  public List<ImageRole> all() {
    return roles;
  }

  /** Returns a role's name together with one of its images. */
  public NamedImage name(ImageRole role, ObservedImage image) {
    NamedImage named = requireNonNull(names.get(role));
    return new NamedImage(named.name(), image, named.leadingFrame());
  }

  /** Returns the name of the first run's last image, if a later run has nothing in its place. */
  public static Optional<String> findUnreachedImage(ProgramRun first, ProgramRun later) {
    ImageRoles roles = new ImageRoles(List.of(first, later));
    return roles.all().stream()
        .filter(role -> role.imageIn(first) != null)
        .reduce((earlier, next) -> next)
        .filter(last -> last.imageIn(later) == null)
        .map(last -> roles.name(last, last.earliest().image()).name());
  }

  private void match(ProgramRun run) {
    List<ObservedImage> images = AlikeImages.merge(run.images());
    List<ObservedImage> left = new ArrayList<>(images);
    assign(
        run,
        left,
        true,
        (role, image) ->
            role.choices().stream()
                .anyMatch(choice -> AlikeImages.areAlike(choice.image(), image)));
    assign(run, left, true, (role, image) -> mayReplace(role.earliest().image(), image));
    RunDevice device = run.device();
    if (device != null) {
      assign(
          run,
          images,
          false,
          (role, image) ->
              mayReplace(role.earliest().image(), image)
                  && stack(role.earliest().image()).equals(stack(image))
                  && !ObservedImageDemand.forImage(role.earliest().image()).isMetBy(device));
    }
    left.forEach(image -> roles.add(new ImageRole(run, image)));
  }

  /** Gives images to the roles that have none in this run yet, the most similar pairs first. */
  private void assign(
      ProgramRun run,
      List<ObservedImage> images,
      boolean usesThemUp,
      BiPredicate<ImageRole, ObservedImage> fits) {
    record Pair(ImageRole role, ObservedImage image, int similarity) {}
    List<Pair> pairs = new ArrayList<>();
    for (ImageRole role : roles) {
      for (ObservedImage image : images) {
        if (role.imageIn(run) == null && fits.test(role, image)) {
          pairs.add(new Pair(role, image, similarity(role.earliest().image(), image)));
        }
      }
    }
    pairs.sort(Comparator.comparingInt(Pair::similarity).reversed());
    for (Pair pair : pairs) {
      if (pair.role().imageIn(run) == null && (!usesThemUp || images.remove(pair.image()))) {
        pair.role().add(run, pair.image());
      }
    }
  }

  private static boolean mayReplace(ObservedImage old, ObservedImage image) {
    if (!old.isDescribed() || !image.isDescribed()) {
      return false;
    }
    Spec one = old.spec();
    Spec other = image.spec();
    return one.isSwapchain() == other.isSwapchain()
        && one.image().type() == other.image().type()
        && one.image().format().isDepthOrStencil() == other.image().format().isDepthOrStencil()
        && (one.request().usage() == other.request().usage()
            || methods(old).equals(methods(image)));
  }

  /** The code counts most. The size and the format tell apart the images of one loop. */
  private static int similarity(ObservedImage old, ObservedImage image) {
    int similarity = 0;
    List<StackTraceElement> oldStack = stack(old);
    List<String> oldMethods = methods(old);
    similarity += 4 * (int) stack(image).stream().filter(oldStack::contains).count();
    similarity += 4 * (int) methods(image).stream().filter(oldMethods::contains).count();
    if (old.isDescribed() && image.isDescribed()) {
      Spec one = old.spec();
      Spec other = image.spec();
      similarity += one.size().equals(other.size()) ? 1 : 0;
      similarity += one.formats().equals(other.formats()) ? 1 : 0;
      similarity += isSrgb(one) == isSrgb(other) ? 1 : 0;
    }
    return similarity;
  }

  private static boolean isSrgb(Spec spec) {
    return spec.image().format().name().contains("_SRGB");
  }

  static List<StackTraceElement> stack(ObservedImage image) {
    return image.callers().isEmpty() ? List.of() : image.callers().get(0);
  }

  private static List<String> methods(ObservedImage image) {
    return stack(image).stream()
        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
        .toList();
  }
}
