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

/**
 * Makes every query that a capture records, and compares the answers with the specification's rules
 * and with each other.
 */
public final class DriverAudit {
  private static final int USAGES = (int) BitMasks.CORE_USAGE;

  private final AuditedDevice device;
  private final List<Map.Entry<String, Function<FormatQuery, QueryAnswer>>> entryPoints;
  private final ViolationCollector collector = new ViolationCollector();
  private long queries;

  private DriverAudit(AuditedDevice device) {
    this.device = device;
    entryPoints = List.copyOf(device.entryPoints().entrySet());
  }

  /**
   * Audits a device. After each format, it passes the number of finished formats to {@code
   * progress}.
   */
  public static DriverAudit run(AuditedDevice device, IntConsumer progress) {
    DriverAudit audit = new DriverAudit(device);
    List<RecordedAnswers.QueryKind> kinds = RecordedAnswers.kinds(device.facts());
    for (Format format : Format.values()) {
      if (format != Format.UNDEFINED && device.facts().knows(format)) {
        audit.auditFormat(format, kinds);
      }
      progress.accept(format.ordinal() + 1);
    }
    return audit;
  }

  public long queries() {
    return queries;
  }

  public List<PromiseViolation> violations() {
    return collector.list();
  }

  /**
   * Audits one format. Flags and usages are visited in ascending order, so the queries with one bit
   * less have already been answered when a query is compared with them.
   */
  private void auditFormat(Format format, List<RecordedAnswers.QueryKind> kinds) {
    Map<RecordedAnswers.QueryKind, QueryAnswer[]> answers = new HashMap<>();
    for (RecordedAnswers.QueryKind kind : kinds) {
      if (!RecordedAnswers.applies(kind, format)) {
        continue;
      }
      QueryAnswer[] byUsage = new QueryAnswer[USAGES + 1];
      answers.put(kind, byUsage);
      for (int usage = 1; usage <= USAGES; usage++) {
        FormatQuery request =
            FormatQuery.of(format, kind.type(), kind.tiling(), usage, kind.flags());
        byUsage[usage] = auditQuery(request);
        if (byUsage[usage].isSupported()) {
          MonotonicityRules.check(request, kind, answers, collector);
        }
      }
    }
  }

  /** Makes one query through every entry point, checks the answers, and returns the first. */
  private QueryAnswer auditQuery(FormatQuery request) {
    QueryAnswer answer = ask(0, request);
    for (int other = 1; other < entryPoints.size(); other++) {
      QueryAnswer theirs = ask(other, request);
      if (differ(answer, theirs)) {
        String what =
            entryPoints.get(other).getKey() + " differs from " + entryPoints.get(0).getKey();
        collector.add(
            QueryPromise.ENTRY_POINTS, what, request, () -> describeChange(answer, theirs));
      }
    }
    if (request.has(ImageUsage.SAMPLED) && device.canTest(QueryPromise.HOST_TRANSFER)) {
      QueryAnswer withHostTransfer =
          ask(0, request.withUsage(request.usage() | ImageUsage.HOST_TRANSFER.vkValue()));
      if (differ(answer, withHostTransfer)) {
        collector.add(
            QueryPromise.HOST_TRANSFER,
            "adding HOST_TRANSFER changes the answer",
            request,
            () -> describeChange(answer, withHostTransfer));
      }
    }
    if (answer.isSupported()) {
      AnswerRules.check(device.facts(), request, answer.properties(), collector);
    }
    return answer;
  }

  private QueryAnswer ask(int entryPoint, FormatQuery request) {
    queries++;
    QueryAnswer answer = entryPoints.get(entryPoint).getValue().apply(request);
    if (!answer.isSupported() && !answer.properties().equals(ImageFormatProperties.ZERO)) {
      collector.add(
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

  private static String describeChange(QueryAnswer expected, QueryAnswer actual) {
    return ViolationCollector.describe(expected)
        + " becomes "
        + ViolationCollector.describe(actual);
  }
}
