package dev.imagespec.cli.audit;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Audits a driver while the agent makes it answer as other devices. {@code
 * -Dimagespec.auditedDevices} sets how many random devices of each fleet are tried.
 */
final class SimulatedAuditIT {
  private static final int DEVICES = Integer.getInteger("imagespec.auditedDevices", 1);

  /** One format of each kind that the rules tell apart. */
  private static final Object[] FORMATS = {
    "R8G8B8A8_UNORM",
    "R8G8B8A8_SRGB",
    "R32_UINT",
    "R32G32B32A32_SFLOAT",
    "R8G8B8_UNORM",
    "D16_UNORM",
    "D24_UNORM_S8_UINT",
    "S8_UINT",
    "BC1_RGBA_UNORM_BLOCK",
    "G8_B8R8_2PLANE_420_UNORM"
  };

  @ParameterizedTest
  @CsvSource({"LAVAPIPE_26, gpuinfo-pc", "SWIFTSHADER, gpuinfo-android"})
  void aSimulatedDeviceKeepsEveryPromiseThatTheRealDriverKeeps(TestBed driver, String fleet)
      throws IOException {
    Command java =
        Command.jdk("java", "-cp", System.getProperty("java.class.path"))
            .with(driver.environment());
    List<String> brokenByTheDriver = brokenPromises(audit(java));
    List<TargetDevice> members = ResolvedTarget.from(Targets.named(fleet)).members();

    for (int index : new Random(22).ints(DEVICES, 0, members.size()).toArray()) {
      String target = fleet + ":report=" + members.get(index).identity().report();
      Command simulation =
          java.and("-javaagent:" + ProjectFiles.file("agent/target/imagespec-agent.jar"))
              .and("-Dimagespec.simulate=" + target);
      AuditResult simulated = audit(simulation);

      assertThat(simulated.queries()).isGreaterThan(0);
      assertWithMessage("%s: %s", target, simulated.violations())
          .that(brokenByTheDriver)
          .containsAtLeastElementsIn(brokenPromises(simulated));
    }
  }

  private static AuditResult audit(Command java) throws IOException {
    return AuditResult.parse(
        java.and(InProcessAudit.class.getName()).and(FORMATS).run().requireSuccess().out());
  }

  private static List<String> brokenPromises(AuditResult audit) {
    return audit.violations().stream().map(PromiseViolation::what).toList();
  }
}
