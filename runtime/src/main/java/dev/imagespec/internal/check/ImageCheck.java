package dev.imagespec.internal.check;

import dev.imagespec.ImageTiling;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.profile.Derivation;
import dev.imagespec.internal.rules.Availability;
import dev.imagespec.internal.rules.LimitRules;
import dev.imagespec.internal.rules.Rules;
import dev.imagespec.query.QueryStatus;
import java.util.List;

/** Checks one image, with no choice left, on one device. */
public final class ImageCheck {
  private ImageCheck() {}

  public static boolean holds(Image image, List<Device> devices) {
    Faults out = new Faults();
    Rules.universal(image, out);
    for (int i = 0; i < devices.size() && out.isEmpty(); i++) {
      onDevice(image, devices.get(i), false, out);
    }
    return out.isEmpty();
  }

  /** Every fault, with a driver's refusal traced to its fields. */
  public static Faults faults(Image image, Device device) {
    Faults out = new Faults();
    Rules.universal(image, out);
    onDevice(image, device, true, out);
    return out;
  }

  private static void onDevice(Image image, Device device, boolean explain, Faults out) {
    Request request = image.request();
    Facts facts = device.facts();
    Rules.onDevice(image, device, out);
    if (!out.isEmpty() && !explain) {
      return;
    }
    if (!out.isEmpty() && !Queries.mayAsk(request, facts)) {
      Availability.check(request, facts, out);
      return;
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
  }
}
