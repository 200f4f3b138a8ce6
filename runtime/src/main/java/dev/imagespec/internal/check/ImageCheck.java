package dev.imagespec.internal.check;

import dev.imagespec.ImageTiling;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.DriverFault;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.View;
import dev.imagespec.internal.profile.Derivation;
import dev.imagespec.internal.rules.Availability;
import dev.imagespec.internal.rules.LimitRules;
import dev.imagespec.internal.rules.Rules;
import dev.imagespec.internal.rules.UseRules;
import dev.imagespec.internal.rules.ViewRules;
import dev.imagespec.query.QueryStatus;
import java.util.List;

/** Checks one image, with no choice left, on one device. */
public final class ImageCheck {
  private ImageCheck() {}

  /** Whether each device can create the image and use it as declared. */
  public static boolean holds(Image image, List<Device> devices) {
    Faults out = new Faults();
    Rules.universal(image, out);
    for (int i = 0; i < devices.size() && out.isEmpty(); i++) {
      use(image, devices.get(i), create(image, devices.get(i), false, out), out);
    }
    return out.isEmpty();
  }

  /** Every fault of its creation or, if there is none, of its use. */
  public static Faults faults(Image image, Device device) {
    Faults out = new Faults();
    Rules.universal(image, out);
    use(image, device, create(image, device, true, out), out);
    return out;
  }

  /** What speaks against {@code vkCreateImage}, with a driver's refusal traced to its fields. */
  public static Faults ofCreation(Image image, Device device) {
    Faults out = new Faults();
    Rules.universal(image, out);
    create(image, device, true, out);
    return out;
  }

  /**
   * What speaks against {@code vkCreateImageView}. A view that is invalid anywhere gets no more.
   */
  public static Faults ofView(Image image, View view, Device device) {
    Faults out = new Faults();
    ViewRules.universal(image, view, out);
    if (out.isEmpty()) {
      ViewRules.onDevice(image, view, device, out);
    }
    if (out.isEmpty()
        && view.layersIn(image) > 1
        && (view.usageIn(image) & Masks.FRAMEBUFFER) != 0) {
      DriverFault.checkViews(image.withViewTypes(List.of(view.type())), device.facts(), out);
    }
    return out;
  }

  private static void use(Image image, Device device, boolean exact, Faults out) {
    if (out.isEmpty()) {
      UseRules.check(image, device, out);
    }
    if (out.isEmpty() && exact) {
      DriverFault.checkViews(image, device.facts(), out);
    } else if (out.isEmpty()) {
      DriverFault.check(image, device.facts(), out);
    }
  }

  /** Returns whether a driver gave the answer. */
  private static boolean create(Image image, Device device, boolean explain, Faults out) {
    Request request = image.request();
    Facts facts = device.facts();
    Rules.onDevice(image, device, out);
    if (!out.isEmpty() && !explain) {
      return false;
    }
    if (!out.isEmpty() && !Queries.mayAsk(request, facts)) {
      Availability.check(request, facts, out);
      return false;
    }
    Answer answer = Queries.ask(request, device);
    if (!answer.isSupported()) {
      out.addAll(
          explain ? Queries.explain(request, device, answer) : List.of(Blame.refusal(request)));
      if (!answer.exact()
          && answer.status() != QueryStatus.EXTENSION_MISSING
          && request.tiling() == ImageTiling.OPTIMAL) {
        LimitRules.checkSize(image, Derivation.limits(facts, request), false, out);
      }
    }
    Rules.onAnswer(image, device, answer, out);
    return answer.exact();
  }
}
