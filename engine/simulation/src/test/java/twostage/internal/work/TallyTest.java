package twostage.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TallyTest {
  @Test
  void reportsWhileItWorksKeepsTheOrderAndFinishesAfterAFailureToo() {
    CompletableFuture<String> halfway = new CompletableFuture<>();
    AtomicInteger finished = new AtomicInteger();
    CountedWork tally =
        new CountedWork(
            "words",
            (share, status) -> {
              if (share == 0.5 && status.startsWith("1")) {
                halfway.complete(status);
              }
            },
            finished::incrementAndGet);
    assertThat(
            tally.map(
                List.of("slow", "quick"), 2, word -> word.equals("slow") ? halfway.join() : word))
        .containsExactly("1 of 2 words", "quick");
    assertThatThrownBy(() -> tally.map(List.of("x"), 2, Integer::parseInt))
        .isInstanceOf(NumberFormatException.class);
    assertThat(finished).hasValue(2);
  }
}
