package dev.imagespec.internal.hint;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Census;
import dev.imagespec.internal.check.Coverage;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetJudge;
import dev.imagespec.internal.fix.Fixes;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Spec;
import dev.imagespec.internal.model.Subset;
import dev.imagespec.internal.profile.BuiltIns;
import dev.imagespec.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The default target is an intersection of a few GPUs, and accepts some images that many lack. */
final class DevicesHint {

  private static final int TOLERATED_PERCENT = 5;

  private DevicesHint() {}

  static @Nullable Hint of(Spec spec) {
    if (DesktopFloor.holds(spec)) {
      return null;
    }
    List<String> shares = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Devices> missed = new ArrayList<>();
    for (String name : BuiltIns.DESKTOP_FLEETS) {
      Devices fleet = requireNonNull(BuiltIns.find(name));
      Coverage holding = Coverage.of(spec, fleet);
      if (isTolerable(holding)) {
        continue;
      }
      Coverage lacking =
          Coverage.losing(
              fleet,
              d ->
                  !holding.covers(d)
                      && SpecCheck.faults(spec, d).stream().anyMatch(DevicesHint::isLack));
      if (!isTolerable(lacking)) {
        shares.add(Words.percentage(lacking.lost().size(), lacking.devices()) + " of " + name);
        notes.add(Census.line(Verdict.UNSUPPORTED, lacking, ""));
        missed.add(new Subset(name, fleet.devices(), fleet.members(), 100 - TOLERATED_PERCENT));
      }
    }
    if (missed.isEmpty()) {
      return null;
    }
    Fixes fixes =
        Fixes.search(
            spec,
            new TargetJudge(
                Stream.concat(
                        missed.stream(), Stream.of(requireNonNull(BuiltIns.find(BuiltIns.DEFAULT))))
                    .toList()));
    notes.addAll(fixes.notes());
    notes.add("to prove it on real devices, name a target such as gpuinfo-desktop:share=99");
    return new Hint(
        "devices",
        ImageField.FORMAT,
        "the default target accepts this "
            + Words.join(spec.formats(), "or")
            + " image, but "
            + Words.and(shares)
            + " lack it (of device models, not players)",
        notes,
        fixes.texts());
  }

  private static boolean isTolerable(Coverage coverage) {
    return coverage.lost().size() * 100L <= (long) TOLERATED_PERCENT * coverage.devices();
  }

  private static boolean isLack(Fault fault) {
    return fault.verdict() == Verdict.UNSUPPORTED || Census.isAboveLimit(fault);
  }
}
