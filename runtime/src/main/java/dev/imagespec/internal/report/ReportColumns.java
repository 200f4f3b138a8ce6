package dev.imagespec.internal.report;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** A target's members. Those that answer alike are of one kind, and only kinds are judged. */
final class ReportColumns {
  final ResolvedTarget target;
  final List<TargetDevice> members;
  final List<Device> kinds = new ArrayList<>();
  private final int[] kindOf;

  ReportColumns(ResolvedTarget target) {
    this.target = target;
    members = target.members();
    kindOf = new int[members.size()];
    IdentityHashMap<Device, Integer> indices = new IdentityHashMap<>();
    for (int i = 0; i < kindOf.length; i++) {
      kindOf[i] = indices.computeIfAbsent(members.get(i).device(), this::addKind);
    }
  }

  private int addKind(Device device) {
    kinds.add(device);
    return kinds.size() - 1;
  }

  int kindOf(int member) {
    return kindOf[member];
  }

  /** The members on which all of some rows hold. A row has a cell for each kind. */
  int covered(Iterable<ReportRow> rows) {
    boolean[] lost = new boolean[kinds.size()];
    for (ReportRow row : rows) {
      for (int kind = 0; kind < lost.length; kind++) {
        lost[kind] |= !row.cell(kind).holds();
      }
    }
    int covered = 0;
    for (int kind : kindOf) {
      covered += lost[kind] ? 0 : 1;
    }
    return covered;
  }

  /** Returns a row of the same members in coarser columns as a row of these columns. */
  ReportRow spread(ReportRow row, ReportColumns coarser) {
    if (coarser.equals(this)) {
      return row;
    }
    ReportCell[] cells = new ReportCell[kinds.size()];
    for (int member = 0; member < kindOf.length; member++) {
      cells[kindOf[member]] = row.cell(coarser.kindOf(member));
    }
    return new ReportRow(List.of(cells));
  }
}
