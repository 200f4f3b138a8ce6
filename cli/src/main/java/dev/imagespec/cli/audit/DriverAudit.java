package dev.imagespec.cli.audit;

import dev.imagespec.Format;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.capture.RecordedAnswers;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Asks all that a capture records, and compares the answers with the rules and with each other. */
public final class DriverAudit {
  private static final int USAGES = (int) BitMasks.CORE_USAGE;

  private final AuditedDevice subject;
  private final List<Map.Entry<String, Function<FormatQuery, QueryAnswer>>> entryPoints;
  private final ViolationCollector out = new ViolationCollector();
  private long queries;

  private DriverAudit(AuditedDevice subject) {
    this.subject = subject;
    entryPoints = List.copyOf(subject.entryPoints().entrySet());
  }

  /** Tells after each format how many are done. */
  public static DriverAudit run(AuditedDevice subject, IntConsumer progress) {
    DriverAudit audit = new DriverAudit(subject);
    List<RecordedAnswers.Kind> kinds = RecordedAnswers.kinds(subject.facts());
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

  public List<PromiseViolation> violations() {
    return out.list();
  }

  /** Kinds and usages ascend, so each query follows those with one bit less. */
  private void format(Format format, List<RecordedAnswers.Kind> kinds) {
    Map<RecordedAnswers.Kind, QueryAnswer[]> answers = new HashMap<>();
    for (RecordedAnswers.Kind kind : kinds) {
      if (!RecordedAnswers.applies(kind, format)) {
        continue;
      }
      QueryAnswer[] byUsage = new QueryAnswer[USAGES + 1];
      answers.put(kind, byUsage);
      for (int usage = 1; usage <= USAGES; usage++) {
        FormatQuery request =
            FormatQuery.of(format, kind.type(), kind.tiling(), usage, kind.flags());
        byUsage[usage] = single(request);
        if (byUsage[usage].isSupported()) {
          MonotonicityRules.check(request, kind, answers, out);
        }
      }
    }
  }

  private QueryAnswer single(FormatQuery request) {
    QueryAnswer answer = ask(0, request);
    for (int other = 1; other < entryPoints.size(); other++) {
      QueryAnswer theirs = ask(other, request);
      if (differ(answer, theirs)) {
        String what =
            entryPoints.get(other).getKey() + " differs from " + entryPoints.get(0).getKey();
        out.add(QueryPromise.ENTRY_POINTS, what, request, () -> change(answer, theirs));
      }
    }
    if (request.has(ImageUsage.SAMPLED) && subject.canShow(QueryPromise.HOST_TRANSFER)) {
      QueryAnswer hosted =
          ask(0, request.withUsage(request.usage() | ImageUsage.HOST_TRANSFER.vkValue()));
      if (differ(answer, hosted)) {
        out.add(
            QueryPromise.HOST_TRANSFER,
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

  private QueryAnswer ask(int entryPoint, FormatQuery request) {
    queries++;
    QueryAnswer answer = entryPoints.get(entryPoint).getValue().apply(request);
    if (!answer.isSupported() && !answer.properties().equals(ImageFormatProperties.ZERO)) {
      out.add(
          QueryPromise.ZERO_REFUSAL,
          entryPoints.get(entryPoint).getKey() + " refuses without zeroing the properties",
          request,
          () -> "they read " + ViolationCollector.describe(answer.properties()));
    }
    return answer;
  }

  private static boolean differ(QueryAnswer expected, QueryAnswer actual) {
    return expected.status() != actual.status()
        || (expected.isSupported() && !expected.properties().equals(actual.properties()));
  }

  private static String change(QueryAnswer expected, QueryAnswer actual) {
    return ViolationCollector.describe(expected)
        + " becomes "
        + ViolationCollector.describe(actual);
  }
}
