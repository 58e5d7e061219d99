package twostage.world.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Keys;
import twostage.world.Bird;
import twostage.world.BirdPlan;

/** Keeps the parts of a bird's state that a {@link Recording} asks for by name. */
final class StateRecorder {
  private final String[] names;
  private final Selection[] selections;
  private final int renditions;
  final Map<String, SortedMap<Integer, Matrix>> recorded = new HashMap<>();

  StateRecorder(Recording recording, int renditions) {
    names = recording.states().keySet().toArray(String[]::new);
    selections = recording.states().values().toArray(Selection[]::new);
    this.renditions = renditions;
  }

  /** Refuses what a bird does not have, and returns the bytes that the rest takes. */
  static double check(BirdPlan plan, Recording recording, int renditions) {
    double bytes = 0;
    for (Map.Entry<String, Selection> item : recording.states().entrySet()) {
      Integer size = plan.stateSizes().get(item.getKey());
      if (size == null) {
        throw plan.world()
            .experiment()
            .mistake(
                "has no state '%s' to record or draw; it has: %s"
                    .formatted(
                        Spelling.brief(item.getKey()),
                        plan.stateSizes().isEmpty()
                            ? "none"
                            : String.join(", ", plan.stateSizes().keySet())),
                Keys.model);
      }
      List<Integer> chosen = item.getValue().neurons();
      if (!chosen.isEmpty() && chosen.get(chosen.size() - 1) >= size) {
        throw new InputException(
            "the state '%s' has no number %d; they run from 0 to %d"
                .formatted(item.getKey(), chosen.get(chosen.size() - 1), size - 1));
      }
      bytes +=
          3
              * 8
              * (16.0 + (chosen.isEmpty() ? size : chosen.size()))
              * item.getValue().count(renditions);
    }
    return bytes;
  }

  void after(int rendition, boolean isLast, Bird bird) {
    for (int k = 0; k < names.length; k++) {
      if (selections[k].includes(rendition, renditions, isLast)) {
        keep(k, rendition, bird.signal(Recording.STATE + names[k]), Selection.all());
      }
    }
  }

  private void keep(int k, int rendition, Matrix row, Selection held) {
    recorded
        .computeIfAbsent(names[k], name -> new TreeMap<>())
        .put(rendition, selections[k].cut(Signal.OUTPUT, row, held));
  }

  boolean isHeldBy(Result soFar) {
    return IntStream.range(0, names.length)
        .allMatch(
            k -> {
              Selection held = soFar.recording().states().get(names[k]);
              return asked(k, soFar)
                  .allMatch(
                      r ->
                          held != null
                              && Recorder.hasNeurons(held, selections[k])
                              && soFar.recordedState(names[k]).containsKey(r));
            });
  }

  private IntStream asked(int k, Result soFar) {
    return IntStream.range(0, soFar.renditions())
        .filter(r -> selections[k].includes(r, renditions, false));
  }

  void resume(Result soFar) {
    recorded.clear();
    for (int k = 0; k < names.length; k++) {
      for (int r : asked(k, soFar).toArray()) {
        keep(
            k,
            r,
            Objects.requireNonNull(soFar.recordedState(names[k]).get(r)),
            Objects.requireNonNull(soFar.recording().states().get(names[k])));
      }
    }
  }
}
