package dev.imagespec.internal.report;

import java.util.List;

/** The results of one image on one target, with a cell for each of its distinct devices. */
record ReportRow(List<ReportCell> cells) {
  ReportCell cell(int index) {
    return cells.get(index);
  }
}
