package dev.imagespec.internal.check;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageUsage;
import dev.imagespec.Verdict;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.rules.ImageRules;
import java.util.ArrayList;
import java.util.List;

/** Finds the choices of a spec that are invalid on every device, and so can never be taken. */
public final class DeadChoices {
  private DeadChoices() {}

  /** Returns a fault for each such format, sample count and optional usage. */
  public static List<RuleFault> find(Spec spec) {
    List<RuleFault> dead = new ArrayList<>();
    if (spec.formats().size() > 1) {
      for (Format format : spec.formats()) {
        addIfDead(dead, spec.withFormats(List.of(format)), ImageField.FORMAT, format);
      }
    }
    if (spec.samples().size() > 1) {
      for (int samples : spec.samples()) {
        addIfDead(dead, spec.withSamples(List.of(samples)), ImageField.SAMPLES, samples);
      }
    }
    if (spec.optionalUsage() != 0) {
      for (ImageUsage usage : ImageUsage.fromVk(spec.optionalUsage())) {
        addIfDead(
            dead,
            spec.with(spec.request().withUsage(spec.request().usage() | usage.vkValue())),
            ImageField.OPTIONAL_USAGE,
            usage);
      }
    }
    return dead;
  }

  private static void addIfDead(
      List<RuleFault> dead, Spec narrowed, ImageField field, Object choice) {
    FaultCollector out = new FaultCollector();
    for (Format format : narrowed.formats()) {
      for (int samples : narrowed.samples()) {
        out = new FaultCollector();
        ImageRules.universal(narrowed.candidate(format, samples), out);
        if (out.isEmpty()) {
          return;
        }
      }
    }
    RuleFault cause = out.list().get(0);
    dead.add(
        new RuleFault(
            Verdict.INVALID,
            field,
            cause.vuid(),
            choice + " in " + field.member() + " can never be chosen, because " + cause.reason(),
            false));
  }
}
