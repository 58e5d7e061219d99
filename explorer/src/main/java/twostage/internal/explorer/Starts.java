package twostage.internal.explorer;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.settings.Experiment;

/**
 * The starting points: the user's own, the two models, and ours, which are read in the background.
 */
final class Starts {
  private final Supplier<List<Start>> own;
  private final CompletableFuture<List<Start>> bundled;

  Starts(Supplier<List<Start>> own, Supplier<List<Start>> slow) {
    this.own = own;
    bundled = CompletableFuture.supplyAsync(slow);
  }

  List<Start> ready() {
    return Stream.concat(
            own.get().stream(),
            Stream.of(
                Start.of("Rate model", Experiment.rateModel()),
                Start.of("Spiking model", Experiment.spikingModel())))
        .toList();
  }

  List<Start> all() {
    try {
      return Stream.concat(ready().stream(), bundled.get().stream()).toList();
    } catch (ExecutionException e) {
      throw new InputException(
          "the starting points could not be read: "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /** By its title; "" is the first. */
  Start named(String title) {
    Predicate<Start> wanted = start -> title.isEmpty() || start.title().equals(title);
    return ready().stream()
        .filter(wanted)
        .findFirst()
        .or(() -> all().stream().filter(wanted).findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "there is no starting point '"
                        + Spelling.brief(title)
                        + "' here; choose another"));
  }
}
