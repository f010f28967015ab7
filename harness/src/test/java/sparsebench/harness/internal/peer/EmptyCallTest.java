package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class EmptyCallTest {
  /** Takes only OSCAR, and says that a call takes 50 microseconds. */
  private static final String ADAPTER =
      """
      reply() { echo "@sparsebench $*"; }
      if [ "$2" = describe ]; then reply protocol 1; reply takes oscar; reply done; exit; fi
      reply done
      while read -r request _; do
        case $request in
          "$1") exit 1 ;;
          load) grep -q 'penalty oscar' "$3/problem.txt" || exit 1; reply done ;;
          time) reply done 1000 0.05 0.05 ;;
          path) head -c $((8 * $(sed -n 's/^p //p' "$3/problem.txt"))) /dev/zero >"$3/beta.bin"
            reply done ;;
        esac
      done
      """;

  @TempDir private Path folder;

  private Optional<Double> emptyCall(String diesAt) throws IOException, PeerFailure {
    Files.writeString(folder.resolve("adapter"), ADAPTER);
    External adapter = new External("mine", List.of("sh", "adapter", diesAt), folder);
    Peer peer = Peer.describe(adapter, TestPeers.environment());
    try {
      return EmptyCall.seconds(peer);
    } finally {
      peer.stop();
    }
  }

  @Test
  void isTimedOnAPenaltyThatTheAdapterTakes() throws IOException, PeerFailure {
    assertThat(emptyCall("never").orElseThrow()).isCloseTo(5e-5, within(1e-12));
  }

  @Test
  void isUnknownIfTheAdapterFails() throws IOException, PeerFailure {
    assertThat(emptyCall("time")).isEmpty();
  }
}
