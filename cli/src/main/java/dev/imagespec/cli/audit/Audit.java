package dev.imagespec.cli.audit;

import dev.imagespec.Format;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.file.Recording;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Asks all that a capture records, and compares the answers with the rules and with each other. */
public final class Audit {
  private static final int USAGES = (int) Masks.CORE_USAGE;

  private final Subject subject;
  private final List<Map.Entry<String, Function<Request, Answer>>> entryPoints;
  private final Violations out = new Violations();
  private long queries;

  private Audit(Subject subject) {
    this.subject = subject;
    entryPoints = List.copyOf(subject.entryPoints().entrySet());
  }

  /** Tells after each format how many are done. */
  public static Audit run(Subject subject, IntConsumer progress) {
    Audit audit = new Audit(subject);
    List<Recording.Kind> kinds = Recording.kinds(subject.facts());
    for (Format format : Format.values()) {
      if (format != Format.UNDEFINED && subject.facts().knows(format)) {
        audit.format(format, kinds);
      }
      progress.accept(format.ordinal() + 1);
    }
    return audit;
  }

  public long queries() {
    return queries;
  }

  public List<Violation> violations() {
    return out.list();
  }

  /** Kinds and usages ascend, so each query follows those with one bit less. */
  private void format(Format format, List<Recording.Kind> kinds) {
    Map<Recording.Kind, Answer[]> answers = new HashMap<>();
    for (Recording.Kind kind : kinds) {
      if (!Recording.applies(kind, format)) {
        continue;
      }
      Answer[] byUsage = new Answer[USAGES + 1];
      answers.put(kind, byUsage);
      for (int usage = 1; usage <= USAGES; usage++) {
        Request request = Request.of(format, kind.type(), kind.tiling(), usage, kind.flags());
        byUsage[usage] = single(request);
        if (byUsage[usage].isSupported()) {
          Monotonicity.check(request, kind, answers, out);
        }
      }
    }
  }

  private Answer single(Request request) {
    Answer answer = ask(0, request);
    for (int other = 1; other < entryPoints.size(); other++) {
      Answer theirs = ask(other, request);
      if (differ(answer, theirs)) {
        String what =
            entryPoints.get(other).getKey() + " differs from " + entryPoints.get(0).getKey();
        out.add(Promise.ENTRY_POINTS, what, request, () -> change(answer, theirs));
      }
    }
    if (request.has(ImageUsage.SAMPLED) && subject.canShow(Promise.HOST_TRANSFER)) {
      Answer hosted =
          ask(0, request.withUsage(request.usage() | ImageUsage.HOST_TRANSFER.vkValue()));
      if (differ(answer, hosted)) {
        out.add(
            Promise.HOST_TRANSFER,
            "adding HOST_TRANSFER changes the answer",
            request,
            () -> change(answer, hosted));
      }
    }
    if (answer.isSupported()) {
      AnswerRules.check(subject.facts(), request, answer.properties(), out);
    }
    return answer;
  }

  private Answer ask(int entryPoint, Request request) {
    queries++;
    Answer answer = entryPoints.get(entryPoint).getValue().apply(request);
    if (!answer.isSupported() && !answer.properties().equals(ImageFormatProperties.ZERO)) {
      out.add(
          Promise.ZERO_REFUSAL,
          entryPoints.get(entryPoint).getKey() + " refuses without zeroing the properties",
          request,
          () -> "they read " + Violations.describe(answer.properties()));
    }
    return answer;
  }

  private static boolean differ(Answer expected, Answer actual) {
    return expected.status() != actual.status()
        || (expected.isSupported() && !expected.properties().equals(actual.properties()));
  }

  private static String change(Answer expected, Answer actual) {
    return Violations.describe(expected) + " becomes " + Violations.describe(actual);
  }
}
