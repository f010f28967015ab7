package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CpuClockTest {

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theClockMovesBetweenTicksAndAgreesWithTheJvms() {
    assertThat(DoubleStream.generate(CpuClock::read).limit(100).distinct().count())
        .isGreaterThan(50);
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double before = system.getProcessCpuTime() * 1e-9;
    assertThat(CpuClock.read()).isBetween(before - 0.05, system.getProcessCpuTime() * 1e-9 + 0.05);
  }

  @Test
  void ticksCountOnlyWhenTheyShowMoreThanOneThread() {
    for (double ticks : new double[] {0, 0.0156, 0.0312}) {
      assertThat(CpuClock.fromTicks(0.01, ticks)).isEqualTo(0.01);
    }
    assertThat(CpuClock.fromTicks(1, 4)).isCloseTo(4, within(0.04));
  }

  @Test
  void aPeerThatWaitsIsChargedWallTimeAndEveryPeerIsPacedByIt() {
    assertThat(Slice.ofPeer(2, 1, 0.01).each()).isEqualTo(0.5);
    assertThat(Slice.ofPeer(2, 1, 0.5).each()).isEqualTo(0.25);
    assertThat(Slice.ofPeer(2, 1, 0.5).elapsed()).isEqualTo(1);
  }
}
