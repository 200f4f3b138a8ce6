package dev.imagespec.internal.observe;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.Verdict;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.observe.ObservedImage.Sighting;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Words problems and logs them. */
final class ProblemLog {
  private final IgnoredFindings ignored;
  private final CallerFrames callers;
  private final Set<Format> asked = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean failed = new AtomicBoolean();

  ProblemLog(IgnoredFindings ignored, CallerFrames callers) {
    this.ignored = ignored;
    this.callers = callers;
  }

  void asked(Format format) {
    asked.add(format);
  }

  /** Logs the findings of one problem with the frames of this thread. */
  void problem(Sighting sighting, List<Finding> findings) {
    ImageDescription image = sighting.image().image();
    Format format = image == null ? null : image.format();
    Finding first = findings.get(0);
    if (ignored.covers(format, first)) {
      return;
    }
    String name =
        image == null ? "an image" : format + " image of " + ObservedSizeRange.text(image.size());
    StringBuilder text =
        new StringBuilder(
            Finding.messages(sighting.view() == null ? name : "a view of " + name, findings));
    if (first.verdict() != Verdict.INVALID) {
      text.append("\n    ").append(excuse(format, first)).append(ignored.advice(format, first));
    }
    callers.now().forEach(frame -> text.append("\n    at ").append(frame));
    logger().log(first.verdict() == Verdict.INVALID ? Level.ERROR : Level.WARNING, text.toString());
  }

  private String excuse(@Nullable Format format, Finding finding) {
    if (format == null || finding.field() == ImageField.NEXT) {
      return "to silence this: ";
    } else if (asked.contains(format)) {
      return "the program asked the driver about "
          + format
          + " first, so it may have a deliberate fallback; if so, silence this with ";
    }
    return "if the program chose this after asking the driver, it may be a deliberate fallback; if so, silence this with ";
  }

  void limit(String message) {
    logger().log(Level.WARNING, message);
  }

  /** Says the first failure of imagespec's own, and never throws. */
  void failure(Throwable failure) {
    try {
      if (!failed.getAndSet(true)) {
        logger()
            .log(
                Level.WARNING,
                "imagespec could not check an image, and will not say so again: " + failure,
                failure);
      }
    } catch (Throwable loggerFailure) {
      // A logger that throws leaves nobody to tell.
    }
  }

  /** Found late: the agent starts before a program has chosen its logging. */
  private static System.Logger logger() {
    return System.getLogger("dev.imagespec");
  }
}
