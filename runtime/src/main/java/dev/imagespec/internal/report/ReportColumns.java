package dev.imagespec.internal.report;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The devices of one target in the report. Members that answer alike share one {@link Device}, so
 * only the distinct devices are checked, and a {@link ReportRow} has one cell for each of those.
 */
final class ReportColumns {
  final ResolvedTarget target;
  final List<TargetDevice> members;
  final List<Device> distinctDevices = new ArrayList<>();
  private final int[] cellOfMember;

  ReportColumns(ResolvedTarget target) {
    this.target = target;
    members = target.members();
    cellOfMember = new int[members.size()];
    IdentityHashMap<Device, Integer> indices = new IdentityHashMap<>();
    for (int i = 0; i < cellOfMember.length; i++) {
      cellOfMember[i] = indices.computeIfAbsent(members.get(i).device(), this::addDistinct);
    }
  }

  private int addDistinct(Device device) {
    distinctDevices.add(device);
    return distinctDevices.size() - 1;
  }

  /** Returns the index of the cell that has a member's result. */
  int cellOf(int member) {
    return cellOfMember[member];
  }

  /** Counts the members that pass in every one of some rows. */
  int countCovered(Iterable<ReportRow> rows) {
    boolean[] lost = new boolean[distinctDevices.size()];
    for (ReportRow row : rows) {
      for (int cell = 0; cell < lost.length; cell++) {
        lost[cell] |= !row.cell(cell).passes();
      }
    }
    int covered = 0;
    for (int cell : cellOfMember) {
      covered += lost[cell] ? 0 : 1;
    }
    return covered;
  }

  /**
   * Converts a row to these columns.
   *
   * @param coarser the row's own columns, which have the same members but may tell fewer apart
   */
  ReportRow convert(ReportRow row, ReportColumns coarser) {
    if (coarser.equals(this)) {
      return row;
    }
    ReportCell[] cells = new ReportCell[distinctDevices.size()];
    for (int member = 0; member < cellOfMember.length; member++) {
      cells[cellOfMember[member]] = row.cell(coarser.cellOf(member));
    }
    return new ReportRow(List.of(cells));
  }
}
