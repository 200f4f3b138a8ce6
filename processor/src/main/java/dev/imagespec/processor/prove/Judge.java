package dev.imagespec.processor.prove;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.Checker;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.processor.read.Declared;
import dev.imagespec.processor.source.Place.Level;
import java.util.List;

/** Has a spec checked, and decides what of the result is shown and what fails the build. */
final class Judge {
  /** What the checker says of an image. */
  record Result(Declared image, List<Devices> targets, List<Finding> findings) {}

  private final Setup setup;
  private final Messages messages;

  Judge(Setup setup, Messages messages) {
    this.setup = setup;
    this.messages = messages;
  }

  Result check(Declared image, List<Devices> targets) {
    List<Finding> findings = Checker.check(image.spec(), targets);
    return new Result(image, targets, findings);
  }

  /** Shows a result, and returns whether its image gets a class. */
  boolean show(Result result) {
    Declared image = result.image();
    boolean failed = false;
    for (Finding finding : result.findings()) {
      if (finding.verdict() == Verdict.INVALID || !image.optional()) {
        boolean error = finding.verdict() != Verdict.UNPROVEN || !setup.options.unprovenWarns();
        show(image, finding, error ? Level.ERROR : Level.WARNING);
        failed |= error;
      }
    }
    if (!failed) {
      for (Finding finding : Checker.warnings(image.spec(), result.targets())) {
        show(image, finding, Level.WARNING);
      }
    }
    return !failed;
  }

  private void show(Declared image, Finding finding, Level level) {
    messages.about(image, finding.field(), level, finding.message(image.name()));
  }
}
