package dev.imagespec.internal.report;

import java.util.List;

/** One image on one target: a cell for each of its kinds of device. */
record ReportRow(List<ReportCell> cells) {
  ReportCell cell(int kind) {
    return cells.get(kind);
  }
}
